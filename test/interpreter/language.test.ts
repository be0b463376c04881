import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { loadRuby } from '../support/load'
import { inspectInRuby } from '../support/ruby'

/** One program a line, whose value must be the one that CRuby gives. */
const programs = readFileSync(new URL('language.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n')

async function agrees(program) {
  const { globals } = await loadRuby(`$result = (${program}).inspect`)
  expect(globals.get('$result').text).toBe(await inspectInRuby(program))
}

test.each(programs)('%s', { timeout: 60_000 }, agrees)

const numbers = Array.from({ length: 300 }, (_, index) => index * 2 ** (index % 40) - 100)
const pairs = numbers.map((number, index) => `${index % 290} => ${number}`)

test.each([
  't = [ITEMS]; [t.size, t.first, t.last, t.sum]',
  '[[ITEMS, :last], [ITEMS, 1.5], [ITEMS, *[1, 2]]].map { |t| [t.size, t[299], t.last] }',
  'def t = { PAIRS }; u = t; u[7] = 0; [t.size, t[1], t[7], t.keys.first(2), u[7], t.replace(1 => 2), t == t]',
  '[{ PAIRS, last: 1 }, { PAIRS, 1 => nil }, { PAIRS, **{ 2 => 3 } }].map { |t| [t.size, t[1], t[2], t[:last]] }'
])('with long tables of integers: %s', { timeout: 60_000 }, (program) =>
  agrees(program.replaceAll('ITEMS', numbers.join(', ')).replaceAll('PAIRS', pairs.join(', ')))
)
