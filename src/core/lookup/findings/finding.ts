import type { CallSite, ConstantSite } from '../../inference'
import type { Resolution } from '../../model/resolve'
import type { Location } from '../../syntax/source'
import { listOf, say, type Sentence } from '../../text/sentence'
import type { Rule } from './rules'
import type { Appeal } from './test-only'

export interface Finding {
  readonly rule: Rule
  readonly severity: 'error' | 'warning'
  /** The method or the constant that it is about. */
  readonly name: string
  readonly message: Sentence
  readonly at: Location
  /** How many code points to mark. */
  readonly length: number
  /** The call or the constant that it is about, and for a call the lookup that shows it. */
  readonly site?: CallSite | ConstantSite | undefined
  readonly resolution?: Resolution
  /** For pasted text: a unified diff that cleans the whole file. */
  readonly cleaning?: string
  /** Set while the tests layer has yet to be asked about it. */
  readonly appeal?: Appeal | undefined
}

/** The end of a message; empty where nothing is near. */
export function didYouMean(names: readonly string[]): Sentence {
  const quoted = names.map((name) => say`${name}`)
  return names.length > 0 ? say` Did you mean ${listOf(quoted, 'or')}?` : []
}
