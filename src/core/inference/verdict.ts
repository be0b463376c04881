import type { Answer, Certainty, Phrase } from './answers'
import { code, guessBasis, link, receiverBasis, say } from './basis'
import { methodEnvOf, type Target } from './dispatch'
import type { Engine } from './engine'
import type { Env } from './env'
import { candidateOf, candidatesFor } from './guesses/candidates'
import { score } from './guesses/ranking'
import { finalLookups, guessedLookups, seenLookups, superLookups } from './lookups'
import { waysOf, type Way } from './outcomes'
import { accessAt, guessesAt, questionFor, receiverAt } from './receivers'
import { envOfScope } from './scopes'
import { entriesOf } from './self'
import { instancesOf } from './shapes'
import type { CallSite, Scope } from './sites'
import { givingsOf } from './template-locals'
import { exactly, union, type Type } from './types'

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
  return waysOf(
    engine,
    record.lookups.map((query) => ({ starts: [query.start], query: () => query, seen: true }))
  ).every(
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

/** The sentence is written when it is read, which a list of all calls rarely does. */
function answerOf(certainty: Certainty, outcomes: readonly Way[], explain: () => Phrase[]): Answer {
  return {
    certainty,
    outcomes,
    get basis() {
      return explain()
    }
  }
}

function typeOfWays({ families }: Engine, ways: readonly Way[]): Type {
  return union(ways.flatMap(({ receivers }) => receivers.map((start) => exactly(families.only(start)))))
}

/** Whether a lookup that fails for a known receiver may well succeed once the program runs. */
function isOpenEnded(engine: Engine, site: CallSite, env: Env, ways: readonly Way[]): boolean {
  if (ways.some((way) => way.succeeds || way.seen)) return false
  if (ways.some(({ first }) => !first.complete)) return true
  // A mixin that wants a method which only other classes have is probably mixed into those later.
  const method = site.node.kind === 'super' || !site.node.receiver ? methodEnvOf(engine, env) : undefined
  const isMixin =
    method && entriesOf(engine, method).every(({ owner }) => !owner.isClass && !owner.singleton?.inherits(owner))
  return !!isMixin && candidatesFor(engine, ways[0]?.first.name ?? site.name).length > 0
}

export function answerSite(engine: Engine, site: CallSite): Answer {
  const record = engine.program.trace.sites.get(site.node)
  const seen = seenLookups(engine, site)
  const spent = isSpent(engine, site.scope)
  if (spent && seen.length > 0 && !record?.partial) {
    const ways = waysOf(engine, seen)
    return answerOf('exact', ways, () => receiverBasis(engine, site, typeOfWays(engine, ways)))
  }
  const env = envOfScope(engine, site.scope)
  const [giving] = site.node.kind === 'call' ? givingsOf(engine, site.node, env) : []
  if (giving) {
    const given = link(giving.site.scope.source, giving.site.start)
    return answerOf(
      'inferred',
      [],
      () => say`${code(site.name)} is no call, but a local variable that the template is given at ${given}.`
    )
  }
  const receiver = receiverAt(engine, site, env)
  const isSuper = site.node.kind === 'super' && site.form === 'plain'
  const final = isSuper ? superLookups(engine, env) : finalLookups(engine, receiver, site.name, accessAt(site), env)
  const isFollowed = receiver.certainty !== 'guess'
  const ways = ordered(waysOf(engine, isFollowed ? [...final, ...seen] : seen))
  const explain = (): Phrase[] => receiverBasis(engine, site, receiver)
  // Code that loading passed over may never run, and then in a model that we have not seen.
  const isExact = receiver.certainty === 'exact' && !receiver.open && final.length > 0 && !(spent && !record)
  if (isExact) return answerOf(isOpenEnded(engine, site, env, ways) ? 'inferred' : 'exact', ways, explain)

  // Of the classes that a value may have, those that lack the method are unlikely to get here.
  const working = ways.filter((way) => way.succeeds || way.seen)
  if (working.length > 0) {
    const isLoaded = final.length === 0 || !isFollowed
    const loaded = (): Phrase[] =>
      receiverBasis(engine, site, { ...typeOfWays(engine, working), reason: { kind: 'loaded' } })
    return answerOf('inferred', likeliestFirst(engine, site, env, working), isLoaded ? loaded : explain)
  }
  const guesses = guessesAt(engine, site, env)
  const isHandled = ways.some(({ first }) => first.status === 'method_missing')
  const isRefused = ways.some(({ first }) => first.status === 'private' || first.status === 'protected')
  const isAccepted = ({ found }: Target): boolean => found.entry.visibility === 'public'
  const stands = !receiver.open || (guesses.length === 0 && isHandled) || (isRefused && !guesses.some(isAccepted))
  if (ways.length > 0 && stands) return answerOf('inferred', ways, explain)
  const hinted = isFollowed
    ? []
    : likeliestFirst(
        engine,
        site,
        env,
        waysOf(engine, final).filter((way) => way.succeeds)
      )
  const others = waysOf(engine, guessedLookups(engine, guesses, accessAt(site), env))
  const outcomes = [
    ...hinted,
    ...others.filter((way) => !hinted.some(({ first }) => first.found?.entry === way.first.found?.entry))
  ]
  return answerOf('guess', outcomes, () =>
    hinted.length > 0
      ? say`${explain()} That rests on a guess.`
      : guessBasis(site, candidatesFor(engine, guesses[0]?.found.entry.name ?? site.name).length)
  )
}

/** Orders the outcomes of a receiver that may be several things, by the evidence that a guess would use too. */
function likeliestFirst(engine: Engine, site: CallSite, env: Env, ways: readonly Way[]): readonly Way[] {
  const isSelf = site.form !== 'symbol' && (site.node.kind === 'super' || !site.node.receiver)
  if (isSelf || ways.length < 2) return ways
  const question = questionFor(engine, site, env)
  const scored = ways.map((way, place) => {
    const { start, found } = way.first
    const self = engine.families.anyOf(way.receivers) ?? engine.families.only(start)
    const evidence = found ? score(question, candidateOf(engine, self, found)) : 0
    return { way, points: evidence - Math.log2(place + 1) - 4 * standing(way) }
  })
  return scored.sort((a, b) => b.points - a.points).map(({ way }) => way)
}

/** `Class#new` calls `initialize` on what it makes. */
export function answerInitialize(engine: Engine, site: CallSite, answer: Answer): Answer | undefined {
  if (site.name !== 'new' || answer.certainty === 'guess') return undefined
  const classes = answer.outcomes.flatMap(({ resolutions }) => resolutions).filter(({ status }) => status === 'found')
  const made = union(classes.map(({ start }) => instancesOf(engine, exactly(engine.families.only(start)))))
  const env = envOfScope(engine, site.scope)
  const outcomes = ordered(waysOf(engine, finalLookups(engine, made, 'initialize', 'any', env)))
  return outcomes.length > 0 ? answerOf(answer.certainty, outcomes, () => [...answer.basis]) : undefined
}
