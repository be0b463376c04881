import { follow, search, superStart, type Found } from '../../../model/methods'
import type { Engine } from '../../engine'
import type { Env } from '../../types/env'
import { entriesOf, selfOf } from '../self'
import { exactly, isNil, tells, type Atom, type Type } from '../../types/type'
import { handedTo } from './framework-calls'

/** A method that a call may run, with the receivers that lead to it. */
export interface Target {
  readonly self: Atom
  readonly found: Found
}

/** nil is a receiver only where nothing else is: code that gets a nil rarely goes on to call it. */
export function receiversIn(type: Type): readonly Atom[] {
  return tells(type)
    ? type.atoms.filter((atom) => !isNil(atom))
    : type.open || type.certainty !== 'exact'
      ? []
      : type.atoms
}

export function targetsOf(engine: Engine, receiver: Type, name: string): Target[] {
  const targets: Target[] = []
  for (const atom of receiversIn(receiver)) targets.push(...targetsOn(engine, atom, name))
  return targets
}

function targetsOn(engine: Engine, atom: Atom, name: string): Target[] {
  const { families } = engine
  const klass = handedTo(engine, atom, name)
  if (klass) return targetsOf(engine, exactly(klass), name)
  const targets: Target[] = []
  for (const self of families.divide(atom, name)) {
    const found = families.find(self.starts[0], name)
    if (found) targets.push({ self, found })
  }
  const [first] = targets
  // A family that agrees stays whole, so that its methods are worked out once.
  const agrees = first && targets.length > 1 && targets.every(({ found }) => found.body === first.found.body)
  return agrees ? [{ self: atom, found: first.found }] : targets
}

/** The method that some code runs as, if any: its `def`, or a block given to `define_method`. */
export function methodEnvOf(engine: Engine, env: Env | undefined): Env | undefined {
  return !env || entriesOf(engine, env).length > 0 ? env : methodEnvOf(engine, env.outer)
}

/** How many of the entries that were made of one body are followed. */
const MOST_ENTRIES = 200

/** The places where the method around some code sits, in the chain of each class that `self` may be. */
export function runningPlaces(engine: Engine, env: Env): Target[] {
  const method = methodEnvOf(engine, env)
  if (!method) return []
  const { families } = engine
  const { atoms } = selfOf(engine, method)
  const places: Target[] = []
  for (const entry of entriesOf(engine, method).slice(0, MOST_ENTRIES)) {
    const { owner } = entry
    for (const self of atoms.flatMap((atom) => families.divide(atom, entry.originalName))) {
      const own = families.chainOf(self.starts[0])
      // A refinement is in no chain: it stands just in front of the class that it refines.
      const refined = owner.refines ? own.findIndex(({ host }) => host === owner.refines?.target) : -1
      const chain = owner.refines ? [...owner.ancestors, ...own.slice(Math.max(refined, 0))] : own
      chain.forEach(({ module }, index) => {
        const found = module === owner && follow(chain, entry, index)
        if (found) places.push({ self, found })
      })
    }
  }
  return places
}

export function superTargets(engine: Engine, env: Env): Target[] {
  return runningPlaces(engine, env).flatMap(({ self, found: running }) => {
    const found = search(running.chain, running.target.originalName, superStart(running))
    return found ? [{ self, found }] : []
  })
}
