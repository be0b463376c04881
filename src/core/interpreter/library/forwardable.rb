# Eigenscope's stand-in for Ruby's forwardable library, read where no Ruby is installed.

# Extend a class with it to define instance methods that pass calls on to another object.
module Forwardable
  VERSION = FORWARDABLE_VERSION = '1.4.0'

  class << self
    attr_accessor :debug

    # The source of a method `name` that calls `target` on what `accessor` gives.
    def _delegator_method(host, accessor, target, name)
      is_method = Module === host && (host.method_defined?(accessor) || host.private_method_defined?(accessor))
      receiver = is_method ? "#{accessor}()" : accessor.to_s
      is_setter = target.match?(/\A(\w+|\[\])=\z/)
      call = is_setter ? "__send__(:#{target}, *arguments, &block)" : "#{target}(*arguments, &block)"
      "ruby2_keywords def #{name}(*arguments, &block); #{receiver}.#{call}; end"
    end
  end

  def def_instance_delegator(accessor, target, name = target)
    host = Module === self ? self : singleton_class
    host.module_eval(Forwardable._delegator_method(host, accessor, target, name), __FILE__, __LINE__)
    name.to_sym
  end

  def def_instance_delegators(accessor, *targets)
    targets.each do |target|
      def_instance_delegator(accessor, target) unless %i[__send__ __id__].include?(target.to_sym)
    end
  end

  def instance_delegate(accessors)
    accessors.each { |targets, accessor| Array(targets).each { |target| def_instance_delegator(accessor, target) } }
  end

  alias def_delegator def_instance_delegator
  alias def_delegators def_instance_delegators
  alias delegate instance_delegate
end

# Extend an object with it to give that one object methods that pass calls on.
module SingleForwardable
  def def_single_delegator(accessor, target, name = target)
    host = singleton_class
    host.module_eval(Forwardable._delegator_method(host, accessor, target, name), __FILE__, __LINE__)
    name.to_sym
  end

  def def_single_delegators(accessor, *targets)
    targets.each do |target|
      def_single_delegator(accessor, target) unless %i[__send__ __id__].include?(target.to_sym)
    end
  end

  def single_delegate(accessors)
    accessors.each { |targets, accessor| Array(targets).each { |target| def_single_delegator(accessor, target) } }
  end

  alias def_delegator def_single_delegator
  alias def_delegators def_single_delegators
  alias delegate single_delegate
end
