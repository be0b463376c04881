class InvoicesController
  def show(number)
    invoice = Invoice.find(number)
    "#{invoice.title}: #{Shop::Formatting.currency(invoice.total)}"
  end

  def pay(number, cents)
    Invoice.find(number).pay(cents)
  end
end
