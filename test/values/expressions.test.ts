import { readdirSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { inspectLoaded } from '../support/load'
import { runRuby } from '../support/ruby'

const folder = new URL('expressions/', import.meta.url)

const outcomeOf = (line) => `begin\n(${line}).inspect\nrescue => error\n"raises #{error.class}"\nend`

// Each line of each file is a program, whose value or error must be Ruby's.
describe.each(readdirSync(folder))('%s', (file) => {
  const lines = readFileSync(new URL(file, folder), 'utf8').trim().split('\n')

  let answers

  beforeAll(async () => {
    const { output, error } = await runRuby(lines.map((line) => `puts((${outcomeOf(line)}).inspect)`).join('\n'))
    expect(error).toBeUndefined()
    answers = output.split('\n')
  }, 60_000)

  test.each(lines)('%s', async (line) => {
    expect(await inspectLoaded(outcomeOf(line))).toBe(answers[lines.indexOf(line)])
  })
})

test('inspects and takes keywords as older versions of Ruby do', async () => {
  const program = 'require "set"; [{a: 1, "b" => 2}, Set[1], Struct.new(:a).new(a: 1).a].inspect.to_sym'
  expect(await inspectLoaded(program, {}, { rubyVersion: '3.1.2' })).toBe(
    ':"[{:a=>1, \\"b\\"=>2}, #<Set: {1}>, {:a=>1}]"'
  )
})
