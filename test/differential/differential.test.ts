import fc from 'fast-check'
import { expect, test } from 'vitest'
import { programs } from './programs'
import { reportsOf } from './reports'

// EIGENSCOPE_PROGRAMS=10000 makes it long, and EIGENSCOPE_SEED picks other programs.
const numRuns = Number(process.env.EIGENSCOPE_PROGRAMS ?? 150)
const seed = Number(process.env.EIGENSCOPE_SEED ?? 1)

test(`${numRuns} random programs build the model that CRuby builds`, { timeout: 60_000 + numRuns * 1000 }, async () => {
  const agrees = fc.asyncProperty(programs, async (source) => {
    const { ours, theirs } = await reportsOf(source)
    expect(ours).toEqual(theirs)
  })
  await fc.assert(agrees, { numRuns, seed })
})
