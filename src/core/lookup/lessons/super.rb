# `super` does not mean "my superclass". It goes on along the receiver's
# ancestors, from the place where the running method stands.

class Drink
  def recipe = ["water"]
end

module Sweet
  def recipe = super + ["sugar"]
end

module Milky
  def recipe = super + ["milk"]
end

class Tea < Drink
  include Sweet
  include Milky  # included last, so searched first

  def recipe = super + ["leaves"]
end

Tea.new.recipe  # => ["water", "sugar", "milk", "leaves"]

# Defining a method again in the same class replaces it.
# The old one is gone, so `super` has nothing to reach.
class Cup
  def size = 200
end

class Cup
  def size = super + 50
end

Cup.new.size  # raises NoMethodError

# Try: swap the two `include` lines, and click `recipe` again.
