[7 / 2, -7 / 2, 7 % -3, -7 % 3, 2**10, 7.divmod(-2), 7.fdiv(2), -7.remainder(3), 7.div(2.0), 0 * -1]
1 / 0
1 % 0
[1 + 2.0, 1.5 * 2, 1 / 0.0, 2**0.5, 5.5 % 2, -1.5.abs, 0.1 + 0.2]
[1e15, 1e16, 1.5e-5, 0.0001, -0.0, 100.0, 1e100, Float::INFINITY, -Float::INFINITY, 0.0 / 0]
[2.5.round, -2.5.round, 2.567.round(2), 1234.round(-2), 2.7.floor, -2.2.ceil, -2.7.truncate, 2.55.floor(1), 1.9.to_i, 3.to_f]
[5 & 3, 5 | 3, 5 ^ 3, ~5, 1 << 40, -9 >> 1, 5[0], 255.bit_length, 6.allbits?(2), 6.nobits?(1), 0.size.class]
[1 == 1.0, 1.eql?(1.0), 1 <=> 2, 1 <=> "a", 1 == "1", 2.0 > 1, 1.equal?(1), 5.clamp(1, 3), 0.clamp(1..), 2.between?(1, 3)]
1 < nil
[0.zero?, 1.nonzero?, 0.nonzero?, 1.positive?, 2.even?, 3.odd?, 1.succ, 1.pred, 1.integer?, 1.0.nan?, 1.0.finite?, (-1 / 0.0).infinite?]
[255.to_s(2), 65.chr, 12.gcd(18), 4.lcm(6), 123.digits, 7.ceildiv(2), 1.coerce(2.0), Math.sqrt(4)]
[3.times.to_a, 1.upto(3).to_a, 3.downto(1).to_a, 1.step(10, 4).to_a, 1.step(by: 2, to: 5).to_a, 1.0.step(2.0, 0.5).to_a, 1.step.first(2)]
[Integer("0x1f"), Integer(" 12 "), Integer("010"), Integer("z", 36), Integer(2.9), Integer("x", exception: false), Float("1e3"), Float(2)]
Integer("12a")
Integer(nil)
Float("x")
class Meters; def coerce(n) = [n, 10]; end; 2 * Meters.new
[nil.to_a, nil.to_h, nil.to_s, nil.to_i, nil.inspect, nil & 1, nil | 1, true & nil, true ^ true, false ^ 1, nil =~ /a/, true === true]
class Rank; include Comparable; attr_reader :n; def initialize(n) = @n = n; def <=>(o) = n <=> o.n; end; a, b = Rank.new(1), Rank.new(2); [a < b, a >= b, a == Rank.new(1), [b, a].min.n]
[(1..4).to_a, (1...4).to_a, ("a".."d").to_a, (:a..:c).to_a, (1..2.5).to_a, (3..1).to_a, (1..).first(2), (1..9).last(2)]
[(1..4).size, (1...1).size, (1..).size, (1..4).sum, (1...4).max, (4..1).min, (1..4).minmax, (1..4).count(&:even?), (1..3).reverse_each.to_a]
[(1..4) === 2.5, (1...4).cover?(4), (..4).include?(-9), ("a".."z").cover?("bb"), ("a".."z").include?("bb"), (1..4).cover?(2..3), (1..4) === "a"]
[(1..10).step(3).to_a, (0.0..1.0).step(0.5).to_a, (1..2) == (1..2), (1..2) == (1...2), Range.new(1, 2, true), (1..).inspect, ("a".."b").to_s]
