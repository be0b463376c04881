import { append, cached } from '../../cached'
import type { MethodBody } from '../../model/methods'
import { RModule } from '../../model/module'
import type { RObject } from '../../model/values'
import type { DefNode, VariableNode } from '../../syntax/nodes'
import { index, lastingIndex, table, type Engine } from '../engine'
import type { Env } from '../types/env'
import { typeOfValues } from '../types/heap'
import { ANYTHING, followed, mapAtoms, NOTHING, orElse, tells, union, type Atom, type Type } from '../types/type'
import { callsOfWriter } from './calls/callers'
import { envOfRun } from './calls/results'
import { withInsertions, type PlacedInsertion } from './collections'
import { withDeclaredVariable } from './declarations'
import { coreType } from './expressions'
import { envOfBody } from './scopes'
import { selfOf } from './self'
import { originType } from './variables'

/** How many of the methods that assign a variable are read. */
const MOST_WRITERS = 16
/** How many classes of a family are searched for them. */
const MOST_MEMBERS = 150

const mentions = table<RModule, Map<string, MethodBody[]>>()
const mentionsByDef = new WeakMap<DefNode, { readonly text: string; readonly words: readonly string[] }>()

/** An instance, class or global variable, by all that assigns it. */
export function sharedVariableType(engine: Engine, { kind, name }: VariableNode, env: Env): Type {
  if (kind === 'global') {
    if (/^\$[1-9&`'+]/.test(name)) return coreType(engine, 'String')
    const value = engine.program.globals.get(name)
    return orElse(value === undefined ? ANYTHING : typeOfValues(engine, [value]), () =>
      writtenIn(engine, name, env.home)
    )
  }
  if (kind === 'cvar') {
    const { module } = env.lexical
    const holder = module.attached instanceof RModule ? module.attached : module
    const value = holder.ancestors
      .find((place) => place.module.classVariables?.has(name))
      ?.module.classVariables?.get(name)
    const written = [holder, engine.model.singletonOf(holder)].map((side) =>
      instanceVariableType(engine, engine.families.only(side), name)
    )
    return union([value === undefined ? NOTHING : typeOfValues(engine, [value]), ...written])
  }
  const self = selfOf(engine, env)
  const own = mapAtoms({ ...self, open: false }, (atom) => instanceVariableType(engine, atom, name))
  // Blocks of one class body, such as a test's set-up and its examples, share their object's variables.
  const beside = env.home.node.kind === 'def' ? NOTHING : writtenIn(engine, name, env.home)
  const type = union([beside, own])
  if (tells(type)) return type
  const lenders = engine.frameworks.variableSources(env.source.path)
  for (const { klass, method } of lenders) {
    const action = method === undefined ? undefined : engine.model.find(klass, method)
    const body = action && envOfBody(engine, action.body)
    const lent = body
      ? writtenIn(engine, name, body)
      : instanceVariableType(engine, engine.families.kindOf(klass), name)
    if (tells(lent) && lent.certainty !== 'guess') return lent
  }
  return union([type, ANYTHING])
}

export function instanceVariableType(engine: Engine, atom: Atom, name: string): Type {
  const { work } = engine
  const compute = (): Type => {
    const bodies = bodiesMentioning(engine, atom, name)
    // A module's own variables differ from one class to the next, so its methods are read for this one.
    const envFor = (body: MethodBody): Env | undefined =>
      atom.object instanceof RModule ? envOfRun(engine, body, atom) : envOfBody(engine, body)
    const writers = bodies.filter(
      (body) => body.kind === 'writer' || envOfBody(engine, body)?.flow.shared.get(name)?.writes.length
    )
    const written = writers.slice(0, MOST_WRITERS).map((body) => {
      const env = envFor(body)
      return env ? writtenIn(engine, name, env) : callsOfWriter(engine, body)
    })
    const insertions = (): PlacedInsertion[] =>
      bodies
        .flatMap((body) => insertionsIn(envOfBody(engine, body), [name, `${name.replace(/^@+/, '')}()`]))
        .slice(0, MOST_WRITERS)
    const type = union([loadedValues(engine, atom, name), ...written])
    return type === NOTHING ? ANYTHING : withInsertions(engine, type, insertions)
  }
  return work.sharedFor(atom, atom, name, undefined, () => withDeclaredVariable(engine, atom, name, compute))
}

function writtenIn(engine: Engine, name: string, env: Env): Type {
  const writes = env.flow.shared.get(name)?.writes ?? []
  return union(
    writes.slice(0, MOST_WRITERS).map((origin) => {
      // The old value in `@a ||= b` is this very variable.
      const isMemo = origin.kind === 'value' && origin.node.kind === 'update' && origin.node.operation === '||'
      const given = isMemo && origin.node.kind === 'update' ? { ...origin, node: origin.node.value } : origin
      const type = originType(engine, given, env)
      // The assignment is far from the read, so it is the thing to point at.
      return given.kind === 'value' && type.reason?.kind !== 'declared'
        ? followed(type, { kind: 'assigned', source: env.source, offset: given.node.start })
        : type
    })
  )
}

function insertionsIn(env: Env | undefined, keys: readonly string[]): PlacedInsertion[] {
  if (!env) return []
  const insertions = keys.flatMap((key) => env.flow.shared.get(key)?.insertions ?? [])
  return insertions.map((insertion) => ({ ...insertion, env: env.at(insertion.scope) }))
}

/** What the variable holds in the objects of these classes that loading made. */
function loadedValues(engine: Engine, { object, starts }: Atom, name: string): Type {
  const objects = object
    ? [object]
    : starts.flatMap((start) => start.attached ?? instancesSeen(engine).get(start) ?? [])
  const values = objects.flatMap(({ ivars }) => (ivars?.has(name) ? [ivars.get(name) ?? null] : []))
  return typeOfValues(engine, values)
}

export const instancesSeen = lastingIndex('instances', ({ program }): ReadonlyMap<RModule, RObject[]> => {
  const byClass = new Map<RModule, RObject[]>()
  for (const frames of program.trace.runs.values()) {
    for (const { self } of frames) {
      if (typeof self !== 'object' || !self || !('ivars' in self) || self instanceof RModule || !self.klass) continue
      const seen = cached(byClass, self.klass, () => [])
      if (seen.length < 3 && !seen.includes(self)) seen.push(self)
    }
  }
  return byClass
})

/** The methods of a family's ancestors that may assign a variable, or fill it through its reader. */
function bodiesMentioning(engine: Engine, { starts }: Atom, name: string): MethodBody[] {
  const modules = new Set<RModule>()
  for (const start of starts.slice(0, MOST_MEMBERS)) {
    for (const { module } of start.ancestors) {
      if (module.isClass && modules.has(module)) break
      modules.add(module)
    }
  }
  const word = name.replace(/^@+/, '')
  const bodies = [...modules].flatMap((module) => mentionsIn(engine, module).get(word) ?? [])
  return [...new Set(bodies)].filter((body) => body.kind !== 'writer' || body.variable === name)
}

const MENTION = /@(\w+)|\b(\w+)(?= *<<|\[.*\] *(?:\|\|)?=|\[.*\] *<<|\.(?:push|unshift|concat|add)\b)/g

/** Only a stored program uses it: a loaded one has the trees at hand, and reads the few modules that it needs. */
export const allMentions = index('mentions', (engine) => {
  const all = engine.model.modules.map((module) => [module, mentionsIn(engine, module)] as const)
  return new Map(all.filter(([, byWord]) => byWord.size > 0))
})

export function mentionsIn(engine: Engine, module: RModule): ReadonlyMap<string, MethodBody[]> {
  if (engine.program.indexes) return allMentions(engine).get(module) ?? new Map()
  return cached(mentions(engine), module, () => {
    const byWord = new Map<string, MethodBody[]>()
    for (const { body } of module.methods.values()) {
      if (body?.kind === 'writer') append(byWord, body.variable.slice(1), body)
      if (body?.kind === 'def') for (const word of mentionedBy(body.node, body.source.text)) append(byWord, word, body)
    }
    return byWord
  })
}

/** It is kept for as long as the text of its file stands, whichever program asks. */
function mentionedBy(node: DefNode, text: string): readonly string[] {
  const known = mentionsByDef.get(node)
  if (known?.text === text) return known.words
  const matches = text.slice(node.start, node.end).matchAll(MENTION)
  const words = [...new Set(Array.from(matches, ([, variable, reader]) => variable ?? reader ?? ''))]
  mentionsByDef.set(node, { text, words })
  return words
}
