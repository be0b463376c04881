# When no ancestor has the method, Ruby walks the ancestors a second
# time, for `method_missing`. Its own version raises NoMethodError.

class Kitchen
  def cook_soup = "soup"
end

class Waiter
  def greet = "welcome"

  def method_missing(name, *args)
    return super unless name.start_with?("cook_")

    Kitchen.new.public_send(name, *args)
  end

  def respond_to_missing?(name, include_private = false)
    name.start_with?("cook_") || super
  end
end

waiter = Waiter.new

waiter.greet      # => "welcome"
waiter.cook_soup  # => "soup"

# This name is handed on with `super`, so it still fails.
waiter.sing       # raises NoMethodError

# A method that every object has never gets as far as `method_missing`.
waiter.frozen?    # => false

# Try: give Waiter its own `cook_soup`.
