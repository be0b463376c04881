# Eigenscope's stand-in for Ruby's observer library, read where no Ruby is installed.

# Lets an object tell others when it has changed.
module Observable
  VERSION = '0.1.2'

  def add_observer(observer, name = :update)
    raise NoMethodError, "observer does not respond to `#{name}'" unless observer.respond_to?(name)

    (@observer_peers ||= {})[observer] = name
  end

  def delete_observer(observer) = @observer_peers&.delete(observer)
  def delete_observers = @observer_peers&.clear
  def count_observers = @observer_peers ? @observer_peers.size : 0

  def changed(state = true)
    @observer_state = state
  end

  def changed? = @observer_state ? true : false

  def notify_observers(*arguments)
    return unless changed?

    @observer_peers&.each { |observer, name| observer.__send__(name, *arguments) }
    @observer_state = false
  end
end
