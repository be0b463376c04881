import type { CallNode, Node } from '../../syntax/nodes'
import { table, type Engine } from '../engine'
import type { Env } from '../env'
import { cached } from '../work'
import { candidatesFor, type Candidate } from './candidates'
import { classesCalled, cluesFor, type Clues } from './clues'
import { EVIDENCE, type Question } from './evidence'

export interface Ranked extends Candidate {
  readonly score: number
}

const weighers = Object.values(EVIDENCE)
const rankings = table<Node, readonly Ranked[]>()

/** The methods that a call may run if nothing is known of its receiver, the likeliest first. */
export function guessTargets(engine: Engine, node: CallNode, env: Env): readonly Ranked[] {
  return cached(rankings(engine), node, () => {
    const mayBePrivate = !node.receiver || node.receiver.kind === 'self'
    return rank({ engine, env, node, name: node.name, mayBePrivate }, cluesFor(node.receiver, env))
  })
}

export function rank(call: Omit<Question, keyof Clues | 'named'>, clues: Clues): Ranked[] {
  const { engine, name } = call
  const defined = candidatesFor(engine, name)
  if (defined.length === 0) return []
  const question: Question = { ...call, ...clues, named: classesCalled(engine, clues.words).slice(0, 8) }
  // A class that the receiver is named after may only inherit the method.
  const inherited = question.named.flatMap((module) => {
    const [self] = engine.families.divide(engine.families.kindOf(module), name)
    const found = self && !module.builtin ? engine.families.find(self.starts[0], name) : undefined
    return self && found && !found.entry.owner.builtin ? [{ self, found, hidden: false }] : []
  })
  const scored = [...inherited, ...defined].map((candidate) => {
    let score = 0
    for (const weigh of weighers) score += weigh(question, candidate)
    return { self: candidate.self, found: candidate.found, hidden: candidate.hidden, score }
  })
  const seen = new Set<unknown>()
  return scored.sort((a, b) => b.score - a.score).filter(({ found }) => !seen.has(found.entry) && seen.add(found.entry))
}
