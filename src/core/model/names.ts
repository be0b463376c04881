import type { Model } from './model'
import { RModule } from './module'
import type { RObject } from './values'

/** A module's name as Ruby prints it, less addresses. */
export function nameOf(model: Model, module: RModule): string {
  if (module.name !== undefined) return module.name
  if (module.attached) return `#<Class:${objectName(model, module.attached)}>`
  if (module.refines) {
    return `#<refinement:${nameOf(model, module.refines.target)}@${nameOf(model, module.refines.holder)}>`
  }
  const builder = module.klass?.builtin === false ? module.klass.name : undefined
  return builder === undefined || builder.includes('>') ? '#<anonymous>' : `#<anonymous ${builder}>`
}

function objectName(model: Model, object: RObject): string {
  if (object instanceof RModule) return nameOf(model, object)
  return object === model.main ? 'main' : `#<${nameOf(model, model.classOf(object))}>`
}

/** `Invoice#total`, or `Invoice.find` for a method of a module's singleton class. */
export function methodName(model: Model, owner: RModule, name: string): string {
  return owner.attached instanceof RModule
    ? `${nameOf(model, owner.attached)}.${name}`
    : `${nameOf(model, owner)}#${name}`
}
