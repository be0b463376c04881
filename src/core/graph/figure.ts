import type { ModuleKind } from './scene'

/** What a picture needs to know of a module. */
export interface Figure {
  readonly id: string
  readonly name: string
  readonly kind: ModuleKind
  readonly origin: 'project' | 'gem' | 'builtin'
}
