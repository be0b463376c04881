# At the top level, `self` is one plain object, called main.

# A `def` here makes a private method of Object.
def shout(text) = text.upcase

class Crier
  def announce = shout("news")  # every object has it, privately
end

shout("hi")            # => "HI"
Crier.new.announce     # => "NEWS"
Crier.new.shout("hi")  # raises NoMethodError

module Polite
  def please = "please"
end

module Grateful
  def thanks = "thanks"
end

# `extend` reaches main alone. `include` reaches Object, and so everything.
extend Polite
include Grateful

please     # => "please"
42.please  # raises NoMethodError
42.thanks  # => "thanks"

# Try: move `include Grateful` to the end of the file.
