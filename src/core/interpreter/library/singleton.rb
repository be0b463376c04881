# Eigenscope's stand-in for Ruby's singleton library, read where no Ruby is installed.

# Include it in a class to make `new` private and have one object, given by `instance`.
module Singleton
  VERSION = '0.3.0'

  module SingletonClassMethods
    def instance = @singleton__instance__ ||= new
    def clone = Singleton.__init__(super)
    def _load(_text) = instance

    private

    def inherited(subclass)
      super
      Singleton.__init__(subclass)
    end
  end

  # Ruby 3.4 moved the methods of both sides into modules of their own.
  if RUBY_VERSION >= '3.4'
    include(instance_side = const_set(:SingletonInstanceMethods, Module.new))
    extend(module_side = const_set(:SingletonClassProperties, Module.new))

    def self.module_with_class_methods = SingletonClassMethods
  else
    instance_side = self
    module_side = singleton_class
  end

  instance_side.module_eval do
    def clone = raise(TypeError, "can't clone instance of singleton #{self.class}")
    def dup = raise(TypeError, "can't dup instance of singleton #{self.class}")
    def _dump(_depth = -1) = ''
  end

  module_side.module_eval do
    def __init__(host)
      host.instance_variable_set(:@singleton__instance__, nil)
      host
    end

    private

    def append_features(host)
      raise TypeError, "Inclusion of the OO-Singleton module in module #{host}" unless host.instance_of?(Class)

      super
    end

    def included(host)
      super
      host.private_class_method :new, :allocate
      host.extend SingletonClassMethods
      Singleton.__init__(host)
    end
  end

  singleton_class.undef_method :extend_object
end
