/** Where loading stood between the statements of the project's class bodies, so that a `def` can be put in later. */
import type { Cause } from '../../model/cause'
import type { Frame, Lexical } from '../../model/frame'
import { RModule } from '../../model/module'
import type { ScopeNode } from '../../syntax/nodes'
import { awaitedBy, isDoubtfulModule } from '../doubt/conditional'
import type { Runtime } from '../runtime'

export interface Mark {
  /** The model's clock. */
  readonly time: number
  /** The time that was given to the statement after it, if that is a `def` which was put in later. */
  readonly putInAt?: number
  readonly mode: Lexical['mode']
  readonly modeCause: Cause | undefined
}

/** One before each statement, and one after the last. A body that ran twice, or under any doubt, has fewer. */
export const marks = (): Map<ScopeNode, Mark[]> => new Map()

/** The list to mark for a body that is about to run, if it is worth keeping one. */
export function marksFor(rt: Runtime, { node, source }: Frame): Mark[] | undefined {
  if (!rt.trace || rt.probe || node.kind === 'program' || source.origin || !rt.isProjectFile(source.path))
    return undefined
  const all = rt.cache(marks)
  const isFirst = !all.has(node)
  all.set(node, [])
  return isFirst ? all.get(node) : undefined
}

export function mark(rt: Runtime, list: Mark[], { self, lexical, hasOwnFuel }: Frame): void {
  const isSure = self instanceof RModule && hasOwnFuel && !isDoubtfulModule(rt, self) && !awaitedBy(rt, self)
  if (isSure) list.push({ time: rt.model.clock, mode: lexical.mode, modeCause: lexical.modeCause })
}
