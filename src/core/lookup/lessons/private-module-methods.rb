# `private` covers the instance methods below it. A `def self.` method
# is not one of them, so a module needs another way to hide its own.

module Safe
  def self.open = "#{dial} #{bolt} #{alarm}"

  private

  def self.dial = "turned"  # still public!

  def self.bolt = "drawn"
  private_class_method :bolt

  class << self
    private

    def alarm = "off"       # here `private` does work
  end
end

# With no receiver, a private method can be called.
Safe.open   # => "turned drawn off"

Safe.dial   # => "turned"
Safe.bolt   # raises NoMethodError
Safe.alarm  # raises NoMethodError

# Try: click `dial` in `Safe.dial`, and preview the fixes.
