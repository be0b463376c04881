/** Where a method that was not found is instead. Explanations tell these clues, and remedies act on them. */
import { nestingOf } from '../../model/frame'
import { entryAt, search, type Found, type MethodEntry } from '../../model/methods'
import type { Mixin, RModule } from '../../model/module'
import { codeOf, inProject, isDef } from '../code'
import type { Situation } from '../situation'
import { locationOf, namespacesOf, subjectOf } from '../wording'

/** Whether the walk passed every ancestor without meeting the name, and nothing answered for it. */
export function foundNothing({ resolution, fails, site }: Situation): boolean {
  return fails && !resolution.stop && resolution.from === 0 && site?.name !== 'super'
}

/** The walk met only one of Ruby's own private methods, such as `Kernel#test`, which happens to have the name. */
export function metOnlyNamesake({ resolution: { status, found } }: Situation): boolean {
  return status === 'private' && found?.body.kind === 'builtin' && !found.entry.restriction?.cause
}

/** A method of the name that some other receiver has, unless every object has it. */
function offeredTo(situation: Situation, start: RModule): Found | undefined {
  const { name, resolution } = situation
  const found =
    foundNothing(situation) || metOnlyNamesake(situation)
      ? search(start.ancestors, name, 0, resolution.moment)
      : undefined
  return found && !resolution.chain.some(({ module }) => module === found.entry.owner) ? found : undefined
}

/** The call is on a class or a module, and its instances have the method. */
export function onInstanceSide(situation: Situation): Found | undefined {
  return situation.receiverModule && offeredTo(situation, situation.receiverModule)
}

/** The call is on an instance, and its class has the method. */
export function onClassSide(situation: Situation): Found | undefined {
  const { model, resolution, receiverModule } = situation
  const klass = resolution.start.attached ? resolution.start.superclass : resolution.start
  const found = klass && !receiverModule ? offeredTo(situation, model.singletonOf(klass)) : undefined
  // What every class has, such as `name` or `new`, is no sign of what was meant.
  return found && !model.core.Class.inherits(found.entry.owner) ? found : undefined
}

/** The method went one singleton class too far, as `def self.` inside `class << self` puts it. */
export function onSingletonOfSingleton(situation: Situation): MethodEntry | undefined {
  const { singleton } = situation.resolution.start
  return singleton && situation.receiverModule && foundNothing(situation)
    ? entryAt(singleton, situation.name)
    : undefined
}

/** The mixin that brought a found method into its chain, as the class itself wrote it. */
export function mixinOf({ chain, index }: Found): Mixin | undefined {
  return chain[index]?.via[0]
}

/** A module that the receiver mixes in, on either side, has the method for itself. */
export function onMixinItself(situation: Situation): { found: Found; mixin: Mixin } | undefined {
  const { model, resolution, receiverModule } = situation
  if (!foundNothing(situation) && !metOnlyNamesake(situation)) return undefined
  for (const { module, via } of [...(receiverModule?.ancestors ?? []), ...resolution.chain]) {
    const mixin = via.at(-1)
    if (!mixin?.cause || module === receiverModule) continue
    const found = offeredTo(situation, model.singletonOf(module))
    if (found && !model.core.Module.inherits(found.entry.owner) && !module.inherits(found.entry.owner)) {
      return { found, mixin }
    }
  }
  return undefined
}

/** A class or a module that the call is written inside, or that the receiver is named under, has the method. */
export function inEnclosingModule(situation: Situation): { found: Found; outer: RModule; inner: RModule } | undefined {
  const { model, resolution } = situation
  const inner = subjectOf(resolution.start)
  const nesting = writtenInside(situation)
  for (const outer of [...(nesting.includes(inner) ? nesting : []), ...namespacesOf(model, inner)]) {
    if (inner.inherits(outer) || resolution.start.inherits(outer)) continue
    const found = [outer, model.singletonOf(outer)]
      .map((start) => offeredTo(situation, start))
      .find((offer) => offer && !offer.entry.owner.builtin)
    if (found) return { found, outer, inner }
  }
  return undefined
}

function writtenInside({ program, site }: Situation): RModule[] {
  for (let scope = site?.scope; scope; scope = scope.parent) {
    const frame = scope.node.kind === 'class' || scope.node.kind === 'module' ? program.trace.runs.get(scope.node) : []
    if (frame?.[0]) return nestingOf(frame[0].lexical)
  }
  return []
}

/** The call has no receiver and stands in a module function, which runs here on the module itself. */
export function runningModuleFunction({ site, receiverModule, resolution }: Situation): MethodEntry | undefined {
  if (site?.node.kind !== 'call' || (site.node.receiver && site.node.receiver.kind !== 'self')) return undefined
  let scope = site.scope
  while (scope.node.kind === 'block' && scope.parent) scope = scope.parent
  if (!isDef(scope.node) || scope.node.receiver || !receiverModule || receiverModule.isClass) return undefined
  const entry = entryAt(resolution.start, scope.node.name)
  return entry?.body && codeOf(entry.body)?.node === scope.node && entryAt(receiverModule, entry.name)
    ? entry
    : undefined
}

/** The methods of the name in modules that this walk did not pass; the project's come first. */
export function namesakes({ program, model, name, resolution }: Situation): MethodEntry[] {
  const walked = new Set(resolution.chain.map(({ module }) => module))
  const entries = model.holdersOf(name).flatMap((module) => {
    const entry = !walked.has(module) ? entryAt(module, name) : undefined
    return entry?.body ? [entry] : []
  })
  const rank = (entry: MethodEntry): number => (inProject(program, locationOf(entry)) ? 0 : locationOf(entry) ? 1 : 2)
  return entries.sort((a, b) => rank(a) - rank(b))
}

/** The project's own among them. */
export function projectNamesakes(situation: Situation): MethodEntry[] {
  if (!foundNothing(situation)) return []
  const { program } = situation
  return namesakes(situation).filter((entry) => inProject(program, locationOf(entry)))
}

/** A refinement that has the method for this receiver, but is not in use at the call. */
export function inactiveRefinement(situation: Situation): MethodEntry | undefined {
  if (!foundNothing(situation)) return undefined
  const { start } = situation.resolution
  return namesakes(situation).find(({ owner }) => owner.refines && start.inherits(owner.refines.target))
}

/** The project's method that a call was meant for, though it is refused by a namesake of Ruby's. */
export function meantInstead(situation: Situation): Found | undefined {
  if (!metOnlyNamesake(situation)) return undefined
  const found = onInstanceSide(situation) ?? onClassSide(situation) ?? onMixinItself(situation)?.found
  return inProject(situation.program, found?.body.location) ? found : undefined
}

/** A `super` finds nothing, and the other side of the receiver's class has the name. */
export function superOnOtherSide({ model, name, site, fails, resolution }: Situation): Found | undefined {
  const { chain, stop, start } = resolution
  const otherSide = start.attached ? subjectOf(start) : model.singletonOf(start)
  const twin = fails && !stop && site?.name === 'super' ? search(otherSide.ancestors, name) : undefined
  return twin?.body.location && !chain.some(({ module }) => module === twin.target.owner) ? twin : undefined
}
