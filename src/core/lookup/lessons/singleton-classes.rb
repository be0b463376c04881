# Any object can have a class of its own, its singleton class.
# A lookup starts there, before the ordinary class.

class Lamp
  def self.voltage = 230  # goes in the singleton class of Lamp
  def glow = "white"      # goes in Lamp
end

class DeskLamp < Lamp
  class << self           # opens the singleton class of DeskLamp
    def height = 40
  end
end

plain = Lamp.new
party = Lamp.new
def party.glow = "purple" # goes in the singleton class of one lamp

party.glow        # => "purple"
plain.glow        # => "white"

# Singleton classes inherit as their classes do.
DeskLamp.height   # => 40
DeskLamp.voltage  # => 230

# An instance's walk does not pass its class's singleton class.
plain.voltage     # raises NoMethodError

# Try: add `def self.voltage = 12` to DeskLamp.
