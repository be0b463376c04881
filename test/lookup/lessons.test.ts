import { describe, expect, it } from 'vitest'
import { LESSONS } from '../../src/core/lookup/lessons'
import { inspectInRuby } from '../support/ruby'
import { analyse, findings, lookUp } from './analyse'

describe.each(LESSONS)('the lesson $id', ({ source }) => {
  const lines = source.split('\n')
  const claims = lines.flatMap((text, index) => {
    const [, code, claim] = /^(\S.*?) +# (?:=> )?((?<==> ).*|raises \w+)$/.exec(text) ?? []
    return code ? [{ code, claim, line: index + 1 }] : []
  })
  const failing = claims.filter(({ claim }) => claim.startsWith('raises'))

  it('says what Ruby does', async () => {
    expect(claims.length).toBeGreaterThan(1)
    for (const { claim, line } of claims) {
      const before = lines.slice(0, line - 1).filter((text) => !text.includes('# raises'))
      expect(await inspectInRuby([...before, lines[line - 1]].join('\n')), `line ${line}`).toBe(claim)
    }
  })

  it('has its failures found and explained', () => {
    const errors = findings(source).filter(({ severity }) => severity === 'error')
    expect(errors).toHaveLength(failing.length)
    for (const { name, line } of errors) expect(lookUp(analyse(source), name, line)[0].ids).not.toEqual([])
  })
})
