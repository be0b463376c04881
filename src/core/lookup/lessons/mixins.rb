# A call walks up the receiver's ancestors and runs the first method
# of that name. Click any call below to see its walk.

module Wrapped
  def serve = "wrapped #{super}"
end

module Warm
  def serve = "warm loaf"
  def reheat = "hot again"
end

module Priced
  def price = 3
end

class Bread
  include Warm     # behind Bread, for its instances
  prepend Wrapped  # in front of Bread, for its instances
  extend Priced    # for the class Bread itself

  def serve = "loaf"
end

Bread.new.reheat  # => "hot again"
Bread.new.serve   # => "wrapped loaf"
Bread.price       # => 3

# Priced is on the class's side, so an instance never meets it.
Bread.new.price   # raises NoMethodError

# Try: delete Bread's own `serve`. Whose method does `super` reach now?
