# Eigenscope's stand-in for Ruby's ostruct library, read where no Ruby is installed.

# An object that gains a reader and a writer, as singleton methods, for each name that it is given.
class OpenStruct
  VERSION = '0.6.3'

  def initialize(members = nil)
    @table = {}
    members&.each_pair { |name, value| set_ostruct_member_value!(name, value) }
  end

  def [](name) = @table[name.to_sym]

  def []=(name, value)
    new_ostruct_member!(name.to_sym)
    @table[name.to_sym] = value
  end

  alias set_ostruct_member_value! []=

  def dig(name, *rest) = @table.dig(name.to_sym, *rest)
  def to_h(&block) = block ? @table.to_h(&block) : @table.dup

  def each_pair(&block)
    return @table.each_pair unless block

    @table.each_pair(&block)
    self
  end

  def delete_field(name)
    member = name.to_sym
    return block_given? ? yield : raise!(NameError, "no field '#{member}'") unless @table.key?(member)

    singleton_class!.remove_method(member, :"#{member}=")
    @table.delete(member)
  end

  def inspect = "#<#{class!}#{@table.map { |name, value| " #{name}=#{value.inspect}" }.join(',')}>"
  alias to_s inspect

  def ==(other) = OpenStruct === other && @table == other.table!
  def eql?(other) = OpenStruct === other && @table.eql?(other.table!)
  def hash = @table.hash

  def freeze
    @table.freeze
    super
  end

  def marshal_dump = @table
  def encode_with(coder) = @table.each_pair { |name, value| coder[name.to_s] = value }
  def init_with(coder) = marshal_load(coder.map)

  attr_reader :table

  # A member may hide any method, so each is also kept under its name and `!`.
  (instance_methods + %i[raise block_given?]).grep(/\w\z|\Ablock_given/).each do |name|
    alias_method "#{name.to_s.delete_suffix('?')}!", name
  end
  protected :table!

  private

  private :set_ostruct_member_value!

  def initialize_dup(original)
    super
    update_to_values!(@table)
  end

  def initialize_clone(original)
    super
    @table = @table.dup unless frozen?
  end

  def update_to_values!(members)
    @table = {}
    members.each_pair { |name, value| set_ostruct_member_value!(name, value) }
  end

  alias marshal_load update_to_values!

  def method_missing(name, *arguments)
    return set_ostruct_member_value!(name.to_s.chop, arguments.first) if name.end_with?('=') && arguments.size == 1

    arguments.empty? ? @table[name] : super
  end

  def new_ostruct_member!(name)
    return if @table.key?(name) || is_method_protected!(name)

    define_singleton_method!(name) { @table[name] }
    define_singleton_method!(:"#{name}=") { |value| @table[name] = value }
  end

  # A subclass's own methods, and those that end in `!`, are not hidden by members.
  def is_method_protected!(name)
    return false unless respond_to?(name, true)

    name.end_with?('!') || !OpenStruct.ancestors.include?(method!(name).owner)
  end
end
