import { readdirSync, readFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { inspectLoaded } from '../support/load'
import { runRuby } from '../support/ruby'

const folder = new URL('expressions/', import.meta.url)

const outcomeOf = (line) => `begin\n(${line}).inspect\nrescue => error\n"raises #{error.class}"\nend`

/** Up to two variants of a program, each with an unknown in place of one literal. */
function withOneHidden(line) {
  const literals = [...line.matchAll(/"(?:\\.|[^"\\])*"|(?<=[([ ])(?:-?\d+|:[a-z]+)(?=[,)\]])/g)]
  const every = Math.ceil(literals.length / 2)
  return literals
    .filter((_, index) => index % every === 0)
    .map(({ index, 0: text }) => `${line.slice(0, index)}Missing.value${line.slice(index + text.length)}`)
}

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

  test('gives the same value or none, when one operand is hidden', { timeout: 120_000 }, async () => {
    // A branch that only raises adds nothing, so programs that raise are left out.
    const trials = lines.flatMap((line, index) =>
      answers[index].startsWith('"raises') || line.includes('rescue')
        ? []
        : withOneHidden(line).map((hidden) => [hidden, answers[index]])
    )
    expect(trials.length).toBeGreaterThan(0)
    for (const [hidden, answer] of trials) {
      expect.soft([answer, 'unknown'], hidden).toContain(await inspectLoaded(`(${hidden}).inspect`))
    }
  })
})

test('inspects and takes keywords as older versions of Ruby do', async () => {
  const program = 'require "set"; [{a: 1, "b" => 2}, Set[1], Struct.new(:a).new(a: 1).a].inspect.to_sym'
  expect(await inspectLoaded(program, {}, { rubyVersion: '3.1.2' })).toBe(
    ':"[{:a=>1, \\"b\\"=>2}, #<Set: {1}>, {:a=>1}]"'
  )
})
