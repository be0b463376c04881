/** Tells which of the project's modules an update changed. */
import { ownEntries } from '../model/methods'
import type { RModule } from '../model/module'
import { kept, type Analysis } from './analysis'
import type { ModuleId } from './answers'

/** For each module, a text that differs whenever its superclass, its mixins or its method table does. */
export type Shapes = ReadonlyMap<ModuleId, string>

export const shapesOf = kept((analysis: Analysis): Shapes => {
  const { catalogue } = analysis
  const shapeOf = (module: RModule): string => {
    const mixins = module.mixins.map(({ kind, module: mixin }) => `${kind} ${catalogue.idOf(mixin)}`)
    const methods = ownEntries(module).map(({ name, kind, visibility }) => `${name} ${kind} ${visibility}`)
    return [...mixins, ...methods.sort()].join('\n')
  }
  const shapes = new Map<ModuleId, string>()
  for (const module of catalogue.touched()) {
    const id = catalogue.idOf(module)
    shapes.set(id, `${module.superclass ? catalogue.idOf(module.superclass) : ''}\n${shapeOf(module)}`)
    const classSide = module.singleton && shapeOf(module.singleton)
    if (classSide) shapes.set(`#<Class:${id}>`, classSide)
  }
  return shapes
})

export function changedModules(before: Shapes, after: Shapes): ModuleId[] {
  return [...new Set([...after.keys(), ...before.keys()])].filter((id) => before.get(id) !== after.get(id))
}
