# A module's instance methods are for what mixes it in. There are two
# ways to make them callable on the module itself.

module Plain
  def double(number) = number * 2
end

module Copied
  def double(number) = number * 2
  module_function :double  # copies it, and makes the original private
end

module Shared
  extend self              # copies nothing: Shared is its own mixin

  def double(number) = number * 2
end

Plain.double(4)   # raises NoMethodError
Copied.double(4)  # => 8
Shared.double(4)  # => 8

class Abacus
  include Copied
end
Abacus.new.double(4)  # raises NoMethodError

# The difference shows when the method is redefined.
module Copied
  def double(number) = "new"
end

module Shared
  def double(number) = "new"
end

Copied.double(4)  # => 8
Shared.double(4)  # => "new"

# Try: click the first failing call, and compare its fixes.
