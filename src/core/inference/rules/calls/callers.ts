import { causeChain } from '../../../model/cause'
import { entryAt, type MethodBody, type MethodEntry } from '../../../model/methods'
import { RModule } from '../../../model/module'
import type { CallNode } from '../../../syntax/nodes'
import type { Engine } from '../../engine'
import { accepts, countCandidates } from '../../guesses/candidates'
import { guessTargets } from '../../guesses/ranking'
import { enclosingNodes, type CallSite } from '../../indexes/sites'
import type { Env } from '../../types/env'
import { instancesOf } from '../../types/shapes'
import { ANYTHING, followed, NOTHING, tells, union, type Type } from '../../types/type'
import { typeOf } from '../expressions'
import { envOfBody, envOfScope } from '../scopes'
import { entriesOf } from '../self'
import { argumentsOf, dropArguments, NO_ARGUMENTS, type Arguments } from './arguments'
import { receiverOf } from './results'
import { superTargets, targetsOf, type Target } from './targets'

const THOROUGH = {
  /** How many sites of a name are examined, and how many of those that reach the method are read. */
  examined: 40,
  calls: 12,
  /** How many calls of `new` on what is not a constant are asked for their class. */
  computed: 300,
  /** Once so many callers have told a class, the rest are unlikely to add to it. */
  telling: 5
}

/** One class that has a method is enough to tell that a call can work. */
const HASTY: typeof THOROUGH = { examined: 12, calls: 4, computed: 0, telling: 1 }

const most = ({ work }: Engine): typeof THOROUGH => (work.isHasty ? HASTY : THOROUGH)

/** A call that reaches a method. */
export interface Caller {
  readonly args: Arguments
  readonly env: Env
  readonly offset: number
}

export function unionOverCalls(engine: Engine, calls: readonly Caller[], read: (args: Arguments) => Type): Type {
  // Code that we have not seen may call it too.
  const types: Type[] = [ANYTHING]
  let telling = 0
  for (const { args, env, offset } of calls) {
    const type = read(args)
    types.push(followed(type, { kind: 'passed', source: env.source, offset }))
    if (tells(type) && type.certainty !== 'guess' && ++telling >= most(engine).telling) break
  }
  return union(types)
}

export function callsOf(engine: Engine, env: Env): readonly Caller[] {
  return engine.work.nearby(env, 'callers', () => findCalls(engine, entriesRunning(engine, env), env.source.path))
}

/**
 * The methods whose arguments some code gets: its own entries, or for a lambda that a macro is given after a name, the
 * class method of that name which the macro made.
 */
export function entriesRunning(engine: Engine, env: Env): readonly MethodEntry[] {
  const own = entriesOf(engine, env)
  const call = own.length === 0 && env.node.kind === 'block' ? env.flow.blocks.get(env.node)?.argumentOf : undefined
  const [name, body] = call?.args ?? []
  if (!call || name?.kind !== 'symbol' || body?.kind !== 'lambda' || body.block !== env.node) return own
  const { file, line } = env.source.locate(call.nameStart)
  const isMadeHere = ({ cause }: MethodEntry): boolean =>
    causeChain(cause).some(({ at }) => at.file === file && at.line === line)
  return (engine.program.trace.sites.get(call)?.lookups ?? [])
    .flatMap(({ start }) => entryAt(start, name.text) ?? [])
    .filter(isMadeHere)
}

/** What is given to an `attr_writer`. */
export function callsOfWriter(engine: Engine, body: MethodBody): Type {
  if (body.kind !== 'writer') return NOTHING
  const name = `${body.variable.slice(1)}=`
  const find = (): Caller[] => {
    const entries = engine.model.holdersOf(name).flatMap(({ methods }) => methods.get(name) ?? [])
    return findCalls(
      engine,
      entries.filter((entry) => entry.body === body),
      body.location?.file ?? ''
    )
  }
  const compute = (): Type => unionOverCalls(engine, engine.work.nearby(body, 'callers', find), (args) => args.at(0))
  return engine.work.shared(body, 'given', 'callers', body.location?.file, compute, ANYTHING)
}

/** The calls that make instances of a class. */
export function callsOfNew(engine: Engine, klass: RModule, path: string): Caller[] {
  const calls = sitesOfNew(engine, klass, path)
    .slice(0, most(engine).examined)
    .flatMap(({ node, scope, start, form }) => {
      if (node.kind !== 'call' || form !== 'plain') return []
      const env = envOfScope(engine, scope)
      const made = instancesOf(engine, nearbyReceiver(engine, node, env))
      const isOurs = made.certainty !== 'guess' && made.atoms.some(({ starts }) => starts[0].inherits(klass))
      return isOurs ? [{ args: argumentsOf(engine, node, env), env, offset: start }] : []
    })
  return calls.slice(0, most(engine).calls)
}

function findCalls(engine: Engine, entries: readonly MethodEntry[], path: string): Caller[] {
  const bodies = new Set(entries.flatMap(({ body }) => body ?? []))
  const isOurs = ({ found }: Target): boolean => bodies.has(found.body)
  const calls: Caller[] = []
  for (const entry of entries.slice(0, 4)) {
    const isNew = entry.name === 'initialize'
    const sites = isNew ? sitesOfNew(engine, entry.owner, path) : engine.search.around(path, entry.name)
    let examined = 0
    for (const site of sites) {
      if (site.node.kind !== 'call' || (site.form !== 'plain' && site.form !== 'sent')) continue
      if (site.form === 'plain' && entry.body && !accepts(entry.body, site.node)) continue
      if (calls.length >= most(engine).calls || examined++ >= most(engine).examined) break
      const env = envOfScope(engine, site.scope)
      const { node } = site
      if (!mayReach(engine, node, env, entry, isOurs)) continue
      calls.push({ args: argumentsAt(engine, site, site.node, env), env, offset: site.start })
    }
    calls.push(...superCalls(engine, entry, isOurs))
  }
  return calls
}

function argumentsAt(engine: Engine, site: CallSite, node: CallNode, env: Env): Arguments {
  const update = node.twin ? enclosingNodes(site).at(-2) : undefined
  if (update?.kind !== 'update') return dropArguments(argumentsOf(engine, node, env), site.form === 'sent' ? 1 : 0)
  const given = (): Type => typeOf(engine, update.value, env)
  return { ...NO_ARGUMENTS, size: 1, at: given, values: given }
}

/** Of the many calls of `new`, those on a constant that may name the class; then those on what is not a constant. */
function sitesOfNew(engine: Engine, owner: RModule, path: string): CallSite[] {
  const members = engine.families.kindOf(owner).starts
  const names = new Set(members.map(({ name }) => name?.slice(name.lastIndexOf(':') + 1)))
  const files = new Set([path, ...members.flatMap(({ openings }) => openings.map(({ file }) => file))])
  const named: CallSite[] = []
  const computed: CallSite[] = []
  for (const site of engine.search.around(path, 'new')) {
    const receiver = site.node.kind === 'call' ? site.node.receiver : undefined
    if (receiver?.kind === 'constant') {
      if (names.has(receiver.name)) named.push(site)
    } else if (files.has(site.scope.source.path)) named.push(site)
    else if (receiver && receiver.kind !== 'self') computed.push(site)
  }
  const mayMake = ({ node, scope }: CallSite): boolean =>
    node.kind === 'call' &&
    nearbyReceiver(engine, node, envOfScope(engine, scope)).atoms.some(
      ({ object }) => object instanceof RModule && object.inherits(owner)
    )
  return [...named, ...computed.slice(0, most(engine).computed).filter(mayMake)]
}

/** What a call's receiver is, without a look at the callers of the method that it is in. */
export function nearbyReceiver(engine: Engine, node: CallNode, env: Env): Type {
  return engine.work.nearby(env, node, () => receiverOf(engine, node, env))
}

function mayReach(
  engine: Engine,
  node: CallNode,
  env: Env,
  entry: MethodEntry,
  isOurs: (target: Target) => boolean
): boolean {
  const { name } = entry
  if (name === 'initialize') {
    const classes = nearbyReceiver(engine, node, env)
    return classes.certainty !== 'guess' && targetsOf(engine, instancesOf(engine, classes), name).some(isOurs)
  }
  if (countCandidates(engine, name) === 1) return true
  const targets = targetsOf(engine, nearbyReceiver(engine, node, env), name)
  if (targets.length > 0) return targets.some(isOurs)
  // An unknown receiver counts only for a name that Ruby's own classes do not have.
  const guesses = node.name === name ? guessTargets(engine, node, env) : []
  const [first] = guesses
  const isKin = first && (first.self.starts[0].inherits(entry.owner) || entry.owner.inherits(first.found.entry.owner))
  return !!first && (isOurs(first) || !!isKin) && guesses.every(({ found }) => found.body.kind !== 'builtin')
}

/** The `super` calls of the methods that override an entry. */
function superCalls(engine: Engine, entry: MethodEntry, isOurs: (target: Target) => boolean): Caller[] {
  const { families } = engine
  const overrides = new Set<MethodBody>()
  for (const part of families.divide(families.kindOf(entry.owner), entry.name).slice(0, most(engine).examined)) {
    for (const { module } of part.starts[0].ancestors) {
      if (module === entry.owner) break
      const body = module.methods.get(entry.name)?.body
      if (body?.kind === 'def') overrides.add(body)
    }
  }
  const calls: Caller[] = []
  for (const body of overrides) {
    const env = envOfBody(engine, body)
    if (calls.length >= most(engine).telling || !env?.flow.supers.length || !superTargets(engine, env).some(isOurs))
      continue
    for (const { node, scope } of env.flow.supers) {
      calls.push({ args: argumentsOf(engine, node, env.at(scope)), env, offset: node.start })
    }
  }
  return calls
}
