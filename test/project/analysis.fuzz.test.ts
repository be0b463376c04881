import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { ApiError } from '../../src/core/api'
import { Scratchpad } from '../../src/main/project/worker/scratchpad'
import { parser } from './apis'
import { mutated, seeded } from './mutations'

const cases = readdirSync('test/cases')
  .filter((name) => name.endsWith('.rb'))
  .map((name) => readFileSync(`test/cases/${name}`, 'utf8').replace(/ *#=> .*|^# .*/gm, ''))

const WORDS = [
  'self',
  'nil',
  'super',
  'yield',
  'Object',
  'end',
  'private',
  'class << self',
  'prepend',
  'undef',
  '&',
  '*'
]

it('answers about every call of a mutated case, with places that are in the file', async () => {
  const holds = async (text: string) => {
    const { api } = new Scratchpad(`class Before; end\n${text}`, parser)
    const lineCount = text.split(/\r\n?|\n/).length + 1
    expect((await api.ask('modelReport', {})).modules[0].name).toBeDefined()
    const { calls } = await api.ask('callsReport', {})
    const { findings } = await api.ask('checkReport', {})
    for (const { line } of [...calls, ...findings]) expect(line).toBeLessThanOrEqual(lineCount)
    for (const { file, line, column, name } of calls.slice(-3)) {
      const subject = { kind: 'call', file, line, column, name } as const
      expect((await api.ask('lookup', { subject })).name).toBe(name)
      expect((await api.ask('export', { view: { subject }, format: 'svg' })).text).not.toMatch(/NaN|undefined"/)
    }
  }
  const texts = fc.noBias(fc.constantFrom(...cases)).chain((text) =>
    mutated(
      text,
      WORDS.map((word) => ` ${word} `)
    )
  )
  await fc.assert(fc.asyncProperty(texts, holds), { ...seeded(100), endOnFailure: true })
}, 600_000)

it('answers a mutated target, or says what is wrong with it', async () => {
  const { api } = new Scratchpad(
    'module Shop\n  class Invoice\n    def total = 1\n  end\nend\nShop::Invoice.new.total',
    parser
  )
  const targets = ['scratchpad.rb:6:19', 'Shop::Invoice#total', '::Shop.name', '#<Class:Shop>#x', 'main.to_s', 'Shop']
  const words = ['#', '.', '::', ':0', ':99999999999999999999', '../', '__proto__', '#<Class:', '>']
  const holds = async (target: string) => {
    const answer = await api.ask('lookupReport', { target }).catch((error: unknown) => error)
    if (answer instanceof Error) expect(answer).toBeInstanceOf(ApiError)
    else expect(answer.json.calls.length + (answer.json.modules?.length ?? 0)).toBeGreaterThan(0)
  }
  await fc.assert(fc.asyncProperty(fc.oneof(...targets.map((target) => mutated(target, words))), holds), seeded(500))
})
