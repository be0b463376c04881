import fc from 'fast-check'
import { expect, test } from 'vitest'
import { WordIndex } from '../../src/core/inference/indexes/words'

const PATHS = ['d', 'a', 'c', 'b']
const WORDS = ['one', 'two', 'three']

test('the index of words follows any edits, however far it had come', () => {
  const words = fc.shuffledSubarray(WORDS)
  const edits = fc.array(fc.tuple(fc.constantFrom(...PATHS), words, fc.boolean()))
  fc.assert(
    fc.property(edits, (all) => {
      const files = new Map(PATHS.map((path) => [path, WORDS]))
      const wordsOf = (path) => files.get(path)
      const index = new WordIndex(PATHS)
      for (const [path, now, goesOn] of all) {
        if (goesOn) index.extend(wordsOf)
        files.set(path, now)
        index.refresh(wordsOf)
      }
      for (const word of WORDS)
        expect(index.filesWith(word, wordsOf)).toEqual(PATHS.filter((path) => wordsOf(path).includes(word)))
    })
  )
})
