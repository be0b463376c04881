/** Which methods stand before and behind a method, in the chains that hold its owner. */
import type { Cause } from '../../model/cause'
import { entryAt, search, type MethodEntry } from '../../model/methods'
import type { Model } from '../../model/model'
import { methodsByFile } from '../../model/written'
import { RModule } from '../../model/module'
import type { Program } from '../../model/program'
import { originOf } from '../cause'
import { replacedBy } from '../clues/rivals'
import { actionAt, codeOf, inProject, isCall, spotAt } from '../code'

/** A class stands for itself. A mixin's place, and so what it hides, differs from one class to the next. */
function hostsOf(owner: RModule): RModule[] {
  const target = owner.refines?.target
  if (owner.isClass || target) return [target ?? owner]
  return [...new Set([owner, ...owner.copies.map(({ host }) => host)])]
}

/** The methods that would run if an entry were not there: the one that it replaced, or the next in each chain. */
export function overriddenBy(model: Model, entry: MethodEntry): MethodEntry[] {
  const { owner, name, body } = entry
  const replaced = replacedBy(entry)
  if (replaced && !entry.exhaustive) return [replaced]
  if (model.holdersOf(name).every((holder) => holder === owner)) return []
  const next = hostsOf(owner).flatMap(({ ancestors }) => {
    const place = ancestors.findIndex(({ module }) => module === owner)
    const found = search(ancestors, name, place + 1)
    return found && found.body !== body ? [found.target] : []
  })
  return [...new Set(next)]
}

/** The methods that come before an entry in some chain: in subclasses, includers, and what those mix in. */
export function overridersOf(model: Model, entry: MethodEntry): MethodEntry[] {
  const { owner, name, body } = entry
  const isBefore = (module: RModule): boolean =>
    hostsOf(module).some(({ ancestors }) => {
      const place = ancestors.findIndex((ancestor) => ancestor.module === module)
      return ancestors.some((ancestor, index) => index > place && ancestor.module === owner)
    })
  return model.holdersOf(name).flatMap((module) => {
    const other = module === owner ? undefined : entryAt(module, name)
    return other?.body && other.body !== body && isBefore(module) ? [other] : []
  })
}

/**
 * A column's reader, and code that a gem's macro writes, also take the project's line. Of those, only a method that the
 * line names is the project's, as in `delegate :errors`.
 */
export function isProjectMethod(program: Program, { body, name, cause }: MethodEntry): boolean {
  const at = body?.location
  if (!body || !at || body.kind === 'generated' || !inProject(program, at)) return false
  const source = codeOf(body)?.source
  if (source && !source.origin && inProject(program, { file: source.path })) return true
  if (source?.origin?.counted && inProject(program, cause?.caller?.at) && !isMacro(program, cause?.caller)) return true
  const call = spotAt(program, originOf(program, cause), isCall)
  const text = call?.source.text.slice(call.node.start, call.node.end) ?? ''
  return text.split(/[^\p{L}\d_?!]+/u).includes(name.replace(/=$/, ''))
}

/** Whether a line leaves it to another method to evaluate code, rather than doing so itself. */
function isMacro(program: Program, link: Cause | undefined): boolean {
  return !link || !actionAt(program, link.at)?.endsWith('eval')
}

/** The methods of gems and of Ruby that one of the project's hides. */
export function foreignHiddenBy(program: Program, entry: MethodEntry): MethodEntry[] {
  const hidden = inProject(program, entry.body?.location) ? overriddenBy(program.model, entry) : []
  return hidden.length > 0 && isProjectMethod(program, entry)
    ? hidden.filter((other) => !isProjectMethod(program, other))
    : []
}

/** The methods that are in force, by the file that their bodies are in. */
export function methodsWrittenIn(model: Model, file: string): readonly MethodEntry[] {
  return methodsByFile(model).get(file) ?? []
}

/** Whether a method belongs to one object alone, other than a class or a module. */
export function isOnOneObject({ owner: { attached } }: MethodEntry): boolean {
  return attached !== undefined && !(attached instanceof RModule)
}
