# frozen_string_literal: true

# Evaluates to a lambda that describes this Ruby, one fact a line, with tabs between the fields.
# With no feature it describes the core; with one, what requiring it adds, less what the `tabled` features add.
# Only locals are used, so that the script is not part of what it describes.

ask = Hash.new { |all, name| all[name] = Module.instance_method(name) }
of = ->(mod, name, *arguments) { ask[name].bind_call(mod, *arguments) }
singleton = ->(object) { class << object; self; end }
class_of = ->(object) { Kernel.instance_method(:class).bind_call(object) }

# An anonymous module is keyed by the first named one that has it as an ancestor.
keys = {}.compare_by_identity
key = lambda do |mod, user = nil|
  name = of.(mod, :name)
  next name if name && !name.start_with?("#")

  keys[mod] ||= user && "##{user}:#{keys.values.count { _1&.start_with?("##{user}:") }}"
end

quote = ->(text) { %("#{text.gsub(/["\\\x00-\x1f]/) { format('\\u%04x', _1.ord) }}") }
plain = ->(text) { text.ascii_only? && text.size <= 200 }
literal = lambda do |value|
  case value
  when nil then "null"
  when true, false then value.to_s
  when Module then key.(value) ? %({"module":#{quote.(key.(value))}}) : nil
  when Integer then value.to_s if value.abs < 2**53
  when Float then %({"float":"#{value}"})
  when Symbol then %({"symbol":#{quote.(value.name)}})
  # An absolute path would describe the machine, not Ruby.
  when String then quote.(value) if plain.(value) && !value.match?(%r{(\A|[\s=])/\w+(/|\z)})
  when Regexp then %({"regexp":#{quote.(value.source)},"options":#{value.options & 7}}) if plain.(value.source)
  when Array
    items = value.map { Array === _1 ? nil : literal.(_1) } if value.size.between?(1, 64)
    "[#{items.join(',')}]" if items&.all?
  end
end

constant_facts = lambda do |mod, id|
  of.(mod, :constants, false).sort.filter_map do |name|
    next "#{id}\tconstant\t#{name}\t{\"autoload\":true}" if of.(mod, :autoload?, name, false)

    value = of.(mod, :const_get, name, false)
    next if Module === value && key.(value) == (id == "Object" ? name.name : "#{id}::#{name}")

    type = of.(class_of.(value), :ancestors).grep(Class).filter_map { of.(_1, :name) }.first
    "#{id}\tconstant\t#{name}\t#{(literal.(value) unless name == :ARGV) || %({"instance":"#{type}"})}"
  rescue NameError, LoadError
    nil
  end
end

all_methods = ->(mod) { of.(mod, :instance_methods) + of.(mod, :private_instance_methods) }
side_facts = lambda do |mod, id, side|
  parent = mod.superclass if Class === mod
  chain = of.(mod, :ancestors)
  chain = chain.first(chain.size - of.(parent, :ancestors).size) if parent
  place = chain.index { _1.equal?(mod) }
  mixins = { prepends: chain.first(place), includes: chain.drop(place + 1) }.flat_map do |kind, list|
    direct = list.reject { |one| list.any? { !_1.equal?(one) && of.(_1, :ancestors).include?(one) } }
    direct.reverse.map { "#{id}\t#{side}\t#{kind}\t#{key.(_1, id)}" }
  end
  methods = %i[public protected private].flat_map do |visibility|
    of.(mod, :"#{visibility}_instance_methods", false).sort.map do |name|
      method = of.(mod, :instance_method, name)
      method = method.super_method || break while chain.first(place).include?(method.owner)
      "#{id}\t#{side}\t#{visibility}\t#{name}:#{method.arity}"
    rescue NameError
      "#{id}\t#{side}\t#{visibility}\t#{name}:-1"
    end
  end
  undefined =
    if Module.method_defined?(:undefined_instance_methods) then of.(mod, :undefined_instance_methods)
    elsif parent then all_methods.(parent) - all_methods.(mod)
    elsif id.start_with?("#") && of.(mod, :method_defined?, :instance_variable_get) then all_methods.(Kernel) - all_methods.(mod)
    else []
    end
  mixins + methods + undefined.sort.map { "#{id}\t#{side}\tundefined\t#{_1}:0" }
end

# How a module's own name reaches it: by a public constant, a private one, or not at all.
binding_of = lambda do |id|
  *path, last = id.split("::")
  holder = path.inject(Object) { |outer, name| of.(outer, :const_get, name, false) }
  next "none" unless of.(holder, :const_defined?, last, false)

  of.(holder, :constants, false).include?(last.to_sym) ? "public" : "private"
rescue NameError
  "none"
end

module_facts = lambda do |mod|
  id = key.(mod)
  parent = key.(mod.superclass, id) if Class === mod && mod.superclass
  ["#{id}\t#{Class === mod ? 'class' : 'module'}\t#{parent}\t#{binding_of.(id)}"] +
    side_facts.(mod, id, :instance) + side_facts.(singleton.(mod), id, :singleton) + constant_facts.(mod, id)
end

snapshot = lambda do
  named = ObjectSpace.each_object(Module).select { of.(_1, :name) && key.(_1) && !keys.key?(_1) }
  facts = named.sort_by(&key).flat_map(&module_facts)
  done = 0
  while (anonymous = keys.select { |_, id| id }.keys[done])
    facts.concat(module_facts.(anonymous))
    done += 1
  end
  { "main" => TOPLEVEL_BINDING.receiver, "ENV" => ENV }.each do |id, object|
    facts.push("#{id}\tobject\t\tnone", *side_facts.(singleton.(object), id, :singleton))
  end
  facts
end

feature_name = lambda do |path|
  root = $LOAD_PATH.select { path.start_with?("#{_1}/") }.max_by(&:size)
  path.delete_prefix("#{root}/").delete_suffix(".rb")
end

core = nil
lambda do |feature, tabled, afterwards|
  $VERBOSE = nil
  core ||= snapshot.()
  unless feature
    files = $LOAD_PATH.flat_map { Dir.glob("**/*.{rb,so}", base: _1) }.map { _1.delete_suffix(".rb") }
    provided = $LOADED_FEATURES.reject { _1.start_with?("/") }.map(&feature_name)
    next (core + files.map { "\tfile\t#{_1}" } + provided.map { "\tprovides\t#{_1}" }).join("\n")
  end

  foreign = []
  requires = []
  known = $LOADED_FEATURES.dup
  nested = false
  original = Kernel.instance_method(:require)
  Kernel.define_method(:require) do |path|
    names = [path.delete_suffix(".rb"), ("#{path}.so" unless $LOAD_PATH.any? { File.file?("#{_1}/#{path}.rb") })]
    name = (names & tabled).first
    next original.bind_call(self, path) if nested || name.nil? || name == feature || requires.include?(name)

    begin
      nested = true
      facts = snapshot.()
      files = $LOADED_FEATURES.dup
      original.bind_call(self, path).tap do
        requires << name
        foreign.concat(snapshot.() - facts)
        known.concat($LOADED_FEATURES - files)
      end
    ensure
      nested = false
    end
  end
  Kernel.send(:private, :require)
  require feature
  TOPLEVEL_BINDING.dup.eval(afterwards)
  provides = ($LOADED_FEATURES - known).map(&feature_name).grep_v(%r{\Aenc/})
  (snapshot.() - core - foreign + requires.map { "\trequires\t#{_1}" } + provides.map { "\tprovides\t#{_1}" }).join("\n")
end
