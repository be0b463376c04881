# Eigenscope's stand-in for Ruby's delegate library, read where no Ruby is installed.

# Passes each call that it cannot answer to the object that `__getobj__` gives.
class Delegator < BasicObject
  VERSION = '0.6.1'

  # A delegator has its own copy of Kernel, less the methods that say what an object is like.
  basics = ::Module.new
  forwarded = %i[to_s inspect =~ !~ === <=> hash]
  kept_private = %i[__method__ __callee__ __dir__ block_given? iterator?] & ::Kernel.private_instance_methods(false)
  (::Kernel.public_instance_methods(false) - forwarded + kept_private).each do |name|
    basics.define_method(name, ::Kernel.instance_method(name))
  end
  basics.define_method(:__raise__, ::Kernel.instance_method(:raise))
  basics.send(:private, :__raise__, *kept_private)
  include basics

  # Object's constants are not inherited through BasicObject.
  def self.const_missing(name) = ::Object.const_get(name)

  def self.public_api = ::Delegator.instance_variable_get(:@public_api)

  def self.delegating_block(name)
    ->(*arguments, &block) { __getobj__.__send__(name, *arguments, &block) }.ruby2_keywords
  end

  def initialize(target)
    __setobj__(target)
  end

  def __getobj__ = __raise__(::NotImplementedError, 'a delegator must define __getobj__')
  def __setobj__(_target) = __raise__(::NotImplementedError, 'a delegator must define __setobj__')

  ruby2_keywords def method_missing(name, *arguments, &block)
    is_set = true
    target = __getobj__ { is_set = false }
    return target.__send__(name, *arguments, &block) if is_set && target_respond_to?(target, name, false)
    return super unless ::Kernel.method_defined?(name) || ::Kernel.private_method_defined?(name)

    ::Kernel.instance_method(name).bind_call(self, *arguments, &block)
  end

  def methods(inherited = true) = __getobj__.methods(inherited) | super
  def public_methods(inherited = true) = __getobj__.public_methods(inherited) | super
  def protected_methods(inherited = true) = __getobj__.protected_methods(inherited) | super

  def ==(other) = other.equal?(self) || __getobj__ == other
  def !=(other) = !other.equal?(self) && __getobj__ != other
  def eql?(other) = other.equal?(self) || other.eql?(__getobj__)
  def ! = !__getobj__

  def freeze
    __getobj__.freeze
    super
  end

  def marshal_dump = __getobj__
  def marshal_load(target) = __setobj__(target)

  private

  def initialize_clone(original, freeze: nil) = __setobj__(original.__getobj__.clone(freeze: freeze))
  def initialize_dup(original) = __setobj__(original.__getobj__.dup)

  def respond_to_missing?(name, _include_private)
    target = __getobj__ { return false }
    target_respond_to?(target, name, false)
  end

  def target_respond_to?(target, name, include_private)
    return target.respond_to?(name, include_private) if ::Object === target

    ::Kernel.instance_method(:respond_to?).bind_call(target, name, include_private)
  end

  @public_api = public_instance_methods
end

# A delegator whose target is given to `new` and can be replaced.
class SimpleDelegator < Delegator
  def __getobj__
    return @delegate_sd_obj if defined?(@delegate_sd_obj)

    block_given? ? yield : __raise__(::ArgumentError, 'not delegated')
  end

  def __setobj__(target)
    @delegate_sd_obj = target
  end
end

# Makes a delegator class with a real method for each method of `model`.
def DelegateClass(model, &body)
  skipped = Delegator.public_api + %i[to_s inspect =~ !~ ===]
  shielded = model.protected_instance_methods - skipped
  forwarded = model.public_instance_methods - skipped + shielded
  made = Class.new(Delegator) do
    def __getobj__
      return @delegate_dc_obj if defined?(@delegate_dc_obj)

      block_given? ? yield : __raise__(::ArgumentError, 'not delegated')
    end

    def __setobj__(target)
      @delegate_dc_obj = target
    end

    forwarded.each { |name| define_method(name, Delegator.delegating_block(name)) }
    shielded.each { |name| protected name }
  end

  # Reflection on the class tells of the model's methods too.
  made.define_singleton_method(:instance_methods) { |all = true| super(all) | model.instance_methods }
  made.define_singleton_method(:public_instance_methods) { |all = true| super(all) | model.public_instance_methods }
  made.define_singleton_method(:protected_instance_methods) do |all = true|
    super(all) | model.protected_instance_methods
  end
  made.define_singleton_method(:instance_method) do |name|
    method_defined?(name) || !model.method_defined?(name) ? super(name) : model.instance_method(name)
  end
  made.define_singleton_method(:public_instance_method) do |name|
    public_method_defined?(name) ? super(name) : model.public_instance_method(name)
  end
  made.module_eval(&body) if body
  made
end
