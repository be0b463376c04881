/** Puts a plain `def` into a sealed model, or takes one out, where loading would have done nothing else differently. */
import { probeCall } from '../interpreter/calls/probe'
import { ALWAYS_PRIVATE } from '../interpreter/define/methods'
import { projectMethods } from '../interpreter/doubt/unread-calls'
import type { Runtime } from '../interpreter/runtime'
import { marks, type Mark } from '../interpreter/state/marks'
import type { Frame } from '../model/frame'
import { newEntry, type MethodBody, type MethodEntry } from '../model/methods'
import { RModule } from '../model/module'
import { methodName } from '../model/names'
import { isUncertain, RSymbol } from '../model/values'
import { amendWritten } from '../model/written'
import type { Redefinition } from '../syntax/edit'
import type { DefNode } from '../syntax/nodes'
import { statementsOf } from '../syntax/walk'
import { ownLocations } from './lines'

/** The change to make once the tree has taken in the edit; undefined where only a new load can tell what it does. */
export function planRedefinitions(rt: Runtime, all: readonly Redefinition[]): (() => void) | undefined {
  const plans = all.map((one) => plan(rt, one))
  const added = all.flatMap(({ statements }) => statements.flatMap(({ node, was }) => (was === undefined ? node : [])))
  const areDistinct = new Set(added.map((node) => node.kind === 'def' && node.name)).size === added.length
  if (!areDistinct || plans.includes(undefined)) return undefined
  return () => plans.forEach((apply) => apply?.())
}

function plan(rt: Runtime, { node, statements, removed }: Redefinition): (() => void) | undefined {
  const before = rt.cache(marks).get(node)
  const [frame] = rt.trace?.runs.get(node) ?? []
  if (!frame || before?.length !== statementsOf(node.body).length + 1) return undefined
  const gone = removed.map((method) => ownerOf(rt, frame, method)?.methods.get(method.name))
  const isSole = (entry: MethodEntry | undefined, index: number): entry is MethodEntry =>
    entry?.body?.kind === 'def' &&
    entry.body.node === removed[index] &&
    !entry.previous &&
    entry.restriction?.by !== 'module_function'
  if (!gone.every(isSole)) return undefined
  const times = before.map(({ time, putInAt = time }) => putInAt)
  let [place, latest] = [0, 0]
  const steps: (() => void)[] = gone.map((entry) => () => remove(rt, entry))
  const after: Mark[] = []
  for (const { node: statement, was } of statements) {
    const mark = notBefore(before[was ?? place], latest)
    const owner = statement.kind === 'def' && was === undefined ? ownerOf(rt, frame, statement) : undefined
    if (!mark) return undefined
    after.push(mark)
    latest = mark.time
    if (was !== undefined) place = was + 1
    else if (statement.kind !== 'def' || !owner || mark.mode === 'module_function') return undefined
    else if (
      owner.methods.has(statement.name) &&
      !gone.some((old) => old.owner === owner && old.name === statement.name)
    )
      return undefined
    else {
      // It comes before whatever happened next, be that a tick of the clock or a `def` that was put in earlier.
      const next = Math.min(Math.floor(mark.time) + 1, ...times.filter((time) => time > mark.time))
      const time = (latest = (mark.time + next) / 2)
      after[after.length - 1] = { ...mark, putInAt: time }
      steps.push(() => add(rt, frame, statement, owner, { ...mark, time }))
    }
  }
  const last = notBefore(before.at(-1), latest)
  return () => {
    for (const step of steps) step()
    rt.cache(marks).set(node, last ? [...after, last] : [])
  }
}

function notBefore(mark: Mark | undefined, time: number): Mark | undefined {
  return mark && time > mark.time ? { ...mark, time } : mark
}

/** Undefined where loading looked there for the name, listed the owner's methods, or has a hook that would act on it. */
function ownerOf(rt: Runtime, { self }: Frame, { name, receiver }: DefNode): RModule | undefined {
  const { model, trace, overridesByName } = rt
  const owner = self instanceof RModule ? (receiver ? self.singleton : self) : undefined
  if (!owner || owner.id < 0 || owner.refines || owner.frozen || owner.attached?.frozen) return undefined
  const isOverridden = overridesByName.get(name)?.has(methodName(model, owner, name))
  const isKnown = trace?.unreadCalls.has(name) || isOverridden || model.wasConsulted(owner, name)
  const isPlain = !isKnown && !ALWAYS_PRIVATE.has(name)
  return isPlain && !isHooked(rt, owner, name) ? owner : undefined
}

/** Some libraries hook every class, and pass over all but one. Such a hook is as good as none. */
function isHooked(rt: Runtime, owner: RModule, name: string): boolean {
  const { attached } = owner
  const [subject, hook] = attached ? [attached, 'singleton_method_added'] : [owner, 'method_added']
  const start = subject.singleton
  if (!start || start.id < 0) return true
  if (rt.model.find(start, hook)?.body.kind === 'builtin') return false
  const { effects } = rt
  const result = rt.epochs.dating(() => probeCall(rt, subject, hook, [RSymbol.of(name)]))
  return result === undefined || isUncertain(result) || rt.effects !== effects
}

function add(rt: Runtime, { source, lexical }: Frame, node: DefNode, owner: RModule, mark: Mark): void {
  const { name } = node
  const location = source.locate(node.nameStart)
  const body: MethodBody = { kind: 'def', location, node, source, lexical, passesKeywords: false }
  const mode = node.receiver || mark.mode === 'module_function' ? 'public' : mark.mode
  const restriction = mode !== 'public' && mark.modeCause ? { by: mode, cause: mark.modeCause } : undefined
  const cause = { at: location, within: undefined, caller: undefined }
  const entry = newEntry(owner, name, { body, visibility: mode, restriction }, cause, mark.time)
  // A table is in the order in which its names were first defined.
  const later = [...owner.methods].filter(([, other]) => firstTimeOf(other) > mark.time)
  for (const [other] of later) owner.methods.delete(other)
  for (const [key, value] of [[name, entry] as const, ...later]) owner.methods.set(key, value)
  rt.trace?.bodies.set(node, [body])
  rt.cache(ownLocations).add(location)
  rt.state(projectMethods).set(name, [...(rt.state(projectMethods).get(name) ?? []), owner])
  amend(rt, entry)
}

function remove(rt: Runtime, entry: MethodEntry): void {
  const { owner, name, body } = entry
  owner.methods.delete(name)
  if (body?.kind === 'def') rt.trace?.bodies.delete(body.node)
  rt.state(projectMethods).set(
    name,
    rt
      .state(projectMethods)
      .get(name)
      ?.filter((one) => one !== owner) ?? []
  )
  amend(rt, entry)
}

function amend({ model }: Runtime, entry: MethodEntry): void {
  model.amend(entry)
  amendWritten(model, entry)
}

function firstTimeOf(entry: MethodEntry): number {
  return entry.previous ? firstTimeOf(entry.previous) : entry.time
}
