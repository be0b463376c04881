import type { LadderOutline, Rung } from '../../graph/ladder/outline'
import type { RModule } from '../../model/module'
import type { Analysis } from '../analysis'
import { dependentsOf } from '../dependents'
import { chainsAround, rungsOf } from './rungs'

export function moduleOutline(analysis: Analysis, module: RModule): LadderOutline {
  const { catalogue } = analysis
  const { id, name } = catalogue.ref(module)
  const own = rungsOf(analysis, module.ancestors, 'plain').map((rung): Rung =>
    rung.spine && rung.figure.id === id ? { ...rung, mark: 'focus' } : rung
  )
  const found = dependentsOf(analysis, module)
  const dependents = (['superclass', 'include', 'prepend', 'extend'] as const).map((kind) => {
    // With `extend self` it is in the picture already.
    const others = found[kind].filter((dependence) => dependence.module !== module)
    return { kind, figures: others.map((dependence) => catalogue.ref(dependence.module)) }
  })
  return { title: name, ...chainsAround(analysis, module, own, 'plain'), dependents }
}
