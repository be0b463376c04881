import type { ModuleKind } from '../../graph/scene'

/** Relative to the open folder for a file inside it, else absolute. Always written with `/`. */
export type FilePath = string

/** A module's name as Ruby prints it, with `~2`, `~3` and so on where several share it. It survives a reload. */
export type ModuleId = string

/** Lines and columns count from 1, columns in Unicode code points. */
export interface Place {
  readonly file: FilePath
  readonly line: number
  readonly column: number
}

export type Origin = 'project' | 'gem' | 'builtin'

export interface ModuleRef {
  readonly id: ModuleId
  readonly name: string
  readonly kind: ModuleKind
  readonly origin: Origin
}

export type Visibility = 'public' | 'protected' | 'private'

/** A piece of a sentence: plain words, code, or a link to a line. */
export interface Phrase {
  readonly text: string
  readonly code?: boolean
  readonly place?: Place
}

export type Sentence = readonly Phrase[]

/** One line on the way to a change of the model. */
export interface CauseFrame {
  /** What ran there, such as `include` or `Billable.included`. */
  readonly label: string
  readonly place: Place
  /** The text of that line, trimmed. */
  readonly code: string
  readonly inProject: boolean
}
