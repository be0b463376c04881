import { describe, expect, test } from 'vitest'
import { loadRuby } from '../support/load'

const DEPTH = 20_000
const nested = (open, middle, close) => open.repeat(DEPTH) + middle + close.repeat(DEPTH)

/** Loads code between two classes, and gives the notes once both classes are seen to be there. */
async function notesAround(code, others = {}) {
  const { model, notes } = await loadRuby(`class Before; end\n${code}\nclass After; end`, others)
  expect(['Before', 'After'].map((name) => model.moduleAt(name)?.name)).toEqual(['Before', 'After'])
  expect(notes.filter(({ message }) => message.includes('fault in Eigenscope'))).toEqual([])
  return notes
}

describe('code that never ends costs one note', () => {
  test.each([
    'loop { itself }',
    '(1..).each { itself }',
    'nil while true',
    '@side = Object; loop { @side = @side.singleton_class }',
    'def down = down; down',
    'def fan(n) = n.zero? ? 0 : fan(n - 1) + fan(n - 1); fan(100)',
    'again = -> { again.() }; again.()',
    'class Echo; def method_missing(*) = nothing; end; Echo.new.anything',
    'class Echo; def self.const_missing(_) = self::Other; end; Echo::Missing',
    'class Echo; def self.method_added(name) = define_method(:"#{name}x") {}; def a; end; end',
    'class Echo; def self.inherited(_) = Class.new(self); end; Class.new(Echo)',
    'code = "eval(code)"; eval(code)',
    'loop { Class.new }',
    'base = Object; loop { base = Class.new(base) { def a; end }; base.new.a }',
    'class Host; loop { include Module.new }; end',
    'last = Module.new; loop { last = Module.new.include(last) }',
    'class Host; 1.step { |n| define_method("m#{n}") {} }; end',
    'loop { Dir.glob("**/*") }'
  ])('%s', async (code) => {
    expect(await notesAround(code)).toMatchObject([{ kind: 'limit', file: '/project/main.rb', line: 2 }])
  })
})

describe('growth without bound, or a loop over local variables alone, is stopped or left unknown', () => {
  test.each([
    'loop { }',
    '(1..).each { }',
    '[1].cycle { }',
    '(10 ** 15).times { }',
    'list = [1]; list.each { list << 1 }',
    'side = Object; loop { side = side.singleton_class }',
    'text = "a"; loop { text += text }',
    'text = +"a"; loop { text << text }',
    'text = "a"; loop { text = "#{text}#{text}" }',
    'text = "aa"; loop { text = text.gsub("a", text) }',
    'path = "a"; loop { path = File.join(path, path) }',
    'path = Pathname("a"); 60.times { path += path }',
    'list = [1]; loop { list += list }',
    'list = [1]; loop { list = [*list, *list] }',
    'list = [1]; 60.times { list = [list, list] }; list.flatten',
    'list = [1]; 60.times { list = [list, list] }; list.inspect',
    'list = ["a"]; 15.times { list = [list] * 30 }; File.join(list)',
    'list = [1]; 7.times { list = [list] * 100 }; { list => 1 }',
    'list = []; list << list; [list.inspect, list.hash, list == [list]]',
    'kept = []; text = "a" * 1_000_000; loop { kept << text.upcase }',
    'kept = []; list = [1] * 1_000_000; loop { kept << list.dup }',
    '"a" * 10 ** 12',
    '"a".ljust(10 ** 9)',
    'Array.new(10 ** 10)',
    '[][10 ** 9] = 1',
    '(1..10 ** 12).to_a',
    'number = 3; 100.times { number *= number }',
    '("a" * 50 + "!") =~ /\\A(a+)+\\1\\z/',
    'Dir.glob("{a,b}" * 60)',
    'File.fnmatch?("*a" * 200 + "b", "a" * 5000)',
    'File.fnmatch?("[" * 100_000, "a")',
    'require "yaml"; YAML.load("[" * 50_000)',
    'require "yaml"; YAML.load("0" * 100_000 + "x")',
    'require "json"; JSON.parse("[" * 50_000 + "]" * 50_000)',
    'require "json"; JSON.parse("\\"" + "\\\\\\"" * 200_000)'
  ])('%s', async (code) => {
    const notes = await notesAround(code)
    expect(notes.filter(({ kind }) => kind !== 'limit')).toEqual([])
    expect(notes.length).toBeLessThanOrEqual(1)
  })
})

describe('cycles', () => {
  test('of requires load each file once', async () => {
    const others = { 'a.rb': 'require_relative "b"; $order << :a', 'b.rb': 'require_relative "a"; $order << :b' }
    const { globals, notes } = await loadRuby('$order = []; require_relative "a"', others)
    expect(globals.get('$order').items.map(({ name }) => name)).toEqual(['b', 'a'])
    expect(notes).toEqual([])
  })

  test.each([
    ['loads', 'load "/project/a.rb"', { 'a.rb': 'load __FILE__' }],
    ['loads that fan out', 'load "/project/a.rb"', { 'a.rb': 'load __FILE__\nload __FILE__' }],
    ['includes', 'module A; end; module B; include A; end; A.include(B)', {}],
    ['prepends', 'module A; prepend A; end', {}]
  ])('of %s are noted', async (_, code, others) => {
    const notes = await notesAround(code, others)
    expect(notes.length).toBeGreaterThan(0)
    expect(notes.length).toBeLessThanOrEqual(2)
  })

  test.each([
    'class A < A; end',
    'class A < B; end; class B < A; end',
    'class A; end; class B < A; end; class A < B; end',
    'autoload :A, "/project/a.rb"; autoload :B, "/project/b.rb"; A'
  ])('of superclasses end at BasicObject: %s', async (code) => {
    const { model } = await loadRuby(code, { 'a.rb': 'class A < B; end', 'b.rb': 'class B < A; end' })
    const chain = model.moduleAt('A').ancestors.map(({ module }) => module)
    expect(chain.at(-1)).toBe(model.core.BasicObject)
    expect(new Set(chain).size).toBe(chain.length)
  })
})

describe(`nesting ${DEPTH} deep costs its own file alone`, () => {
  test.each([
    ['brackets', nested('[', '1', ']')],
    ['parentheses', nested('(', '1', ')')],
    ['blocks', nested('tap {', '1', '}')],
    ['modules', nested('module A;', '', ';end')],
    ['methods', nested('def a;', '', ';end')],
    ['conditions', nested('if a;', '1', ';end')],
    ['interpolations', nested('"#{', '1', '}"')],
    ['calls in a row', nested('', '1', '.itself')],
    ['operators', nested('', '1', '+1')],
    ['a regexp', `"a" =~ /${nested('(', 'a', ')')}/`],
    ['an evaluated string', `eval("[" * ${DEPTH} + "]" * ${DEPTH})`]
  ])('%s', async (_, code) => {
    const others = { 'deep.rb': code, 'later.rb': 'class Later; end' }
    const notes = await notesAround('require_relative "deep"\nrequire_relative "later"\nLater.new', others)
    expect(notes.filter(({ file }) => file !== '/project/deep.rb')).toEqual([])
    expect(notes.length).toBeLessThanOrEqual(1)
  })
})
