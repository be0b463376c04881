class Reminder
  include Printable

  def deliver(number)
    invoice = Invoice.find(number)
    return if invoice.paid?

    amount = invoice.total
    print_page("Due: #{amount}")
    invoice.recalculate
  end

  # Two calls here fail. Click them.
  def headline
    "You owe us #{currency(1_000)}"
  end
end
