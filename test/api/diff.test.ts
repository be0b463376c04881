import { describe, expect, test } from 'vitest'
import { words } from './open'
import { diffOf, openVersions } from './versions'

const BASE = `module Persistence
  def save = true
end
module Audited
  def save = false
  def trail = []
end
module Timed
  def save = super
end
class Record
  include Persistence
end
class Story < Record
  def title = "a"
end
`

/** Each entry as its line, and then what it says. */
async function told(old, now) {
  const { entries } = await diffOf(old, now)
  return entries.map(({ edit, code, statements }) => [`${edit} ${code}`, ...statements.map(({ text }) => words(text))])
}

const inStory = (line, source = BASE) => source.replace('class Story < Record\n', `$&  ${line}\n`)

describe('what a line does', () => {
  test.each([
    [
      'include Audited',
      'Story#save now runs Audited#save, and no longer reaches Persistence',
      'Story now includes Audited',
      'Story gains #trail from Audited'
    ],
    ['prepend Timed', 'Story#save now runs Timed#save, then by super Persistence', 'Story now prepends Timed'],
    ['def save = 1', 'Story#save now runs its own definition, and no longer reaches Persistence'],
    ['private :save', 'Story#save is now private'],
    ['undef save', 'Story loses #save'],
    ['extend Audited', 'Story now extends Audited', 'Story gains .save and .trail from Audited'],
    [
      'include Timed if ENV["TIMED"]',
      'Story#save probably now runs Timed#save, then by super Persistence',
      'Story now includes Timed, under a condition'
    ]
  ])('%s', async (line, ...statements) => {
    expect(await told(BASE, inStory(line))).toEqual([[`added ${line}`, ...statements]])
  })

  test('a super that is taken out', async () => {
    expect(await told(inStory('def save = super'), inStory('def save = 1'))).toEqual([
      ['added def save = 1', 'Story#save no longer reaches Persistence']
    ])
  })

  test('two includes that change places', async () => {
    const [entry, ...others] = await told(
      inStory('include Audited\n  include Timed'),
      inStory('include Timed\n  include Audited')
    )
    expect(entry.slice(1)).toEqual([
      'Story#save now runs Audited#save, and no longer reaches Timed',
      'In Story, Audited now comes before Timed'
    ])
    expect(others).toEqual([])
  })

  test('another superclass', async () => {
    const { changes, entries } = await diffOf(BASE, BASE.replace('Story < Record', 'Story'))
    expect(entries).toHaveLength(1)
    expect(changes).toContainEqual(
      expect.objectContaining({ kind: 'superclass', module: 'Story', before: 'Record', after: 'Object', line: 14 })
    )
  })

  test("a patch that takes the place of Ruby's method", async () => {
    expect(await told(BASE, `${BASE}class String\n  def upcase = self\nend`)).toEqual([
      ['added def upcase = self', "String#upcase is now the project's, and no longer Ruby's"]
    ])
  })

  test('a method that moves to a mixin is one change', async () => {
    const now = BASE.replace('  def title = "a"\n', '  include Titled\n').replace(
      'class Record',
      'module Titled\n  def title = "a"\nend\n$&'
    )
    expect(await told(BASE, now)).toEqual([
      [
        'added include Titled',
        'Story now includes Titled',
        'Story#title now comes from Titled, with the same code as Story had'
      ],
      ['added module Titled', 'Titled is new']
    ])
  })
})

test('moved lines and edited bodies are no change', async () => {
  const [mixins, classes] = BASE.split(/(?=class Record)/)
  const now = {
    'a.rb': `# Moved.\n\n${mixins.replace('true', '1 + 1')}`,
    'main.rb': `require_relative "a"\n${classes}`
  }
  expect(await diffOf(BASE, now)).toMatchObject({ changes: [], entries: [] })
})

test('one include that touches forty subclasses is one entry', async () => {
  const family = BASE + Array.from({ length: 40 }, (_, index) => `class Kind${index} < Story; end\n`).join('')
  const { entries, changes } = await diffOf(family, inStory('include Audited', family))
  expect(entries).toMatchObject([{ file: 'main.rb', line: 15, also: { length: 40 } }])
  const winners = changes.filter(({ kind, name }) => kind === 'winner' && name === 'save')
  expect(winners).toHaveLength(41)
  expect(winners.at(-1)).toMatchObject({
    module: 'Kind39',
    before: 'Persistence',
    after: 'Audited',
    inheritedFrom: 'Story',
    line: 15
  })
})

test('a new line in a hook is the cause, and not the includes that run it', async () => {
  const source = (line) =>
    `${BASE}module Hooked\n  def self.included(base)\n${line}  end\nend\nclass A; include Hooked; end\nclass B; include Hooked; end\n`
  const { entries } = await diffOf(source(''), source('    base.extend(Audited)\n'))
  expect(entries).toMatchObject([{ code: 'base.extend(Audited)', also: ['B'] }])
})

test('a new anonymous module does not shift the others', async () => {
  const source = (...names) =>
    `class Story\n  def self.field(name) = include(Module.new { attr_reader name })\n${names.map((name) => `  field :${name}\n`).join('')}end`
  expect(await told(source('a', 'b'), source('c', 'a', 'b'))).toEqual([['added field :c', 'Story gains #c']])
})

test('classes that gain the same methods are told once', async () => {
  const source = (line) =>
    `class Record\n  def self.field(name) = include(Module.new { attr_reader name })\nend\n${['A', 'B', 'C'].map((name) => `class ${name} < Record\n${line}end\n`).join('')}`
  const { entries } = await diffOf(source(''), source('  field :token\n'))
  expect(entries.map(({ statements, also }) => [statements.map(({ text }) => words(text)), also])).toEqual([
    [['A gains #token'], ['B', 'C']]
  ])
  const files = (line) => ({ 'a.rb': `class A\n${line}end`, 'b.rb': `class B\n${line}end` })
  expect((await diffOf(files(''), files('def token = 1\n'))).entries).toMatchObject([{ file: 'a.rb', also: ['B'] }])
})

test("a new mixin's method is put down to the include, though its super finds a new method too", async () => {
  const now = inStory('include Timed', BASE.replaceAll('save', 'keep'))
  const old = BASE.replace(/module Timed[^]*?end\n/, '').replaceAll('  def save', '  def other')
  const { changes } = await diffOf(old, now)
  expect(changes.find(({ module, name }) => module === 'Story' && name === 'keep')).toMatchObject({ line: 15 })
})

test("what a library's macro does to its own internals is not told beside the rest", async () => {
  const library =
    'class Base\n  def _run = 1\n  def _run! = 2\n  def self.hook(name) = (alias_method :_run, :_run!; attr_reader name)\nend'
  const files = (line) => ({ '/gems/base.rb': library, 'main.rb': `require "base"\nclass Story < Base\n${line}end` })
  expect(await told(files(''), files('hook :a\n'))).toEqual([['added hook :a', 'Story gains #a']])
})

test("a folder's new classes share an entry, and each keeps its own line", async () => {
  const added = { 'lib/a.rb': 'class A; end', 'lib/b.rb': '\nclass B; end', 'lib/more/c.rb': 'class C; end' }
  expect(await told({ 'lib/main.rb': '' }, added)).toEqual([
    ['added class A; end', 'A and B are new'],
    ['added class C; end', 'C is new']
  ])
  expect((await diffOf({ 'lib/main.rb': '' }, added)).changes[1]).toMatchObject({ file: 'lib/b.rb', line: 2 })
})

test('an edited file that nothing loads is named', async () => {
  const files = (code) => ({ 'lib/shop.rb': '', 'extras/feed.rb': code, 'spec/support.rb': code })
  const { notes } = await diffOf(files('class Feed; end'), files('class Feed; def read = 1; end'))
  expect(notes).toEqual([expect.stringMatching(/only with the tests.*: extras\/feed.rb\.$/)])
})

test('a call that newly fails comes first, under what broke it; one that failed before is left out', async () => {
  const calls = 'def run = Story.new.title\ndef broken = Story.new.nothing\n'
  const entries = await told(BASE + calls, `\n${BASE.replace('def title', 'def heading')}${calls}`)
  expect(entries[0]).toEqual([
    'removed def title = "a"',
    expect.stringMatching(/^Now fails at main.rb:18: .*title/),
    'Story loses #title'
  ])
  expect(JSON.stringify(entries)).not.toContain('nothing')
})

describe('pictures', () => {
  const api = openVersions(inStory('include Timed'), `${inStory('include Audited')}class Poem < Story; end`)
  const signs = ({ nodes }) => Object.fromEntries(nodes.flatMap(({ name, change }) => (change ? [[name, change]] : [])))

  test('a ladder has the ancestors of both versions', async () => {
    const scene = await api.ask('scene', { subject: { kind: 'method', module: 'Story', name: 'save' }, base: 'old' })
    expect(signs(scene)).toEqual({ Audited: 'added', Timed: 'removed', Persistence: 'altered' })
  })

  test('the overview is that of the changes, and says them in words too', async () => {
    const view = { subject: { kind: 'overview' }, base: 'old' }
    expect(signs(await api.ask('scene', view))).toEqual({ Story: 'altered', Poem: 'added' })
    const { text } = await api.ask('export', { view, format: 'mermaid' })
    expect(text).toContain('|"include added"|')
    expect(text).toContain('|"include removed"|')
  })
})

test('a callback that comes, goes or changes places', async () => {
  // The shape of the state that Active Support keeps, and no more.
  const support = `module ActiveSupport
  module Callbacks
    class Callback; def initialize(kind, filter) = (@kind, @filter = kind, filter); end
    class Chain; def initialize(list) = @chain = list; attr_reader :chain; end
    def self.included(base)
      base.define_singleton_method(:__callbacks) { @__callbacks ||= { save: Chain.new([]) } }
      base.define_singleton_method(:before_save) { |name = nil, &block| __callbacks[:save].chain << Callback.new(:before, name || block) }
      base.define_singleton_method(:after_save) { |name| __callbacks[:save].chain.unshift(Callback.new(:after, name)) }
    end
  end
end`
  const version = (...lines) => ({
    '/gems/support.rb': support,
    'main.rb': `require "support"\nclass Story\ninclude ActiveSupport::Callbacks\ndef save = run_callbacks(:save) { 1 }\ndef a = 1\ndef b = 1\n${lines.map((line) => `before_save ${line}\n`).join('')}end`
  })
  expect(await told(version(':a', '{ 1 }'), version(':b', '{ 2 }'))).toEqual([
    ['removed before_save :a', 'Story loses the callback before_save :a'],
    ['added before_save :b', 'Story gains the callback before_save :b']
  ])
  const api = openVersions(version(':a'), version(':b'))
  const [{ subject }] = (await api.ask('diff', { base: 'old' })).entries[0].statements
  const { nodes } = await api.ask('scene', { subject, base: 'old' })
  expect(nodes.flatMap(({ name, change }) => (change ? `${change} ${name}` : []))).toEqual([
    'added b',
    'removed before_save :a'
  ])
  expect(await told(version(), version(':a', ':b'))).toEqual([
    ['added before_save :a', 'Story gains the callbacks before_save :a and before_save :b']
  ])
  const mixin = 'def Watched = Module.new do\n  def self.included(base) = base.before_save(:a)\nend'
  const [old, now] = [version(), version()]
  now['main.rb'] = `require_relative "watched"\n${now['main.rb'].replace(/end$/, 'include Watched()\nend')}`
  expect(await told(old, { ...now, 'watched.rb': mixin })).toContainEqual([
    'added include Watched()',
    'Story gains the callback before_save :a'
  ])
  expect((await told(version(':a', ':b'), version(':b', ':a'))).map((entry) => entry.slice(1))).toEqual([
    ['In Story, before_save :a now runs after before_save :b']
  ])
  // Active Model puts these at the front of the chain, so that they run in the order in which they are written.
  const after = (...names) => ({
    ...version(),
    'main.rb': version(...names)['main.rb'].replaceAll('before_', 'after_')
  })
  expect((await told(after(':a', ':b'), after(':b', ':a'))).map((entry) => entry.slice(1))).toEqual([
    ['In Story, after_save :a now runs after after_save :b']
  ])
})
