import fc from 'fast-check'

export function seeded(runs: number) {
  const { FUZZ_SEED = 1, FUZZ_RUNS = runs } = process.env
  return { seed: Number(FUZZ_SEED), numRuns: Number(FUZZ_RUNS), includeErrorInReport: true }
}

/** The text with a few spans replaced by noise, by nothing, by one of `words`, or by other parts of itself. */
export function mutated(text: string, words = ['../', '<<<<<<< a\n', '(', '"', '\0']) {
  const piece = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 5 }),
    fc.constantFrom('', '\n', ...words),
    fc.nat(text.length).map((start) => text.slice(start, start + 30))
  )
  const edits = fc.array(fc.tuple(fc.noBias(fc.nat(text.length)), fc.nat(20), piece), { maxLength: 6 })
  return edits.map((all) => all.reduce((now, [at, cut, put]) => now.slice(0, at) + put + now.slice(at + cut), text))
}
