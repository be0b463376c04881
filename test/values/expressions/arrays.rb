a = [1, 2, 3]; [a[0], a[-1], a[3], a[1, 5], a[3, 1], a[4, 1], a[1..], a[..-2], a[-9..], a.at(1), a.first, a.last(2), a.first(0)]
a = [1, [2, {b: 3}]]; [a.dig(1, 1, :b), a.dig(5, 1), a.fetch(9, :x), a.fetch(9) { _1 * 2 }, a.values_at(0, 4, 0..2)]
[1].fetch(2)
a = [1, 2]; a[0] = :a; a[4] = :e; a[1, 2] = [:x, :y, :z]; a[-1..] = :last; a
a = [1]; a << 2; a.push(3, 4).unshift(0).concat([5], [6]).insert(2, :i).insert(-2, :j); a
a = [1, 2, 3, 4, 5, 6]; [a.shift, a.pop, a.shift(1), a.pop(2), a, [].pop, [].shift(1)]
a = [1, 2, 3, 2, 5]; [a.delete(2), a.delete(9), a.delete(9) { :none }, a.delete_at(0), a.delete_at(7), a.slice!(0, 1), a]
a = [1, nil, 1, [2]]; [a.compact!.dup, a.compact!, a.uniq!.dup, a.uniq!, a.flatten!.dup, a.flatten!]
a = [1, 2, 3, 4]; [a.select! { true }, a.reject!(&:odd?).dup, a.keep_if { true }.dup, a.delete_if { _1 > 2 }.dup, a.map! { _1 * 2 }]
a = [3, 1, 2]; [a.sort!.dup, a.sort_by! { -_1 }.dup, a.reverse!.dup, a.rotate!.dup, a.replace([9]).dup, a.clear]
a = [1, 2, 3]; a.map!.with_index { |n, i| n * i }; a
[[1, 2].fill(0), [1, 2, 3].fill(9, 1), [1].fill(7, 2, 2), [1, 2].fill { _1 * 3 }]
[[1].fill(7, 4, 0), [1].fill(7, 4, 1), [].fill(7, 1..3), [1, 2].fill(3, 2) { _1 }, [1, 2, 3].fill(0, -2, 5)]
[[1, 2].fill(7, 1, -1), [1].fill(7, 4), [1].fill(7, 4..2), [1, 2].fill(7, -5, 1), [1, 2].fill(7, -5), [1, 2].fill(7, nil, 1)]
[1, 2].fill(7, -5..1)
[Array.new, Array.new(2), Array.new(2, :a), Array.new(3) { _1 * 2 }, Array.new([1]), Array[1, 2], Array.try_convert(1)]
[Array(nil), Array([1]), Array(1), Array(1..2), Array({a: 1}), Array("a")]
[[1, 2] + [3], [1, 2, 1] - [1], [1, 1, 2] & [1], [1] | [2, 1], [1] * 2, [1, 2] * ",", [1].intersect?([2]), ["a"].union(["a"], ["b"])]
[[1, [2, [3, [4]]]].flatten, [1, [2, [3]]].flatten(1), [1, [2, nil], :a].join("-"), [].join, [1, 2, 3].rotate(-1)]
[[[1, 2], [3, 4]].transpose, [1, 2].product([3, 4]), [1, 2].zip([3], 5..), [1, 2, 3].combination(2).to_a, [1, 2].permutation.to_a]
[[1, 2] == [1, 2.0], [1].eql?([1.0]), [1, 2] <=> [1, 3], [1] <=> [1, 0], [1] == 1, [1, "a"].hash == [1, "a"].hash]
a = [1]; a << a; a.inspect
a = [1]; a << a; a.flatten
[1].freeze << 2
[[1, 2, 1].index(1), [1, 2, 1].rindex(1), [1, 2].index { _1 > 5 }, [[1, :a]].assoc(1), [[1, :a]].rassoc(:a), [1, 3, 5].bsearch { _1 >= 2 }]
a = [1, 2]; seen = []; a.each { |n| seen << n; a << 3 if n == 1 }; seen
[[1, 2].each_index.to_a, [1, 2].reverse_each.to_a, [1, 2].cycle.first(5), [1, 2].cycle(2).to_a, [[1, 2]].to_h, [1].to_h { [_1, 2] }]
class Stack < Array; def initialize(*items) = super(items); def each = map { yield _1 }; end; s = Stack.new(1, 2); [s, s.class, s.dup.class, s.map { 1 }.class, s.to_a.class, s.each_with_index.to_a]
class Pair; def to_ary = [1, 2]; end; [[0] + Pair.new, [Pair.new].flatten, Array(Pair.new), [0].flat_map { Pair.new }]
