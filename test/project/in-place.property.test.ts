import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { DiskProject } from '../../src/main/project/worker/disk-project'
import { temporaryFolder, writeTree } from '../support/folders'
import { askAndStore, cachedApi, coldApi, parser } from './apis'
import { seeded } from './mutations'

const START = {
  'lib/a.rb': `module Priced
  def total = 1
  def price = Item.new
end
class Hooked
  def self.method_added(name) = (@names ||= []) << name
  def one = 1
end
class Forgetful
  def self.method_added(name) = @actions = nil
  def index = 1
end
class Described < Forgetful
  @actions = :pending
  def show = 1
end
class Object
  def self.method_added(name) = self == Object && Hooked.attr_reader(name)
end
module Listed
  def first = 1
end
Listed.instance_methods.each { |name| Hooked.define_method("#{name}_too") { } }
class Shelf
  def aliased = 1
  def hidden = 1
  def taken = 1
  def passed = 1
  def gone = 1
end
class Rack < Shelf
  def other = 1
end
class Tray < Rack
  def passed = super
  alias again aliased
  private :hidden
  undef gone
end
p Tray.instance_method(:taken).owner, Tray.method_defined?(:tested), Tray.new.passed
`,
  'lib/b.rb': `class Item
  include Priced
  def make = Book.new
  attr_reader :label
  private
  def secret = @kept = make
  public
  class << self
    def build = new
  end
end
class Book < Item
  def title = make.total
  def read(other) = [other.extra.make, extra.succ, secret.title, Item.build.price, Item.spare, spare.upcase]
end
Item.new.respond_to?(:asked) && Item.include(Listed)
p Hooked.new.one, Hooked.new.respond_to?(:extra), Book.new.respond_to?(:below)
`
}

/** Loading looks for each from `Tray`, other than by a call. */
const REFLECTED = ['aliased', 'hidden', 'taken', 'tested', 'passed', 'gone']

const LINES = [
  'def extra = 2',
  'def extra(with) = Item.new',
  'def spare = "text"',
  'def self.spare = Book.new',
  'def price = "text"',
  'def title(long) = make',
  'def asked = 1',
  'def one = 2',
  'def below = 1',
  'def label = 3',
  ...REFLECTED.map((name) => `def ${name} = Item.new`),
  'def method_missing(*) = 1',
  '# A comment'
]

const file = fc.constantFrom('lib/b.rb', 'lib/b.rb', 'lib/a.rb')
const line = fc.nat(42)
const edit = fc.oneof(
  { weight: 3, arbitrary: fc.record({ kind: fc.constant('insert'), file, line, text: fc.constantFrom(...LINES) }) },
  fc.record({ kind: fc.constant('cut'), file, line }),
  fc.record({ kind: fc.constant('rename'), file, line, text: fc.constantFrom('extra', 'spare', 'total', 'secret') })
)

function apply(folder: string, { kind, file, line, text }) {
  const lines = readFileSync(join(folder, file), 'utf8').split('\n')
  const defs = lines.flatMap((one, index) => (/^ *def /.test(one) ? index : []))
  const at = defs[line % defs.length]
  if (kind === 'insert') lines.splice(line % lines.length, 0, `  ${text}`)
  else if (kind === 'cut') lines.splice(at, 1)
  else if (at !== undefined) lines[at] = lines[at].replace(/def \w+/, `def ${text}`)
  writeTree(folder, { [file]: lines.join('\n') })
  return [join(folder, file)]
}

/** The whole model, every call with its steps and explanations, the findings, and the texts that go with them. */
async function answersOf(api, { calls } = { calls: undefined }) {
  const reported = calls ?? (await api.ask('callsReport', {})).calls
  const answers = { calls: reported, model: await api.ask('modelReport', {}), lookups: [], files: [] }
  for (const target of new Set(reported.map(({ file, line }) => `${file}:${line}`))) {
    answers.lookups.push(await api.ask('lookupReport', { target }))
  }
  for (const file of Object.keys(START)) {
    answers.files.push((await api.ask('source', { file })).text, await api.ask('findings', { file }))
  }
  return answers
}

const follow = (folder: string) => new DiskProject(folder, { cache: false }, parser, { fewestFilesBehind: 0 })

it('gives equal answers when patched, reloaded, cached and cold, and the old ones while it is behind', async () => {
  const outcomes: string[] = []
  const holds = async (edits) => {
    const [folder, cache] = [temporaryFolder(START), temporaryFolder()]
    const reloaded = new DiskProject(folder, {}, parser)
    let patched = follow(folder)
    let cold = await answersOf(patched.api)
    await answersOf(reloaded.api)
    for (const each of edits) {
      const [touched, before] = [apply(folder, each), cold]
      const { kind } = await patched.takeIn(touched)
      await reloaded.takeIn(touched)
      outcomes.push(kind)
      cold = await answersOf(coldApi(folder))
      expect(await answersOf(patched.api)).toEqual(kind === 'declined' ? before : cold)
      expect(await answersOf(reloaded.api)).toEqual(cold)
      await askAndStore(folder, cache, 'summary')
      const reopened = cachedApi(folder, cache)
      expect(await answersOf(reopened, cold)).toEqual(cold)
      expect(reopened.loadedFromSource).toBe(false)
      if (kind === 'declined') await (patched = follow(folder)).api.ask('summary', {})
    }
  }
  await fc.assert(fc.asyncProperty(fc.array(edit, { minLength: 3, maxLength: 6 }), holds), seeded(3))
  expect(outcomes).toContain('patched')
}, 600_000)

describe('a saved `def`', () => {
  it.each([
    ['patched', 'that is new', 'lib/b.rb', '  include Priced\n', '$&  def extra = 2\n'],
    ['patched', 'under `private`', 'lib/b.rb', '  private\n', '$&  def extra = 2\n'],
    ['patched', 'on the class side', 'lib/b.rb', '  class << self\n', '$&    def spare = 2\n'],
    ['patched', 'that is renamed', 'lib/b.rb', 'def make', 'def extra'],
    ['patched', 'that is removed', 'lib/a.rb', '  def total = 1\n', ''],
    ['patched', 'with other parameters', 'lib/b.rb', 'def title', 'def title(long)'],
    ['declined', 'where `method_added` would act on it', 'lib/a.rb', '  def one = 1\n', '$&  def extra = 2\n'],
    ['patched', 'where `method_added` empties an empty cache', 'lib/a.rb', '  def index = 1\n', '$&  def extra = 2\n'],
    ['declined', 'where it has emptied a full one', 'lib/a.rb', '  def show = 1\n', '$&  def extra = 2\n'],
    ['declined', 'in a module whose methods are listed', 'lib/a.rb', '  def first = 1\n', '$&  def extra = 2\n'],
    ['declined', 'whose name loading asks about', 'lib/b.rb', '  include Priced\n', '$&  def asked = 2\n'],
    ['declined', 'whose name loading asks a subclass for', 'lib/a.rb', '  def total = 1\n', '$&  def below = 2\n'],
    ['patched', 'whose name loading calls on another class', 'lib/b.rb', '  include Priced\n', '$&  def one = 2\n'],
    ...REFLECTED.flatMap((name) => [
      ['declined', `that is ${name} in a subclass`, 'lib/a.rb', '  def other = 1\n', `$&  def ${name} = 2\n`],
      ['patched', `that is ${name} in an unrelated class`, 'lib/b.rb', '  include Priced\n', `$&  def ${name} = 2\n`]
    ]),
    ['patched', 'that is named like a shortcut', 'lib/b.rb', '  include Priced\n', '$&  def children = 2\n'],
    ['declined', 'that replaces another', 'lib/b.rb', '  public\n', '$&  def label = 2\n']
  ])('is %s: one %s', async (expected, _what, file, old, now) => {
    const folder = temporaryFolder(START)
    const project = follow(folder)
    const before = await answersOf(project.api)
    writeTree(folder, { [file]: START[file].replace(old, now) })
    expect((await project.takeIn([join(folder, file)])).kind).toBe(expected)
    expect(await answersOf(project.api)).toEqual(expected === 'patched' ? await answersOf(coldApi(folder)) : before)
  })

  it('keeps its place before one that was saved earlier', async () => {
    const folder = temporaryFolder(START)
    const project = follow(folder)
    await answersOf(project.api)
    for (const [kind, line, text] of [
      ['insert', 3, 'def extra = 2'],
      ['rename', 1, 'total'],
      ['insert', 3, 'def spare = 3']
    ]) {
      const touched = apply(folder, { kind, file: 'lib/b.rb', line, text })
      expect((await project.takeIn(touched)).kind).toBe('patched')
    }
    expect(await answersOf(project.api)).toEqual(await answersOf(coldApi(folder)))
  })
})
