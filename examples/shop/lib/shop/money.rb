module Shop
  class Money
    include Comparable

    attr_reader :cents

    def initialize(cents)
      @cents = cents
    end

    def <=>(other)
      cents <=> other.cents
    end

    def free?
      self <= Money.new(0)
    end

    def to_s
      Formatting.currency(cents)
    end
  end
end
