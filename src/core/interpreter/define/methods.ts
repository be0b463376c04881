import type { Frame, Lexical } from '../../model/frame'
import { hasGap } from '../../model/gaps'
import {
  entryAt,
  entryIn,
  firstEntry,
  search,
  type EntryDetails,
  type MethodBody,
  type MethodEntry,
  type Visibility
} from '../../model/methods'
import type { RModule } from '../../model/module'
import { methodName } from '../../model/names'
import { RObject, RSymbol } from '../../model/values'
import { awaitedBy, isDoubtfulModule, tracked } from '../doubt/conditional'
import { addGapNamed } from '../doubt/gaps'
import { HOLE } from '../doubt/sketches'
import { projectMethods } from '../doubt/unread-calls'
import type { Runtime } from '../runtime'
import { failIfAwaited, refuseIfFrozenAndAwaited } from '../state/exceptions'
import { observeBody } from '../state/observations'

/** An entry is kept for good, so it costs more than a call: an endless loop must end before memory does. */
const FUEL_PER_ENTRY = 20

export const ALWAYS_PRIVATE = new Set([
  'initialize',
  'initialize_copy',
  'initialize_clone',
  'initialize_dup',
  'respond_to_missing?'
])

function setEntry(rt: Runtime, owner: RModule, name: string, details: EntryDetails): MethodEntry | undefined {
  rt.effects++
  if (rt.probe) return undefined
  rt.limits.spend(FUEL_PER_ENTRY)
  refuseIfFrozenAndAwaited(rt, owner.attached ?? owner)
  const once = awaitedBy(rt, owner)
  const entry = rt.model.setMethod(
    owner,
    name,
    once ? { ...details, once } : details,
    'cause' in details ? details.cause : rt.cause()
  )
  entry.conditional ||= isDoubtfulModule(rt, owner)
  return tracked(rt, entry)
}

const HOOKS = {
  added: ['method_added', 'singleton_method_added'],
  removed: ['method_removed', 'singleton_method_removed'],
  undefined: ['method_undefined', 'singleton_method_undefined']
} as const

function announce(rt: Runtime, owner: RModule, event: keyof typeof HOOKS, name: string): void {
  if (rt.probe) return
  const [hook, singletonHook] = HOOKS[event]
  const { effects, model } = rt
  const { clock } = model
  rt.callHook(owner.attached ?? owner, owner.attached ? singletonHook : hook, name)
  // A hook that acts on one of a module's methods may act on any.
  if (rt.effects !== effects || model.clock !== clock) model.consult(owner)
}

function remember(rt: Runtime, owner: RModule, name: string, body: MethodBody): void {
  const overrides = rt.overridesByName.get(name)
  const override = overrides?.get(methodName(rt.model, owner, name))
  if (override) rt.overrides.set(body, override)
  observeBody(rt, body)
  if (body.kind === 'def' && rt.isProjectFile(body.source.path) && !rt.state(projectMethods).get(name)?.push(owner))
    rt.state(projectMethods).set(name, [owner])
}

/** Adds a method, and tells `method_added`. */
export function defineMethod(
  rt: Runtime,
  owner: RModule,
  name: string,
  details: EntryDetails & { body: MethodBody }
): void {
  if (name.includes(HOLE)) return addGapNamed(rt, owner, 'a method is defined under a name that is not known', name)
  const isPrivate = ALWAYS_PRIVATE.has(name) && owner.kind !== 'singleton'
  if (!setEntry(rt, owner, name, isPrivate ? { ...details, visibility: 'private' } : details)) return
  remember(rt, owner, name, details.body)
  announce(rt, owner, 'added', name)
}

/** Adds a method under the mode that a bare `private` or `module_function` has set in a scope. */
export function defineUnderMode(
  rt: Runtime,
  owner: RModule,
  name: string,
  details: EntryDetails & { body: MethodBody },
  scope: Lexical | undefined
): void {
  if (!scope || scope.mode === 'public') return defineMethod(rt, owner, name, details)
  const { mode, modeCause } = scope
  const visibility: Visibility = mode === 'module_function' ? 'private' : mode
  const restriction = modeCause && { by: mode, cause: modeCause }
  defineMethod(rt, owner, name, { ...details, visibility, restriction })
  if (mode !== 'module_function') return
  defineMethod(rt, rt.model.singletonOf(owner), name, { body: details.body, copiedFrom: entryAt(owner, name) })
}

/** The scope whose mode reaches `attr_*` and `define_method`: only the module's own body. */
export function scopeOfBody({ self, lexical, ownsLexical }: Frame, module: RModule): Lexical | undefined {
  return ownsLexical && self === module && lexical.module === module ? lexical : undefined
}

/** Where a `def` goes. */
export function definee(rt: Runtime, { module, instance }: Lexical): RModule | undefined {
  if (instance === undefined) return module
  return instance instanceof RObject ? rt.model.singletonOf(instance) : undefined
}

/** Where another entry of that name shares the definition already, Ruby leaves it as it is, visibility and all. */
function isRedundant(owner: RModule, name: string, original: MethodEntry): boolean {
  const existing = entryAt(owner, name)
  return existing !== original && existing?.body === original.body
}

const isAliasIntoModule = (entry: MethodEntry): boolean => entry.kind === 'alias' && !entry.originalOwner.isClass

/** Gives `owner` a method that shares another's definition. */
export function copyMethod(
  rt: Runtime,
  owner: RModule,
  name: string,
  original: MethodEntry,
  body: MethodBody,
  scope?: Lexical
): void {
  const { originalName, originalOwner } = original
  const details = { body, originalName, copiedFrom: original }
  if (isRedundant(owner, name, original)) return announce(rt, owner, 'added', name)
  if (entryAt(owner, name) === original) {
    // Copied onto itself, an entry takes the new visibility and is otherwise what it was.
    const { kind, copiedFrom } = original
    return defineUnderMode(rt, owner, name, { ...details, kind, originalOwner, copiedFrom }, scope)
  }
  // `super` goes on after the copy, unless the original is an alias of a module's method.
  defineUnderMode(rt, owner, name, isAliasIntoModule(original) ? { ...details, originalOwner } : details, scope)
}

/** The first entry for a name from a place in a module's chain, even a visibility change of a method that is gone. */
function entryFrom(module: RModule | undefined, name: string, from = 0): MethodEntry | undefined {
  return module && firstEntry(module.ancestors, name, from)?.entry
}

/** Besides its own chain, a module sees `Object`, and a refinement its target. */
function fallbackOf(rt: Runtime, module: RModule): RModule | undefined {
  return module.refines?.target ?? (module.isClass ? undefined : rt.model.core.Object)
}

/** Notes every chain in which a statement about one of a module's methods may look for it. */
function consultAround({ model }: Runtime, module: RModule, name: string): void {
  for (const start of [module, module.refines?.target, model.core.Object]) if (start) model.consultFrom(start, name)
}

const originOf = (module: RModule): number => module.ancestors.findIndex((ancestor) => ancestor.module === module)
const mayHave = (module: RModule, name: string): boolean =>
  module.ancestors.some((ancestor) => hasGap(ancestor.module, name))

function failToFind(rt: Runtime, module: RModule, name: string): void {
  if (!mayHave(module, name)) failIfAwaited(rt, 'NameError', `undefined method '${name}'`, { name: RSymbol.of(name) })
}

export function aliasMethod(rt: Runtime, owner: RModule, newName: string, oldName: string): void {
  consultAround(rt, owner, oldName)
  // For a module, Ruby follows no visibility change into Object or out of it.
  const isRestricted = [owner, rt.model.core.Object].some((one) => entryFrom(one, oldName)?.kind === 'visibility')
  const fallback = isRestricted ? owner.refines?.target : fallbackOf(rt, owner)
  const found = search(owner.ancestors, oldName) ?? (fallback && rt.model.find(fallback, oldName))
  if (!found) {
    // The alias exists in Ruby if the original does, though we cannot say what it runs.
    const body: MethodBody = { kind: 'generated', location: rt.here(), arity: -1, returns: undefined, run: undefined }
    if (oldName.includes(HOLE) || mayHave(owner, oldName)) defineMethod(rt, owner, newName, { kind: 'alias', body })
    return failToFind(rt, owner, oldName)
  }
  const { target, body } = found
  // Of several visibility changes on the way to the body, Ruby takes the last; an alias of a module's method counts.
  const passed = found.chain.slice(found.index, found.targetIndex).flatMap((place) => entryIn(place, oldName) ?? [])
  const { visibility, restriction } = (isAliasIntoModule(target) ? undefined : passed.at(-1)) ?? target
  // An alias of a class's own method is a copy of it.
  const isCopy = target.owner.isClass && target.originalOwner === target.owner
  if (isCopy && isRedundant(owner, newName, target)) {
    // The entry stays, but its `super` now goes on from where the original sits.
    const existing = entryAt(owner, newName)
    if (existing?.originalOwner !== target.owner)
      setEntry(rt, owner, newName, { ...existing, originalOwner: target.owner })
    return announce(rt, owner, 'added', newName)
  }
  const { originalName } = target
  // A module's alias of a method of Object's loses that class when a module gives it yet another name.
  const isRenamed = !target.owner.isClass && !owner.isClass && target !== entryAt(owner, newName)
  const originalOwner = isRenamed && target.originalOwner.isClass ? owner : target.originalOwner
  const details = { kind: 'alias', body, originalName, originalOwner, visibility, restriction } as const
  defineMethod(rt, owner, newName, { ...details, copiedFrom: target })
}

/** `by` is the method that was called to do it. */
export function setVisibility(rt: Runtime, owner: RModule, name: string, visibility: Visibility, by: string): void {
  consultAround(rt, owner, name)
  const entry = entryFrom(owner, name, originOf(owner)) ?? entryFrom(fallbackOf(rt, owner), name)
  if (!entry || entry.kind === 'undefined') return failToFind(rt, owner, name)
  if (entry.visibility === visibility) return
  const restriction = { by, cause: rt.cause() }
  if (entry === entryAt(owner, name)) {
    const changed = setEntry(rt, owner, name, { ...entry, visibility, restriction, exhaustive: false })
    // Rival definitions that are all restricted alike stay rivals of the same standing.
    if (changed && entry.conditional && !isDoubtfulModule(rt, owner)) restrictRivals(changed, entry)
  } else if (setEntry(rt, owner, name, { kind: 'visibility', visibility, restriction })) {
    announce(rt, owner, 'added', name)
  }
}

function restrictRivals(changed: MethodEntry, entry: MethodEntry): void {
  const { visibility, restriction } = changed
  const restricted = (rival: MethodEntry | undefined, isRival: boolean): MethodEntry | undefined =>
    rival?.body && isRival
      ? {
          ...rival,
          visibility,
          restriction,
          previous: restricted(rival.previous, rival.conditional && !rival.exhaustive)
        }
      : rival
  changed.exhaustive = entry.exhaustive
  changed.previous = restricted(entry.previous, !entry.exhaustive)
}

/** The named form of `module_function`: the method becomes private, and the module gets a public copy. */
export function copyAsModuleFunction(rt: Runtime, owner: RModule, name: string): void {
  setVisibility(rt, owner, name, 'private', 'module_function')
  const singleton = rt.model.singletonOf(owner)
  const entries = owner.ancestors.map((place) => entryIn(place, name))
  const first = entries.find((entry) => entry && entry.kind !== 'visibility')
  if (!first && entries.at(-1)) {
    // The chain ends in a visibility change of a method of Object's, and that change is what Ruby copies.
    // A change that the singleton class has already counts as the same definition, and stays as it is.
    const isThere = entryAt(singleton, name)?.kind === 'visibility'
    if (isThere || setEntry(rt, singleton, name, { kind: 'visibility' })) announce(rt, singleton, 'added', name)
    return
  }
  const original = first ?? rt.model.find(rt.model.core.Object, name)?.target
  if (original?.body) copyMethod(rt, singleton, name, original, original.body)
  else failToFind(rt, owner, name)
}

export function undefineMethod(rt: Runtime, owner: RModule, name: string): void {
  consultAround(rt, owner, name)
  const entry = entryFrom(owner, name) ?? entryFrom(owner.refines?.target, name)
  if ((!entry || entry.kind === 'undefined') && !mayHave(owner, name)) return failToFind(rt, owner, name)
  if (setEntry(rt, owner, name, { kind: 'undefined' })) announce(rt, owner, 'undefined', name)
}

export function removeMethod(rt: Runtime, owner: RModule, name: string): void {
  consultAround(rt, owner, name)
  const entry = entryAt(owner, name)
  if (!entry || entry.kind === 'undefined') {
    return failIfAwaited(rt, 'NameError', `method '${name}' not defined`, { name: RSymbol.of(name) })
  }
  if (setEntry(rt, owner, name, { kind: 'removed' })) announce(rt, owner, 'removed', name)
}
