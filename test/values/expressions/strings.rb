"hello world".capitalize
["Ünï".upcase, "ÜNÏ".downcase, "ÜnI".downcase(:ascii), "aBc".swapcase]
["  a b \t\n\0".strip, "  a ".lstrip, "  a ".rstrip]
["a\r\n".chomp, "a\n\n".chomp, "a\n\n".chomp(""), "abc".chomp("bc"), "a\r".chomp, "a\n".chomp(nil)]
["ab\r\n".chop, "".chop, "a😀".chop]
["abc".delete_prefix("ab"), "abc".delete_suffix("bc"), "abc".delete_prefix("x"), "abc".delete_suffix("")]
["hello".tr("el", "ip"), "hello".tr("a-y", "b-z"), "hello".tr("^l", "*"), "a-b".tr("-", "_"), "hello".tr("el", "")]
["a-b/c".tr("-/", "_"), "a^b".tr("b^", "^x"), "a\\b".tr("\\", "/"), "a-z".tr("a\\-z", "123"), "hello".tr_s("l", "r")]
["hello".delete("l-o"), "hello".delete("a-z", "^l"), "aaabbb  c".squeeze, "aaabbb".squeeze("a"), "hello".count("lo")]
["a".succ, "az".succ, "zz".succ, "a9".succ, "Zz".succ, "1.9".succ, "-9".succ, "1.9.9".succ, "".succ, "a-9".succ, "<<a>>".succ, "***".succ]
["abc".center(8, "12"), "abc".ljust(5, "."), "abc".rjust(6, "xy"), "abc".ljust(1)]
["ab" * 3, "ab" + "c", "añ😀".reverse]
"ab" * -1
["hello"[1], "hello"[-1], "hello"[5], "hello"[5, 1], "hello"[6, 1], "hello"[1, 3], "hello"[1, -1], "hello"[-9, 2]]
["hello"[1..], "hello"[..-2], "hello"[1...-1], "hello"[3..1], "hello"[5..], "hello"[6..], "hello"[0..-9]]
["hello"["ell"], "hello"["x"], "hello"[/l+/], "hello"[/(h)(x)?/, 2], "hello"[/(?<v>[aeiou])/, :v], "hello"[/(e)(l)/, -1]]
["a😀b"[1], "a😀b"[2], "a😀b"[1..], "a😀b".size, "a😀b".bytesize, "a😀b".index("b"), "a😀b" =~ /b/, "a😀b".chars]
s = +"hello"; s[0] = "J"; s[-2..] = "y"; s["el"] = "oll"; s[/o(l)/, 1] = "L"; s[0, 0] = ">"; s
s = +"hello"; s[/x/] = "y"
s = +"hello"; [s.slice!(1..2), s.slice!(/o/), s.slice!(9), s]
s = +"a"; s << "b" << 99; s.concat("d", "e").prepend("1", "2").insert(-2, "-").insert(0, "^").insert(-1, "$")
s = +"a"; s.replace("xyz"); [s.dup, s.clear]
s = +"abc"; [s.downcase!, s.strip!, s.chomp!, s.sub!(/x/, ""), s.gsub!(/b/, "b").dup, s.upcase!.dup, s.tr!("x", "y"), s.reverse!]
"a".freeze << "b"
"a".freeze.strip!
[(+"a").frozen?, (-"a").frozen?, "a".freeze.dup.frozen?, (+"a".freeze).frozen?, :a.name.frozen?]
["a,b,,c,,".split(","), "a,b,,".split(",", -1), "a,b,c".split(",", 2), ",a".split(","), "".split(","), "a,b".split(",", 1)]
[" a  b\tc \n".split, " a b c ".split(" ", 2), " a b ".split(" ", -1), " a b".split(/ /), "abc".split(""), "abc".split(//, 2)]
["a1b22c".split(/(\d)+/), "aXbYc".split(/(?=[A-Z])/), "A::B".split("::"), "a, b".split(/\s*,\s*/), "abc".split(//, -1), "a b".split(/\s*/)]
["a\nb\n".lines, "a\nb".lines(chomp: true), "a-b".lines("-"), "a\nb".each_line.to_a, "".lines]
["ab".bytes, "añ".codepoints, "ab".each_char.with_index.to_a, "a".ord, "abc".chr, "ab".getbyte(-1), "abc".byteslice(1, 1)]
["a.b.c".partition("."), "a.b.c".rpartition("."), "abc".partition("x"), "abc".rpartition("x"), "a12b".rpartition(/\d+/)]
["abab".index("b"), "abab".index(/a/, 1), "abab".rindex("a"), "abab".rindex(/b/, 2), "abab".index("x"), "ab".index("", 3), "ab".rindex("b", 0)]
["abc".start_with?("x", "ab"), "abc".start_with?(/b/), "abc".start_with?(/a(.)/) && $1, "abc".end_with?("bc"), "abc".include?("bc")]
["hello".sub("l", "L"), "hello".gsub("l", "L"), "a.b".gsub(".", "\\\\"), "abc".gsub("", "-"), "abc".gsub(/x*/, "-"), "abc".gsub(/b*/, "-")]
"john smith".sub(/(\w+) (\w+)/, '\2, \1 (\0) \&')
["abc".sub(/b/, "[\\`|\\']"), "abc".sub(/(?<x>b)/, '<\k<x>>'), "abc".sub(/b/, '\q'), "abc".sub(/b/, '$&')]
"cat hat".gsub(/[ch]/, "c" => 1)
"a_b_c".gsub(/_(.)/) { "#{$1.upcase}#{$~.begin(0)}" }
def self.through(&block) = "ab".gsub(/(.)/, &block); def self.caller_of_it = through { $1.inspect }; caller_of_it
"ab".gsub(/(.)/) { |c| "z" =~ /z/; c.upcase } + $1
"ActiveModel::HTTPError".gsub("::", "/").gsub(/(?<=[A-Z])(?=[A-Z][a-z])|(?<=[a-z\d])(?=[A-Z])/, "_").downcase
["a1b22".scan(/\d+/), "a1b2".scan(/(\w)(\d)/), "aa".scan("a"), "ab".scan(//)]
found = []; "a1b2".scan(/(\w)(\d)/) { |l, d| found << [l, d, $~[0]] }; found
["12abc".to_i, " -1_000".to_i, "x".to_i, "ff".to_i(16), "0x1A".hex, "0b11".to_i(2), "777".oct, "0x1f".oct, "1__2".to_i, "0b1".to_i(16)]
["1.5e3x".to_f, "x".to_f, "1_0.5".to_f, "-.5".to_f]
["a\"b\\c\n\t\e\0\x7f".inspect, '#{a} #$b #c'.inspect, "é😀".inspect, "é😀\x01".dump]
["a" <=> "b", "a" <=> 1, "a".casecmp("B"), "É".casecmp?("é"), "a" == :a, "a".eql?("a"), "a".equal?("a"), "b".between?("a", "c")]
["a".hash == "a".hash, "".empty?, "a".ascii_only?, "é".ascii_only?, "a b".to_sym]
["a".upto("e").to_a, "9".upto("11").to_a, "az".upto("bc", true).to_a, "b".upto("a").to_a]
["a".dup.force_encoding("BINARY"), "a".encode("UTF-8"), "a".b, "é".unicode_normalize(:nfd).size, "a".valid_encoding?]
[String.new, String.new("a"), String.new(capacity: 9), String.try_convert(1), String(12), String(nil)]
class Path; def to_str = "p"; end; ["a" + Path.new, "pa".start_with?(Path.new), String.try_convert(Path.new)]
class Buffer < String; def initialize(text) = super("<#{text}>"); end; b = Buffer.new("a"); [b, b.class, b.dup.class, b.upcase.class, b.to_s.class, (b + "x").class]
class Safe < String; def initialize_copy(other) = (super; @copied = true); attr_reader :copied; end; c = Safe.allocate.replace("x").dup; [c, c.copied]
["%s and %p" % ["a", "b"], "%5s|%-5s|%.2s" % %w[a b xyz], "%d%%" % 3, "%s" % nil, "%c%c" % [65, "bc"]]
format("%05d %+d % d %x %#x %X %o %#b %.3d %-4d|", 42, 1, 1, 255, 255, 255, 8, 5, 7, 3)
format("%.2f %8.3f %e %g %g %.0f %.1f %.2f %06.1f", 1.005, 3.14159, 12345.678, 0.00001, 100.0, 2.5, 0.25, 2, -1.5)
[format("%<a>s-%<b>03d %{a} %-3{b}|", a: "x", b: 2), format("%2$s %1$s", "a", "b"), sprintf("%*d", 4, 1), format("%d", "12")]
format("%{a}", {})
format("%s %s", 1)
[:a.inspect, :"a b".inspect, :a?.inspect, :a=.inspect, :[]=.inspect, :<=>.inspect, :@a.inspect, :$1.inspect, :"9a".inspect, :"".inspect, :"a?=".inspect]
[:abc[1], :abc.size, :abc.upcase, :abc.succ, :a <=> :b, :a <=> 1, :abc.start_with?("a"), :abc.end_with?("="), :abc =~ /c/, :a.to_proc.lambda?]
[:abc.match?(/b/), :abc.match(/(b)/)[1], :a.to_sym, :a.id2name, :a == "a", :upcase.to_proc.call("a"), :"".empty?]
[[233, 98].pack("U*"), [65].pack("C"), "éb".unpack("U*"), "ab".unpack1("C"), "a1b2".gsub(/\d/).to_a]
[(-"ab".dup).equal?(-"ab".dup), "ab".dup.equal?("ab".dup)]
