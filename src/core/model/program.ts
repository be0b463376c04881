import type { Steps } from '../steps'
import type { Parsed } from '../syntax/parser'
import type { Note, Workspace } from '../workspace'
import type { Lexical } from './frame'
import type { Model } from './model'
import type { RModule } from './module'
import type { Trace } from './trace'
import type { RObject, Value } from './values'

/** `tests` is the second layer: the base with tests, scripts, migrations and rake files loaded over it. */
export type Layer = 'base' | 'tests'

/** What a `method_missing` does with a name, as far as running it abstractly tells. */
export type MissingVerdict =
  | { readonly kind: 'refuses' }
  | { readonly kind: 'forwards'; readonly to: RModule | undefined; readonly name: string }
  | { readonly kind: 'answers' }
  | { readonly kind: 'unknown' }

/** A project, loaded and sealed: no question changes it. */
export interface Program {
  readonly workspace: Workspace
  readonly layer: Layer
  readonly model: Model
  readonly trace: Trace
  readonly notes: readonly Note[]
  readonly globals: ReadonlyMap<string, Value>
  /** The files that ran, in order, the project's and its dependencies' alike. */
  readonly loaded: readonly string[]
  /** The scope of a file's top level, for code that never ran. */
  readonly topLevel: Lexical
  /** Whether more was loaded than the project itself would load, for the sake of one question. */
  readonly isWidened?: boolean
  /** For a program that was stored: the indexes that were stored with it, by name. */
  readonly indexes?: ReadonlyMap<string, unknown>
  /** A file's tree, with the very nodes that the trace refers to. A template gives the Ruby inside it. */
  parsed(path: string): Parsed | undefined
  /** A file's text as the program knows it, without parsing it. */
  text(path: string): string | undefined
  /** The same, if the program has read it already. */
  knownText?(path: string): string | undefined
  /** Whether a file ran only for the sake of one that nothing requires. */
  isOptIn(path: string): boolean
  /** The layer in which a file's calls are answered. */
  layerOf(path: string): Layer
  /** Builds what an edit that is taken in place would otherwise wait for. */
  prepareEdits?(): Steps

  /** What a module's own `const_missing` gives for a name, if it has one and the code tells. Nothing that it does stays. */
  probeConstant(scope: RModule, name: string): Value | undefined
  /** What a call with no arguments gives on an object as loading left it, if the code tells. Nothing that it does stays. */
  probeReader(receiver: RObject, name: string): Value | undefined
  /** Runs the receiver's `method_missing` with a name, and then undoes all that it did. */
  probeMissing(start: RModule, name: string): MissingVerdict
}

/** Each key is written and read by one piece of code, which knows its type. */
export function storedIndex<T>({ indexes }: Pick<Program, 'indexes'>, key: string): T | undefined {
  return indexes?.get(key) as T | undefined
}
