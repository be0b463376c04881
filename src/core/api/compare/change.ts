import type { Callback } from '../../model/callbacks'
import type { Found, MethodEntry } from '../../model/methods'
import type { Ancestor, RModule } from '../../model/module'
import type { Finding } from '../answers'
import type { ReportedChange } from '../answers/diff'
import type { Pairing } from './pairing'
import type { Blame, Version } from './version'

export interface Versions {
  readonly before: Version
  readonly after: Version
  readonly pairing: Pairing
}

/** One module, or one singleton class, in both versions. */
export interface Pair {
  readonly old: RModule
  readonly now: RModule
}

interface Common extends Pick<ReportedChange, 'name' | 'before' | 'after' | 'certain'> {
  /** In the new version, unless only the old one has it. */
  readonly module: RModule | undefined
  readonly blame: Blame
}

/** What a call runs: the method that is found, and then those that `super` reaches. */
export type Run = readonly Found[]

/** A difference, with what is needed to put it in words. */
export type Change = Common &
  (
    | { readonly kind: 'module' | 'superclass' | 'order' }
    | { readonly kind: 'ancestor'; readonly place: Ancestor }
    | { readonly kind: 'method' | 'body'; readonly old: MethodEntry | undefined; readonly now: MethodEntry | undefined }
    | { readonly kind: 'winner' | 'super'; readonly old: Run; readonly now: Run }
    | { readonly kind: 'hides'; readonly winner: Found; readonly hidden: Found }
    | {
        readonly kind: 'callback'
        readonly now: Callback | undefined
        readonly isRoutine: boolean
        readonly neighbour?: string
      }
    | { readonly kind: 'call'; readonly finding: Finding }
  )

export type ChangeOf<Kind extends Change['kind']> = Change & { readonly kind: Kind }
