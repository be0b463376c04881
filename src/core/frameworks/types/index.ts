import type { RModule } from '../../model/module'
import type { Program } from '../../model/program'
import { blockSelf } from './blocks'
import { recordResult } from './records'
import type { DeclaredCall, Lender, Shape } from './shapes'
import { Views } from './views'

export type { DeclaredCall, Lender, Shape } from './shapes'

/** What frameworks do at run time that inference cannot follow in their source. Undefined means no opinion. */
export interface FrameworkTypes {
  result(call: DeclaredCall): Shape | undefined
  /** `self` in a block or a lambda that is given to a macro. `start` is the class of the macro's receiver. */
  blockSelf(start: RModule, macro: string): Shape | undefined
  /** The classes that `self` may be an instance of in a template. */
  templateSelf(path: string): readonly RModule[] | undefined
  /** Where the instance variables that a file reads but never sets come from, the likeliest first. */
  variableSources(path: string): readonly Lender[]
}

export function frameworkTypes(program: Program): FrameworkTypes {
  const views = new Views(program)
  return {
    result: (call) => recordResult(program.model, call),
    blockSelf: (start, macro) => blockSelf(program.model, start, macro),
    templateSelf: (path) => views.selfIn(path),
    variableSources: (path) => views.lendersTo(path)
  }
}
