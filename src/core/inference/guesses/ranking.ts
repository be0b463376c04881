import { cached } from '../../cached'
import type { Lexical } from '../../model/frame'
import type { CallNode, Node } from '../../syntax/nodes'
import { table, type Engine } from '../engine'
import type { Env } from '../types/env'
import { candidateOf, candidatesFor, type Candidate } from './candidates'
import { classesCalled, cluesFor, type Clues } from './clues'
import { EVIDENCE, type Question } from './evidence'
import { shortlist } from './shortlist'

/** How many methods of a name a guess lists. */
const MOST_GUESSES = 10
/** How many classes that share the receiver's name are tried. */
const MOST_NAMED = 8
/** How many of the other calls on the receiver are checked. */
const MOST_CALLS = 8

const weighers = Object.values(EVIDENCE)
const rankings = table<Lexical, Map<Node, readonly Candidate[]>>()

export function questionOf(call: Omit<Question, keyof Clues | 'named'>, { words, calls }: Clues): Question {
  const { engine, env, name, node, mayBePrivate } = call
  // A method that every object has, or that none has, tells no class from another.
  const tells = (other: string): boolean =>
    other !== name && engine.model.holdersOf(other).length > 0 && !engine.families.has(engine.model.core.Object, other)
  return {
    engine,
    env,
    name,
    node,
    mayBePrivate,
    words,
    calls: calls.filter(tells).slice(0, MOST_CALLS),
    named: classesCalled(engine, words).slice(0, MOST_NAMED)
  }
}

export function questionAt(engine: Engine, node: CallNode, env: Env): Question {
  const mayBePrivate = !node.receiver || node.receiver.kind === 'self'
  return questionOf({ engine, env, node, name: node.name, mayBePrivate }, cluesFor(engine, node.receiver, env))
}

export function score(question: Question, candidate: Candidate): number {
  let sum = 0
  for (const weigh of weighers) sum += weigh(question, candidate)
  return sum
}

/** The methods that a call may run if nothing is known of its receiver, the likeliest first. */
export function guessTargets(engine: Engine, node: CallNode, env: Env): readonly Candidate[] {
  const byNode = cached(rankings(engine), env.lexical, () => new Map<Node, readonly Candidate[]>())
  return cached(byNode, node, () => rank(questionAt(engine, node, env)))
}

export function rank(question: Question): readonly Candidate[] {
  const { engine, name, named } = question
  const { families } = engine
  const defined = candidatesFor(engine, name)
  if (defined.length === 0 || (defined.length === 1 && named.length === 0)) return defined
  // A class that the receiver is named after may only inherit the method.
  const inherited = named.flatMap((module) => {
    const [self] = module.builtin ? [] : families.divide(families.kindOf(module), name)
    const found = self && families.find(self.starts[0], name)
    return self && found && !found.entry.owner.builtin ? [candidateOf(engine, self, found)] : []
  })
  const best: { candidate: Candidate; points: number }[] = []
  for (const candidate of inherited.concat(shortlist(question, defined))) {
    const points = score(question, candidate)
    if (points <= (best[MOST_GUESSES + inherited.length - 1]?.points ?? -Infinity)) continue
    const place = best.findIndex((other) => other.points < points)
    best.splice(place < 0 ? best.length : place, 0, { candidate, points })
    best.length = Math.min(best.length, MOST_GUESSES + inherited.length)
  }
  const isFirst = ({ found }: Candidate, index: number, all: readonly Candidate[]): boolean =>
    all.findIndex((other) => other.found.entry === found.entry) === index
  return best
    .map(({ candidate }) => candidate)
    .filter(isFirst)
    .slice(0, MOST_GUESSES)
}
