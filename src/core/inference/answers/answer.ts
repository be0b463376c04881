import type { Lexical } from '../../model/frame'
import type { Found, MethodBody } from '../../model/methods'
import type { RModule } from '../../model/module'
import type { Resolution } from '../../model/resolve'
import type { AnyNode } from '../../syntax/nodes'
import type { Location } from '../../syntax/source'
import type { Sentence } from '../../text/sentence'
import type { CallSite, ConstantSite, FileSites } from '../indexes/sites'

/**
 * - `exact`: the code tells the receiver, and all outcomes are listed.
 * - `inferred`: it was followed through variables, parameters or results, and there may be others.
 * - `guess`: it is unknown, and the outcomes are the methods of that name, ranked.
 */
export type Certainty = 'exact' | 'inferred' | 'guess'

/** One way that a call ends. */
export interface Outcome {
  /** The first of `resolutions`. */
  readonly first: Resolution
  /** One for each class at which a walk with this end starts, the likeliest first. */
  readonly resolutions: readonly [Resolution, ...Resolution[]]
  /** The `start` of each resolution. Reading this costs no lookups. */
  readonly receivers: readonly RModule[]
  /** Whether the interpreter saw it happen while the program loaded. */
  readonly seen: boolean
}

export interface Answer {
  readonly certainty: Certainty
  /** What the certainty rests on, such as "`Invoice.find` returns an `Invoice`". */
  readonly basis: Sentence
  /** Distinct, the likeliest first. Empty where the receiver is unknown and no method has the name. */
  readonly outcomes: readonly Outcome[]
  /** For a guess with no outcome: how the call fails on what the receiver is presumed, but not known, to be. */
  readonly presumed?: readonly Outcome[] | undefined
}

/** A call `works` if it finds a method for any of its receivers. Only the answer can tell of an `unsettled` one. */
export type Survey = 'works' | 'unknown-receiver' | 'unsettled'

/** A method's only deed: it sends the call that it got to another object, or on under another name. */
export interface Passing {
  readonly by: 'delegate' | 'method_missing'
  /** The name that it sends. */
  readonly name: string
  /** The receiver, as the method's code has it. */
  readonly target: string
  readonly at: Location | undefined
  /** A guess, with no outcome, where that receiver is unknown. */
  readonly answer: Answer
}

/** A call that may run a given method. */
export interface Reach {
  readonly site: CallSite
  readonly answer: Answer
  /** The index of the outcome that runs it. Undefined for a guess that does not rank it among its likeliest. */
  readonly outcome: number | undefined
  /** For such a guess: the receiver for which it would run. */
  readonly supposed?: RModule
  /** Whether the site is a `new`, and `answer` that of its `initialize`. */
  readonly initialize: boolean
  /** Where the outcome is a forwarder: each step from there to the method. */
  readonly passings: readonly Passing[]
}

/** Where the lookup of a constant starts. */
export interface ConstantContext {
  readonly lexical: Lexical
  /** For `Scope::Name`: the module before the `::`, if the code tells it. `Object` for `::Name`. */
  readonly scope: RModule | undefined
}

/** What the calls of one program run. Every answer is worked out when it is first asked for, and then kept. */
export interface Inference {
  /** The calls and constants of a file, in the order of their names. This infers nothing. */
  sitesOf(path: string): FileSites
  /** The project's calls of a name. */
  sitesNamed(name: string): readonly CallSite[]
  /** The symbols of a file that name a method. */
  symbolsOf(path: string): readonly CallSite[]
  /** The project's symbols that name a method so. */
  symbolsNamed(name: string): readonly CallSite[]
  answer(site: CallSite): Answer
  /** Whether each call of a file may fail, at a fraction of the cost of its answer. */
  survey(path: string): ReadonlyMap<CallSite, Survey>
  /** Where a method that was found for `start`, for a call of the name `asked`, passes that call. */
  passingOf(start: RModule, found: Found, asked: string): Passing | undefined
  /** For a `new` that makes an instance: the lookup of `initialize`. */
  initializeOf(site: CallSite): Answer | undefined
  /** The project's calls and symbols that may run a body, under any of its names or through forwarders. */
  callersOf(body: MethodBody, name: string): readonly Reach[]
  contextOf(site: ConstantSite): ConstantContext
  /** The nodes that a site is in, from the file's top down to the site's own node. */
  enclosing(site: CallSite | ConstantSite): readonly AnyNode[]
  /** Builds the indexes that a first answer would otherwise wait for. Each step is short. */
  prepare(): Iterable<void>
}
