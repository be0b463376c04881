import { RModule } from '../model/module'
import type { Cause } from '../model/cause'
import type { Analysis } from './analysis'

export interface Dependence {
  /** For an `extend`, the module that was extended; a single object is represented by its singleton class. */
  readonly module: RModule
  readonly cause: Cause | undefined
}

/** What inherits a module or mixes it in directly: the project's own first, then by name. */
export function dependentsOf(
  { catalogue }: Analysis,
  target: RModule
): Record<'superclass' | 'include' | 'prepend' | 'extend', Dependence[]> {
  const sorted = (found: readonly Dependence[]): Dependence[] =>
    [...new Map(found.map((dependence) => [dependence.module, dependence])).values()]
      .map((dependence) => {
        const { origin, name } = catalogue.ref(dependence.module)
        return { dependence, key: `${origin === 'project' ? 0 : 1}${name.startsWith('#') ? 1 : 0}${name}` }
      })
      .sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key)))
      .map(({ dependence }) => dependence)
  const uses = (kind: 'include' | 'prepend'): Dependence[] =>
    target.uses.filter((use) => use.kind === kind).map(({ host, cause }) => ({ module: host, cause }))
  const subclasses = target.subclasses.filter(({ kind }) => kind === target.kind)
  const extenders = uses('include').filter(({ module }) => module.attached)
  return {
    superclass: sorted(subclasses.map((module) => ({ module, cause: module.cause }))),
    include: sorted(uses('include').filter(({ module }) => !module.attached)),
    prepend: sorted(uses('prepend')),
    extend: sorted(
      extenders.map(({ module, cause }) => ({
        module: module.attached instanceof RModule ? module.attached : module,
        cause
      }))
    )
  }
}
