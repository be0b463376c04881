Point = Struct.new(:x, :y); p = Point.new(1); p.y = 2; [p, p.x, p[1], p[:x], p["y"], p.to_a, p.to_h, p.members, Point.members, p.size, Point[3, 4]]
p = Struct.new(:a, :b).new(1, {k: 2}); p[:a] = 5; [p, p.dig(:b, :k), p.each.to_a, p.each_pair.to_a, p.values_at(0), p.map { 1 }]
Struct.new(:a).new(1, 2)
Struct.new(:a).new[:b]
Struct.new(:a).new.freeze.a = 1
Named = Struct.new(:a, :b, keyword_init: true); [Named.new(b: 1), Named.new, Named.keyword_init?, Named.inspect, Struct.new(:a).new(a: 1).a]
Greeter = Struct.new(:name) { def greet = "hi #{name}" }; [Greeter.new("x").greet, Greeter.ancestors.first(3), Greeter.instance_methods(false).sort]
class Line < Struct.new(:from, :to); def initialize(from, to = 9) = super; end; l = Line.new(1); m = l.dup; m.from = 2; [l, m, l == Line.new(1), {l => 1}[Line.new(1)]]
Struct.new(:Legacy.to_s, :a).name
case Struct.new(:a, :b).new(1, 2); in {a:, b: 2} then a end
Coord = Data.define(:x, :y); c = Coord.new(1, 2); [c, c.x, c.with(y: 3), c.to_h, c == Coord.new(x: 1, y: 2), c.frozen?, Coord.members, Coord[5, 6], c.respond_to?(:x=)]
Data.define(:x).new
Data.define(:x).new(x: 1, z: 2)
Data.define(:x, :unit) { def initialize(x:, unit: "m") = super }.new(1)
case Data.define(:a).new(1); in {a:} then a end
