module Billable
  def self.included(base)
    base.extend(ClassMethods)
  end

  module ClassMethods
    def fee(cents)
      define_method(:fees) { [cents] }
    end
  end

  def total
    super + fees.sum
  end

  def paid?
    payments.sum >= total
  end
end
