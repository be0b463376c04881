import type { Answer, Certainty } from './answers'
import { guessBasis, receiverBasis, say } from './basis'
import type { Engine } from './engine'
import type { Env } from './env'
import { finalLookups, guessedLookups, seenLookups, superLookups } from './lookups'
import { waysOf, type Way } from './outcomes'
import { accessAt, guessesAt, receiverAt } from './receivers'
import { envOfScope } from './scopes'
import { instancesOf } from './shapes'
import type { CallSite, Scope } from './sites'
import { exactly, union, type Type } from './types'

/** How many methods of a name a guess lists. */
const MOST_GUESSES = 12

/** Ruby's own methods that keep a block for later. */
const KEEPERS = new Set(['lambda', 'proc', 'define_method', 'define_singleton_method', 'at_exit', 'trap', 'refine'])

/** Whether some code has had all the runs that it will ever have: loading ran it, and nothing kept it. */
function isSpent(engine: Engine, scope: Scope | undefined): boolean {
  if (!scope) return true
  const { node, parent } = scope
  if (node.kind === 'def' || !isSpent(engine, parent)) return false
  if (node.kind !== 'block') return true
  const call = envOfScope(engine, scope).flow.blocks.get(node)?.call
  const record = call && engine.program.trace.sites.get(call)
  if (call?.kind !== 'call' || !record || record.partial || KEEPERS.has(call.name)) return false
  return waysOf(record.lookups.map((query) => ({ starts: [query.start], query: () => query, seen: true }))).every(
    ({ first }) => first.found?.body.kind === 'builtin' && (call.name !== 'new' || makesModule(first.start.attached))
  )
}

function makesModule(klass: unknown): boolean {
  return (
    typeof klass === 'object' &&
    klass !== null &&
    'name' in klass &&
    ['Class', 'Module', 'Struct'].includes(String(klass.name))
  )
}

/** A body that only raises, or is empty, is there to be overridden. */
function isAbstract({ first }: Way): boolean {
  const body = first.found?.body
  if (body?.kind !== 'def') return false
  const { body: code } = body.node.routine
  const only = code.kind === 'sequence' && code.statements.length === 1 ? code.statements[0] : code
  return only?.kind === 'call' && !only.receiver && (only.name === 'raise' || only.name === 'fail')
}

function standing(way: Way): number {
  if (way.succeeds) return isAbstract(way) ? 1 : 0
  return way.first.status === 'method_missing' ? 2 : 3
}

function ordered(ways: readonly Way[]): Way[] {
  return [...ways].sort((a, b) => standing(a) - standing(b))
}

export function answerSite(engine: Engine, site: CallSite): Answer {
  const record = engine.program.trace.sites.get(site.node)
  const seen = seenLookups(engine, site)
  const spent = isSpent(engine, site.scope)
  if (spent && seen.length > 0 && !record?.partial) {
    const receiver = union(seen.flatMap(({ starts }) => starts.map((start) => exactly(engine.families.only(start)))))
    return { certainty: 'exact', basis: receiverBasis(engine, site, receiver), outcomes: waysOf(seen) }
  }
  const env = envOfScope(engine, site.scope)
  const receiver = receiverAt(engine, site, env)
  const isSuper = site.node.kind === 'super' && site.form === 'plain'
  const final = isSuper ? superLookups(engine, env) : finalLookups(engine, receiver, site.name, accessAt(site), env)
  const isFollowed = receiver.certainty !== 'guess'
  const ways = ordered(waysOf(isFollowed ? [...final, ...seen] : seen))
  // Code that loading passed over may never run, and then in a model that we have not seen.
  const isExact = receiver.certainty === 'exact' && !receiver.open && final.length > 0 && !(spent && !record)
  if (isExact) return { certainty: 'exact', basis: receiverBasis(engine, site, receiver), outcomes: ways }
  return uncertainAnswer(engine, site, env, receiver, ways, isFollowed ? [] : waysOf(final))
}

function uncertainAnswer(engine: Engine, site: CallSite, env: Env, receiver: Type, ways: Way[], hinted: Way[]): Answer {
  const inferred = (outcomes: readonly Way[]): Answer => {
    const isLoaded =
      outcomes.every((way) => way.seen) && (receiver.certainty === 'guess' || receiver.atoms.length === 0)
    const loaded = (): Type => ({
      ...union(outcomes.map(({ first }) => exactly(engine.families.only(first.start)))),
      reason: { kind: 'loaded' }
    })
    return { certainty: 'inferred', basis: receiverBasis(engine, site, isLoaded ? loaded() : receiver), outcomes }
  }
  // Of the classes that a value may have, those that lack the method are unlikely to get here.
  const working = ways.filter((way) => way.succeeds || way.seen)
  if (working.length > 0) return inferred(working)
  const guesses = guessesAt(engine, site, env)
  const isHandled = ways.some(({ first }) => first.status === 'method_missing')
  if (ways.length > 0 && (guesses.length === 0 ? !receiver.open || isHandled : !receiver.open && isHandled))
    return inferred(ways)
  const groups = guessedLookups(engine, guesses.slice(0, MOST_GUESSES), accessAt(site), env)
  const likely = hinted.filter((way) => way.succeeds)
  const others = waysOf(groups).filter(
    (way) => !likely.some(({ first }) => first.found?.entry === way.first.found?.entry)
  )
  const certainty: Certainty = 'guess'
  const basis =
    likely.length > 0
      ? say`${receiverBasis(engine, site, receiver)} That rests on a guess.`
      : guessBasis(site, guesses.length)
  return { certainty, basis, outcomes: [...likely, ...others] }
}

/** `Class#new` calls `initialize` on what it makes. */
export function answerInitialize(engine: Engine, site: CallSite, answer: Answer): Answer | undefined {
  if (site.name !== 'new' || answer.certainty === 'guess') return undefined
  const classes = answer.outcomes.flatMap(({ resolutions }) => resolutions).filter(({ status }) => status === 'found')
  const made = union(classes.map(({ start }) => instancesOf(engine, exactly(engine.families.only(start)))))
  const env = envOfScope(engine, site.scope)
  const outcomes = ordered(waysOf(finalLookups(engine, made, 'initialize', 'any', env)))
  return outcomes.length > 0 ? { ...answer, outcomes } : undefined
}
