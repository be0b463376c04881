class Receipt < Document
  include Printable

  def deliver
    print_page("Thank you for #{Shop::Money.new(total)}")
  end
end
