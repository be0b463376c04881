class Document < Shop::Record
  field :prices, default: []

  def title
    "#{self.class.name} #{number}"
  end

  def total
    prices.sum
  end
end
