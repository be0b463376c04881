/** The project that the programs below run in. */
export const files = {
  '.hidden.rb': '',
  VERSION: '1.2.3\n',
  'a.rb': '',
  'a/z.rb': '',
  'a/y.erb': '',
  'a/.dot/x.rb': '',
  'a/b/c.rb': '',
  'a-b/[x].rb': '',
  'b.erb': 'one\ntwo\r\nthree',
  'data.json': '{"2": 1.0, "1": [1, -2e1, "a\\"1\\u00e9", null, true], "k": {}}',
  'settings.yml': `# A comment
base: &base
  size: 1_000
  ratio: -1.5
  name: :symbol
  flags: [yes, No, on, y, ~, '', "true", 010, 0x1f, 1e3, 1.2.3]
child:
  size: 1
  <<: *base
  name: |
    two
    lines
:key: !ruby/regexp /a+/i
3: !!str 4
`
}

const globs = [
  '**/*',
  '**/*.rb',
  '**/',
  '*',
  '*/',
  '.*',
  '{b,a}*',
  '*.{rb,erb}',
  '**/*.{rb,erb}',
  '{a/b,a}/*.rb',
  'a/**/*'
]
globs.push('a/**/b/*', 'a/../a/*.rb', './*.rb', 'a-b/\\[x\\].rb', 'a{,/b}', '**/.*', 'nothing/*', 'a/**', '**/{b,z.rb}')

/** Each is a program whose value must be the one that CRuby gives. */
export const programs = [
  // WebAssembly's folders do not list themselves.
  ...globs.map((pattern) => `Dir.glob('${pattern}', base: '/project') - %w[. /]`),
  `Dir.glob('**/*', File::FNM_DOTMATCH, base: '/project/a') - %w[.]`,
  `Dir['/project/a/*.rb', '/project/*.erb']`,
  `[].tap { |all| Dir.glob(['/project/a/*.rb']) { all << _1 } }`,
  `[Dir.children('/project/a').sort, Dir.each_child('/project/a/b').to_a, Dir.exist?('/project/a.rb')]`,
  `%w[a a.rb none].map { File.join('/project', _1) }.map { [File.exist?(_1), File.file?(_1), File.directory?(_1)] }`,
  `[File.expand_path('../../b', '/project/a/z.rb'), File.dirname('/a/b/c', 2), File.split('a/b'), File.join('a', ['b'])]`,
  `[File.read('/project/VERSION'), IO.readlines('/project/b.erb', chomp: true), File.size('/project/VERSION')]`,
  `File.open('/project/b.erb', 'r:utf-8') { |file| [file.gets, file.eof?, file.each_line.to_a, file.read, file.gets] }`,
  `root = Pathname('/project'); [root.join('a', 'b').children, (root / 'VERSION').read, root.glob('a/*.rb')]`,
  `path = Pathname.new('a/b.rb'); [path.basename('.rb'), path.sub_ext('.c'), path.parent, path.sub('b', 'c'), path.split]`,
  `[Pathname('a') == Pathname('a'), Pathname('a') == 'a', { Pathname('a') => 1 }[Pathname('a')], "#{Pathname('a')}"]`,
  `[Pathname('a/b'), Pathname('a.b'), Pathname('a')].sort`,
  `require 'yaml'; YAML.unsafe_load_file('/project/settings.yml')`,
  `require 'yaml'; [YAML.load(''), YAML.unsafe_load('# no'), YAML.safe_load('a: {b: 1}', symbolize_names: true)]`,
  `require 'yaml'; [YAML.load_stream("--- 1\\n--- a\\n"), File.open('/project/VERSION') { YAML.load(_1) }]`,
  `require 'json'; [JSON.parse(File.read('/project/data.json')), JSON.parse('{"a":[{"b":1}]}', symbolize_names: true)]`,
  `require 'stringio'; io = StringIO.new; io << 'a' << 1; io.puts 'b'; io.rewind; [io.string, io.gets, io.eof?]`,
  `require 'strscan'; s = StringScanner.new('é1 ab=cd')
   [s.scan(/\\d/), s.getch, s.pos, s.skip(/\\d /), s.check(/^a/), s.scan_until(/(?<k>b)=/), s[:k], s.pre_match, s.rest,
    s.unscan.peek(2), s.terminate.eos?]`,
  `ENV['A'] = 'b'; [ENV['A'], ENV.fetch('NONE', 1), ENV.fetch('NONE') { _1 }, ENV.key?('A'), ENV.delete('A'), ENV.key?('A')]`,
  `[ENV['NONE'] || 'default', (ENV['NONE'] ? 1 : 2)]`,
  `t = Thread.current; t[:a] = 1; t.thread_variable_set('b', 2); [t['a'], t[:b], t.thread_variable_get(:b), t.key?(:a)]`,
  `Fiber[:a] = 1; [Fiber[:a], Fiber.current == Fiber.current, Thread.main == Thread.current]`,
  `m = Mutex.new; [m.owned?, m.synchronize { [m.owned?, m.try_lock] }, m.locked?]`,
  `require 'monitor'; class Till; include MonitorMixin; def initialize = super(); end
   [Till.new.synchronize { 1 }, Object.new.extend(MonitorMixin).mon_synchronize { 2 }, Monitor.new.synchronize { 3 }]`,
  `require 'monitor'; class Base; def initialize(a) = @a = a; attr_reader :a; end
   Class.new(Base) { include MonitorMixin }.new(1).a`,
  `map = ObjectSpace::WeakMap.new; key = 'a'; map[key] = :b; [map[key], map['a'], map.keys, map.size]`,
  `class Fruit; end; class Fig < Fruit; end; ObjectSpace.each_object(Fruit.singleton_class).map(&:name).sort`,
  `require 'rubygems'; %w[1.10 1.2.0 1.2.a 1.2-rc1 1.2.1 0.9].map { Gem::Version.new(_1) }.sort.map(&:to_s)`,
  `require 'rubygems'; v = Gem::Version.new('5.3.1.b2'); [v.segments, v.bump, v.release, v.prerelease?, v < v.release]`,
  `require 'rubygems'; ['~> 1.2', '~> 1.2.0', '!= 1.3', '1.3.0', ['> 1', '<= 1.2']].map do |text|
     Gem::Requirement.new(text).satisfied_by?(Gem::Version.new('1.3'))
   end`,
  `require 'rubygems'; class Old; extend Gem::Deprecate; def a = 1; deprecate :a, :none, 2030, 1; end
   Gem::Deprecate.skip = true; [Old.instance_methods(false).sort, Old.new.a]`,
  `require 'did_you_mean'; class Typo < StandardError; end; class Slip < NameError; end
   [Typo, Slip].map { DidYouMean.correct_error(_1, nil); _1.ancestors.first }`,
  `Ractor.current[:a] ||= 1; [Ractor[:a], Ractor.current[:b], Ractor.main?]`,
  `require 'digest'; Digest::SHA256.superclass`
]
