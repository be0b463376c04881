# Eigenscope's stand-in for Ruby's mutex_m library, read where no Ruby is installed.

# Gives an object the methods of a Mutex. The short names are aliases in the class that includes it.
module Mutex_m
  VERSION = '0.3.0'

  class << self
    def define_aliases(host)
      %w[locked? lock unlock try_lock synchronize].each { |name| host.alias_method(name, "mu_#{name}") }
    end

    def append_features(host)
      super
      define_aliases(host) if Class === host
    end

    def prepend_features(host)
      super
      define_aliases(host) if Class === host
    end

    def extend_object(object)
      super
      object.mu_extended
    end
  end

  def mu_extended
    is_complete = %i[locked? lock unlock try_lock synchronize].all? { |name| respond_to?(name, true) }
    Mutex_m.define_aliases(singleton_class) unless is_complete
    mu_initialize
  end

  def mu_synchronize(&block) = @_mutex.synchronize(&block)
  def mu_locked? = @_mutex.locked?
  def mu_try_lock = @_mutex.try_lock
  def mu_lock = @_mutex.lock
  def mu_unlock = @_mutex.unlock
  def sleep(timeout = nil) = @_mutex.sleep(timeout)

  private

  ruby2_keywords def initialize(*)
    mu_initialize
    super
  end

  def mu_initialize
    @_mutex = Thread::Mutex.new
  end
end
