import type * as lookup from '../lookup'
import type { Sentence } from './answers'
import type { Paths } from './paths'

/** The analyser's sentence, with its links in the API's form. */
export function sentenceOf(paths: Paths, sentence: lookup.Sentence): Sentence {
  return sentence.map(({ text, code, at }) => ({ text, code, place: paths.place(at) }))
}
