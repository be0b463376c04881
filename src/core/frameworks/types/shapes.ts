import type { Model } from '../../model/model'
import { RModule } from '../../model/module'

/** An instance of a class or of its subclasses; with `elements`, a collection of those. */
export interface Shape {
  readonly instanceOf: RModule
  readonly elements?: RModule | undefined
}

export interface DeclaredCall {
  /** The receiver's class, or its singleton class. */
  readonly start: RModule
  readonly name: string
  /** Undefined after a splat. */
  readonly count: number | undefined
  readonly hasBlock: boolean
  /** What the receiver holds, if it is a collection. */
  readonly elements: () => RModule | undefined
}

/** A class whose instances lend their variables; with `method`, as that method sets them. */
export interface Lender {
  readonly klass: RModule
  readonly method?: string
}

export function isKindOf(model: Model, module: RModule, path: string): boolean {
  const ancestor = model.moduleAt(path)
  return ancestor !== undefined && module.inherits(ancestor)
}

/** The module that a singleton class belongs to. */
export function attachedModule({ attached }: RModule): RModule | undefined {
  return attached instanceof RModule ? attached : undefined
}

export function names(list: string): ReadonlySet<string> {
  return new Set(list.trim().split(/\s+/))
}
