module Shop
  module Formatting
    module_function

    def currency(cents)
      format("$%.2f", cents / 100.0)
    end
  end
end
