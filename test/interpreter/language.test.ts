import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { loadRuby } from '../support/load'
import { inspectInRuby } from '../support/ruby'

/** One program a line, whose value must be the one that CRuby gives. */
const programs = readFileSync(new URL('language.txt', import.meta.url), 'utf8')
  .trim()
  .split('\n')

test.each(programs)('%s', { timeout: 60_000 }, async (program) => {
  const { globals } = await loadRuby(`$result = (${program}).inspect`)
  expect(globals.get('$result').text).toBe(await inspectInRuby(program))
})
