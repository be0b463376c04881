require_relative "concerns/audited"
require_relative "concerns/billable"
require_relative "concerns/printable"
require_relative "document"

class Invoice < Document
  prepend Audited
  include Billable
  include Printable

  field :payments, default: []
  fee 250

  def pay(cents)
    self.payments += [cents]
    recalculate
    save
  end

  private

  def recalculate
    @balance = total - payments.sum
  end
end
