module Printable
  def print_page(text)
    puts letterhead, text
  end

  private

  def letterhead
    Shop::Settings.new.shop_name
  end
end
