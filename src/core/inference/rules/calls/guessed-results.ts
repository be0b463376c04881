import type { CoreName } from '../../../model/model'
import type { CallNode } from '../../../syntax/nodes'
import type { Arguments } from './arguments'
import type { Engine } from '../../engine'
import type { Env } from '../../types/env'
import { coreType } from '../expressions'
import { resultOfTargets } from './results'
import { ANYTHING, followed, guessed, union, type Type } from '../../types/type'
import { countCandidates } from '../../guesses/candidates'
import { guessTargets } from '../../guesses/ranking'

/** Ruby's conversions give their class whatever the receiver. */
const CONVERSIONS: ReadonlyMap<string, CoreName> = new Map([
  ['to_s', 'String'],
  ['to_str', 'String'],
  ['inspect', 'String'],
  ['to_sym', 'Symbol'],
  ['to_i', 'Integer'],
  ['to_f', 'Float'],
  ['to_a', 'Array'],
  ['to_ary', 'Array'],
  ['to_h', 'Hash'],
  ['to_hash', 'Hash'],
  ['to_proc', 'Proc']
])

/** These give something of their receiver's, so nothing where that is unknown. */
const REFLEXIVE = new Set(['Kernel', 'BasicObject', 'Object', 'Class', 'Module'])

/** What a call gives when its receiver is unknown. */
export function resultOfGuess(engine: Engine, node: CallNode, env: Env, args: Arguments): Type {
  const { name } = node
  const converted = CONVERSIONS.get(name)
  if (converted) return followed(coreType(engine, converted), { kind: 'converted', name })
  // A guess proves nothing, and ranking is most of its cost.
  if (engine.work.isHasty && countCandidates(engine, name) === 'several') return ANYTHING
  const [first, second] = guessTargets(engine, node, env)
  if (!first) return ANYTHING
  const { owner } = first.found.entry
  if (REFLEXIVE.has(owner.name ?? '') && name !== 'name') return ANYTHING
  const result = engine.work.further('body', undefined, () => resultOfTargets(engine, [first], args), ANYTHING)
  // Where one method alone has the name, the call either runs it or fails.
  return second ? guessed(result) : union([result, ANYTHING])
}
