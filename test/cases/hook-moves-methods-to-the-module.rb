# A method_added hook can take each method away from the instances and give it to the module itself.
module Functions
  def method_added(name)
    body = instance_method(name)
    remove_method(name)
    define_singleton_method(name, body)
  end
end

module Scale
  extend Functions

  def grams(kilos)
    kilos * factor #=> factor found #<Class:Scale> @17
  end

  def factor = 1000
  private_class_method :factor
end

Scale.grams(2) #=> grams found #<Class:Scale> @13
Scale.factor rescue nil #=> factor private #<Class:Scale>
Object.new.extend(Scale).grams(2) rescue nil #=> grams undefined
