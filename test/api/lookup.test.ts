import { describe, expect, test } from 'vitest'
import { named } from '../graph/checks'
import { open, SHOP, subjectOf, words } from './open'

const lookup = async (api, target, more = {}) =>
  api.ask('lookup', { subject: { ...(await subjectOf(api, target)), ...more } })

describe('a call', () => {
  const shop = open(SHOP)

  test('is answered with its steps and the body that runs', async () => {
    const { certainty, outcomes, walk } = await lookup(shop, 'main.rb:21:11')
    expect([certainty, outcomes.map(({ label }) => label)]).toEqual(['exact', ['Billable#total']])
    expect(walk.steps.map(({ module, role }) => `${module.name} ${role}`)).toEqual([
      'Audited passed',
      'Invoice passed',
      'Printable passed',
      'Billable hit',
      'Document super'
    ])
    expect(walk.steps[3].reason.at(-1).place).toMatchObject({ file: 'main.rb', line: 15 })
    expect(walk.body).toMatchObject({ file: 'main.rb', line: 9 })
  })

  test('of new offers initialize, and the way back', async () => {
    const [{ subject }] = (await lookup(shop, 'main.rb:20')).related
    const answer = await shop.ask('lookup', { subject })
    expect(answer.outcomes[0].label).toBe('Invoice#initialize')
    expect(answer.related.map(({ label }) => label)).toEqual(['new'])
  })

  test('with several outcomes shows the one for the chosen receiver', async () => {
    const api = open('class A\n  def run = step\n  def step = 1\nend\nclass B < A\n  def step = 2\nend\n')
    expect((await lookup(api, 'main.rb:2', { receiver: 'B' })).walk.body.label).toBe('B#step')
    expect((await lookup(api, 'main.rb:2', { receiver: 'A' })).walk.body.label).toBe('A#step')
    expect((await lookup(api, 'main.rb:2', { receiver: 'Gone', outcome: 9 })).walk.outcome).toBe(0)
  })

  test('that reads and writes is two sites under one span', async () => {
    const api = open('class A\n  attr_accessor :b\nend\nA.new.b ||= 1\n')
    const spans = (await api.ask('spans', { file: 'main.rb' })).filter(({ line }) => line === 4)
    expect(spans.map(({ column }) => column)).toEqual([1, 3, 7])
    expect((await lookup(api, 'main.rb:4:7')).related.map(({ label }) => label)).toEqual(['b='])
  })

  test('is placed in code points', async () => {
    const [, second] = await open('puts "😀😀".größe\n').ask('spans', { file: 'main.rb' })
    expect(second).toEqual({ kind: 'call', line: 1, column: 11, length: 5, name: 'größe' })
  })

  test('is answered in the layer of its file', async () => {
    const api = open({
      'lib/app.rb': 'class App\n  def run = helper\nend\n',
      'test/app_test.rb': 'module Helpers\n  def helper = 1\nend\ninclude Helpers\nhelper\n'
    })
    const subject = await subjectOf(api, 'lib/app.rb:2')
    expect((await api.ask('lookup', { subject })).outcomes[0].status).toBe('undefined')
    expect((await api.ask('lookup', { subject, tests: true })).outcomes[0].status).toBe('found')
    expect((await lookup(api, 'test/app_test.rb:5')).outcomes[0].status).toBe('found')
    expect((await api.ask('checkReport', {})).findings.map(({ rule }) => rule)).toContain('test-only-method')
  })
})

test('a fix comes with its diff, its steps and its picture', async () => {
  const api = open('module Greeter\n  def hello = 1\nend\nGreeter.hello\n')
  const subject = await subjectOf(api, 'main.rb:4')
  const fix = (await api.ask('fixes', { subject })).find(({ diff }) => diff.includes('+  extend self'))
  expect(words((await api.ask('lookup', { subject, fix: fix.id })).walk.headline)).toContain('runs Greeter#hello')
  const scene = await api.ask('scene', { subject, fix: fix.id })
  expect(scene.nodes.find(({ mark }) => mark === 'hit').name).toBe('Greeter')
  expect(named(await api.ask('scene', { subject }), 'BasicObject').mark).toBe('refused')
  await expect(api.ask('scene', { subject, fix: 'other' })).rejects.toMatchObject({ code: 'unknown-fix' })
})

describe('a target', () => {
  const api = open({ 'main.rb': SHOP, 'more.rb': 'module Shop\n  class Cart; end\n  Basket = Cart\nend\n' })

  test.each([
    ['Invoice', { kind: 'module', module: 'Invoice' }],
    ['::Shop::Basket', { kind: 'module', module: 'Shop::Cart' }],
    ['Invoice#total', { kind: 'method', module: 'Invoice', name: 'total' }],
    ['Invoice#<=>', { kind: 'method', module: 'Invoice', name: '<=>' }],
    ['Invoice.unpaid', { kind: 'method', module: '#<Class:Invoice>', name: 'unpaid' }],
    ['#<Class:Invoice>', { kind: 'module', module: '#<Class:Invoice>' }],
    ['./main.rb:21', { kind: 'call', file: 'main.rb', line: 21, column: 9, name: 'total' }],
    ['/project/main.rb:22:3', { kind: 'constant', file: 'main.rb', line: 22, column: 1 }]
  ])('%s', async (target, subject) => expect(await api.ask('target', { target })).toEqual([subject]))

  test.each([
    ['Cart', 'Did you mean Shop::Cart?'],
    ['main.rb', 'is not a target'],
    ['', 'is not a target'],
    ['gone.rb:1', 'no readable file gone.rb'],
    ['main.rb:3', 'no call or constant at main.rb:3'],
    ['main.rb:0', 'no call or constant at main.rb:0'],
    ['main.rb:21:2', 'That line has total at column 9']
  ])('%s is refused', (target, message) => expect(api.ask('target', { target })).rejects.toThrow(message))
})

test('the reports have the published shape', async () => {
  const api = open(SHOP)
  const { modules } = await api.ask('modelReport', {})
  expect(modules.map(({ name }) => name)).toEqual([
    'Document',
    'Billable',
    'Billable::ClassMethods',
    'Printable',
    'Audited',
    'Invoice'
  ])
  expect(modules.at(-1).methods).toContainEqual({ name: 'secret', visibility: 'private', file: 'main.rb', line: 18 })
  expect(modules.at(-1).singletonAncestors.slice(0, 2)).toEqual(['#<Class:Invoice>', 'Billable::ClassMethods'])

  const { calls } = await api.ask('callsReport', {})
  const found = {
    receivers: ['Invoice'],
    status: 'found',
    owner: 'Billable',
    file: 'main.rb',
    line: 9,
    complete: true,
    conditional: false
  }
  const call = { file: 'main.rb', line: 21, column: 9, name: 'total', certainty: 'exact', lookups: [found] }
  expect(calls).toContainEqual(call)
  expect(calls.find(({ name }) => name === 'new').lookups[0]).toMatchObject({ owner: 'Class', file: null, line: null })

  const { json } = await api.ask('lookupReport', { target: 'main.rb:21' })
  expect(json.calls).toMatchObject([call])
  expect(json.calls[0].lookups[0].steps).toHaveLength(5)

  const { findings } = await api.ask('checkReport', {})
  expect(findings[0]).toMatchObject({
    rule: 'private-call',
    severity: 'error',
    file: 'main.rb',
    line: 23,
    column: 9,
    name: 'secret'
  })
})

test('a search for fixes that is broken off goes on from where it was', async () => {
  const files = 'module M\n  def hello = 1\nend\nM.hello\n'
  const search = async (isBrokenOff) => {
    let loads = 0
    const whileTryingFixes = () => {
      if (isBrokenOff(++loads)) throw 'later'
    }
    const api = open(files, { whileTryingFixes })
    const subject = await subjectOf(api, 'main.rb:4')
    const ask = () => api.ask('fixes', { subject })
    return { fixes: await ask().catch(ask), loads }
  }
  const whole = await search(() => false)
  expect(whole.fixes.length).toBeGreaterThan(1)
  expect(await search((load) => load === 2)).toEqual({ fixes: whole.fixes, loads: whole.loads + 1 })
})
