{a: 1, "b" => 2, 3 => [4], "c d": 5, :+ => 6, a?: 7, :a= => 8}
h = {a: {b: 1}, n: nil}; [h[:a], h[:x], h.dig(:a, :b), h.fetch(:n, 1), h.fetch(:x, 2), h.fetch(:x) { _1 }, h.values_at(:n, :x), h.fetch_values(:n)]
{a: 1}.fetch(:b)
begin; {a: 1}.fetch(:b); rescue KeyError => e; [e.key, e.message]; end
h = {"a" => 1, [1] => 2, 1.0 => 3, {k: 1} => 4}; [h["a"], h[[1]], h[1], h[{k: 1}], h.key?(:a), h.value?(3), h.key(2), h.key(9)]
k = +"a"; h = {k => 1}; k << "b"; [h, h.keys[0].frozen?]
h = Hash.new { |hash, k| hash[k] = [k] }; h[1] << 2; [h, h.fetch(3, nil), h.default, h.default_proc.class, h.dup[4], h.merge({})[5]]
h = Hash.new(0); h[:a] += 1; h.default = 7; [h, h[:z], h.default, h.select { true }.default]
h = {}.compare_by_identity; a = +"a"; h[a] = 1; h[+"a"] = 2; [h.size, h[a], h.compare_by_identity?, h.dup.compare_by_identity?]
h = {a: 1, b: 2, c: 3}; [h.delete(:a), h.delete(:x), h.delete(:x) { 0 }, h.shift, h.store(:d, 4), h]
[{a: 1}.merge({b: 2}, {a: 3}), {a: 1}.merge(a: 2) { |_, x, y| x + y }, {a: 1}.update(b: 2), {a: 1}.replace(z: 0), {a: 1}.clear]
h = {a: 1, b: nil}; [h.select { |_, v| v }, h.reject { |_, v| v }, h.select { |k| k == :a }, h.compact, h.slice(:b, :x), h.except(:b), h.invert]
h = {a: 1, b: 2}; [h.transform_values { _1 * 2 }, h.transform_keys(&:to_s), h.transform_keys(a: :z), h.transform_values.with_index { |_, i| i }, h.to_h { |k, v| [v, k] }]
h = {a: 1, b: 2}; [h.select! { true }, h.compact!, h.transform_keys!(&:succ).dup, h.transform_values!(&:succ).dup, h.reject! { |k, _| k == :b }.dup, h.delete_if { true }]
h = {a: 2, b: 1}; [h.map { |k, v| [k, v] }, h.map { _1 }, h.sort_by { |_, v| v }, h.min_by { |_, v| v }, h.any? { |_, v| v > 1 }, h.count, h.sum { |_, v| v }, h.find { |_, v| v == 1 }, h.first]
h = {a: 1}; [h.each_with_object([]) { |(k, v), all| all << k << v }, h.each_key.to_a, h.each_value.to_a, h.each_pair.to_a, h.flat_map { |k, v| [k, v] }, h.flatten, h.assoc(:a), h.map(&->(k, v) { v })]
[{a: 1, b: 2} == {b: 2, a: 1}, {a: 1} == {a: 2}, {a: 1} <= {a: 1}, {a: 1} < {a: 1}, {a: 1, b: 2} > {a: 1}, {a: 1}.eql?({a: 1}), %i[a].map(&{a: 1})]
[Hash[[[1, 2]]], Hash[1, 2, 3, 4], Hash[a: 1], Hash(nil), Hash([]), Hash.try_convert(1)]
{}.freeze[:a] = 1
h = {}; h[:self] = h; h.inspect
class Loose < Hash; def [](k) = super(k.to_s); def []=(k, v); super(k.to_s, v); end; def default(k = nil) = "no #{k}"; end; h = Loose.new; h[:a] = 1; [h, h[:a], h[:b], h.merge({}).class, h.dup.class, h.to_h.class, h.select { true }.class, Loose[1, 2].class]
class Options < Hash; def initialize(parent) = super() { |_, k| parent[k] }; end; Options.new({a: 1})[:a]
class Key; def hash = 1; def eql?(_) = true; end; {Key.new => 1}[Key.new]
def self.keyed(*args, **rest) = [args, rest]; a = []; a.push(k: 1); keyed(a[0])
s = Set.new([1, 2]); s << 2 << 3; [s, s.size, s.include?(3), s.add?(1), s.delete?(9), s.delete(1).to_a, s.empty?, s.map { _1 * 2 }]
a, b = Set[1, 2], Set[2, 3]; [a | b, a & b, a - [1], (a ^ b).sort, a <= Set[1, 2], a < a, a.superset?(Set[1]), a.disjoint?(b), a.intersect?(b), a == Set[2, 1]]
s = Set[1]; t = s.dup; t.merge([2], 3..4).subtract([3]).delete_if(&:odd?).map! { _1 + 1 }; [s, t, t.join("-"), [1, 1].to_set, Set.new([1]) { _1 * 2 }, {Set[1] => 1}[Set[1]]]
Set[1].freeze << 2
case 2 when Set[1, 2] then :in end
