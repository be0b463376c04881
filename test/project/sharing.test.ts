import { gunzipSync } from 'node:zlib'
import { beforeAll, describe, expect, test } from 'vitest'
import { openShared, shareSnapshot } from '../../src/core/snapshot/share'
import { share } from '../../src/main/project/worker/share'
import { answering } from '../../src/standalone/answering'
import { open, words } from '../api/open'
import { parser } from '../support/load'

const PROGRAM = String.raw`require "yaml"
require "json"
require "erb"
Account = Struct.new(:pin)
module Settings
  def self.text(name) = File.read(File.join(__dir__, name))
  ALL = YAML.load(text("config/settings.yml"))
  KEYS = JSON.parse(text("config/keys.json"), symbolize_names: true)
  ENVIRONMENT = text(".env").lines.to_h { |line| line.chomp.split("=") }
  DATABASE = YAML.load(ERB.new(text("config/database.yml")).result)
  PIN = ALL["pin"]
  NEXT_PIN = PIN + 1
  RATE = ALL["rate"]
  WORD = ALL["word"].to_sym
  BACKWARDS = ALL["word"].reverse.upcase.to_sym
  LIST = [PIN, WORD, ALL["symbol"], PIN..PIN + 2, /#{WORD}/, WORD.to_proc, Account.new(PIN)]
  BY_SECRET = { PIN => 1, WORD => 2, ALL["word"] => 3, [PIN, WORD] => 4, RATE => 5, PIN.to_s => 6 }
  WITH_DEFAULT = Hash.new(PIN)
  EITHER = ENV["EITHER"] ? PIN : WORD
  SKETCH = :"#{WORD}#{Missing.value}"
  $pin = @pin = @@pin = PIN
  
  PIN.instance_eval { Settings.const_set(:HELD, proc { self }) }
  def self.pin = @pin
  def self.shared = @@pin
  ALL.each { |key, value| define_singleton_method("read_#{key}") { value } }
  module_eval <<~RUBY, __FILE__, __LINE__ + 1
    # Gives #{WORD}.
    def self.written(pin = #{PIN}) = [#{ALL["password"].inspect}, #{WORD.inspect}, #{RATE}, #{PIN ** 2}]
    def self.lines = <<TEXT
    #{WORD}
    TEXT
  RUBY
  def self.strict(pin: nil) = pin
  const_set(ALL["plugin"], Class.new { def run = 1 })
end
Settings::PIN.succ + Settings::NEXT_PIN.succ + Settings.pin.succ + Settings.shared.succ + $pin.succ
Settings::RATE.floor + Settings.read_pin.succ + Settings::WITH_DEFAULT[0].succ + Settings::HELD.call.succ
[Settings::WORD.size, Settings::BACKWARDS.size, Settings::EITHER.to_s, Settings::SKETCH.size]
[Settings::ALL["password"].size, Settings::KEYS[:token].size, Settings::KEYS[:id].succ]
[Settings::ENVIRONMENT["TOKEN"].size, Settings::DATABASE["password"].size, Settings::BY_SECRET["other"].succ]
[Settings.written.first.size, Settings.lines.size, Settings::Audit.new.run]
Settings::LIST.each { |item| item.inspect }
Settings::BY_SECRET.each_key { |key| key.inspect }
`

const filesWith = ({ word, password, pin }) => ({
  'main.rb': PROGRAM,
  'keywords.rb': 'require_relative "main"\nSettings.strict(**{ Settings::WORD => 1 })\n',
  'parses.rb': 'require_relative "main"\nInteger(Settings::ALL["password"])\n',
  'raises.rb': 'require_relative "main"\nraise "No #{Settings::ALL["password"]}"\n',
  'config/settings.yml': `pin: ${pin}\nrate: ${pin}.5\nword: ${word}\nsymbol: :${word}s\npassword: "${password}"\nplugin: Audit\n`,
  'config/keys.json': JSON.stringify({ token: password, id: pin, [word]: true }),
  'config/database.yml': `password: "${password}<%= 1 %>"\n`,
  '.env': `TOKEN=${password}\n`
})

const SECRETS = { word: 'swordfish', password: 'p@ss w0rd!', pin: 4711 }

async function exported(files) {
  const app = open(files, undefined, (path) => path.endsWith('.rb'))
  const { cargo } = await share(app, await parser, { view: { subject: { kind: 'overview' } } })
  const [snapshot, findings] = [gunzipSync(cargo.snapshot), gunzipSync(cargo.findings)]
  const file = answering({ snapshot, tests: undefined, findings: JSON.parse(findings.toString()) }, await parser)
  return { app, file, content: Buffer.concat([cargo.opening, findings, snapshot]).toString('latin1') }
}

async function callsIn(api, file) {
  const spans = await api.ask('spans', { file })
  return spans.filter(({ kind }) => kind === 'call').map(({ kind, line, column }) => ({ kind, file, line, column }))
}

describe('an exported file of a project that reads data', () => {
  let one, other

  beforeAll(async () => {
    one = await exported(filesWith(SECRETS))
    other = await exported(filesWith({ word: 'moonlight', password: 'Tr0ub4;d&r', pin: 8032 }))
  }, 60_000)

  test('holds no value from it, and nothing that was worked out from one', () => {
    expect(one.content).toContain('Settings::BY_SECRET.each_key')
    expect(one.content.match(/.{0,40}(swordfish|hsifdrows|w0rd|471[12]).{0,40}/gi)).toBeNull()
    // Numbers are not stored as text, so only this shows that none is there.
    expect(one.content === other.content).toBe(true)
  })

  test('keeps no value for being spelt in the code too', async () => {
    const [first, second] = await Promise.all(
      ['Audit', 'token'].map((password) => exported({ ...filesWith(SECRETS), '.env': `TOKEN=${password}\n` }))
    )
    expect(first.content === second.content).toBe(true)
  }, 60_000)

  test('answers every call as the app does, those of methods and classes that the data names too', async () => {
    const headlines = []
    for (const subject of await callsIn(one.app, 'main.rb')) {
      const { headline, certainty, outcomes } = await one.app.ask('lookup', { subject })
      const held = await one.file.ask('lookup', { subject })
      expect([words(held.headline), held.certainty, held.outcomes.map(({ label }) => label)]).toEqual([
        words(headline),
        certainty,
        outcomes.map(({ label }) => label)
      ])
      headlines.push(words(headline))
    }
    expect(headlines.join('\n')).toMatch(/Settings\.read_pin runs[^]*Settings::Audit#run/)
  })
})

describe('a click inside a gem, in an exported file', () => {
  const GEM = `module Shelf
  SIZES = { "small" => [], "large" => {} }
  def self.store = const_get(%w[Sto re].join)
  def self.label = const_get(%w[Sto re].join).name
  class Store
    def self.open = 1
  end
  def self.used = [SIZES["large"].size, Shelf.store.open]
  def self.unusual
    text = Shelf.label
    text.size
  end
end
`
  let app, file

  beforeAll(async () => {
    ;({ app, file } = await exported({ 'main.rb': 'require "shelf"\n', '/gems/shelf.rb': GEM }))
  }, 60_000)

  const inFile = (subject) =>
    file.ask('lookup', { subject: { ...subject, file: '/installed/load/path/gems/shelf.rb' } })

  test("gets the app's answer, where that reads a value or runs code", async () => {
    const calls = (await callsIn(app, '/gems/shelf.rb')).filter(({ line }) => line === 8)
    const headlines = async (ask) => (await Promise.all(calls.map(ask))).map(({ headline }) => words(headline))
    const held = await headlines(inFile)
    expect(held).toEqual(await headlines((subject) => app.ask('lookup', { subject })))
    expect(held.join()).toMatch(/Hash#size.*Shelf::Store\.open/)
  })

  test('is told why, where the file cannot answer', async () => {
    await expect(inFile({ kind: 'call', line: 11, column: 10 })).rejects.toThrow(
      /^This file does not hold the result of some code that this answer has to run.*Open the project in Eigenscope/
    )
  })
})

test('an exported application whose Rails is not installed still follows its associations', async () => {
  const { app, file } = await exported({
    'config/application.rb': 'require "rails"\nmodule Blog\n  class Application < Rails::Application; end\nend\n',
    'config/environment.rb': 'require_relative "application"\nRails.application.initialize!\n',
    'app/models/comment.rb': 'class Comment < ActiveRecord::Base\n  def text = 1\nend\n',
    'app/models/story.rb':
      'class Story < ActiveRecord::Base\n  has_many :comments\n  def draft = comments.build.text\nend\n'
  })
  const calls = await callsIn(app, 'app/models/story.rb')
  const bases = async (api) =>
    (await Promise.all(calls.map((subject) => api.ask('lookup', { subject })))).map(({ basis }) => words(basis))
  expect((await bases(file)).join('\n')).toMatch(/CollectionProxy[^]*build returns a Comment/)
  expect(await bases(file)).toEqual(await bases(app))
}, 60_000)

test('a question of the draft that needs code to be run does not stop the export', async () => {
  const app = open({ 'main.rb': 'class Ghost\n  def method_missing(*) = 1\nend\n' })
  await app.ask('summary', {})
  const answered = []
  const rehearse = ({ program, model }, attempt) =>
    attempt(() => answered.push(program.probeMissing(model.moduleAt('Ghost'), `name_${answered.length}`).kind))
  const snapshot = shareSnapshot(app.loaded('base'), await parser, { rewrite: (text) => text, rehearse })
  expect(answered).toEqual(['answers'])
  expect(await openShared(snapshot, await parser).ask('source', { file: 'main.rb' })).toMatchObject({ inProject: true })
})
