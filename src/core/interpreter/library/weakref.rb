# Eigenscope's stand-in for Ruby's weakref library, read where no Ruby is installed.
require 'delegate'

# A delegator that does not keep its target alive. While a program loads, the target is taken to live.
class WeakRef < Delegator
  VERSION = '0.1.4'

  class RefError < StandardError; end

  def initialize(target)
    @target = target
    super
  end

  def __getobj__ = @target
  def __setobj__(_target) = nil
  def weakref_alive? = true
end
