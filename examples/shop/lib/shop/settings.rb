module Shop
  class Settings
    VALUES = { shop_name: "Corner Shop", days_to_pay: 14 }.freeze

    def method_missing(name, *)
      VALUES.key?(name) ? VALUES[name] : super
    end

    def respond_to_missing?(name, include_private = false)
      VALUES.key?(name) || super
    end
  end
end
