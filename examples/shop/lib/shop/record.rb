module Shop
  class Record
    # A macro: each field becomes a reader and a writer.
    def self.field(name, default: nil)
      define_method(name) { @values.fetch(name, default) }
      define_method("#{name}=") { |value| @values[name] = value }
    end

    def self.find(number)
      new(number: number)
    end

    field :number

    def initialize(values = {})
      @values = values
    end

    def save
      true
    end
  end
end
