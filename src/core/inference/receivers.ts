import { RModule } from '../model/module'
import type { Query } from '../model/resolve'
import type { CallNode } from '../syntax/nodes'
import { runsOfCall } from './blocks'
import { runningPlaces } from './dispatch'
import type { Engine } from './engine'
import type { Env } from './env'
import { cluesFor, elementWords } from './guesses/clues'
import { guessTargets, rank, type Ranked } from './guesses/ranking'
import { receiverOf } from './results'
import { selfOf } from './self'
import type { CallSite } from './sites'
import { ANYTHING, exactly, followed, mapAtoms, union, type Type } from './types'

/** What the name of a site is looked up on. */
export function receiverAt(engine: Engine, { node, form }: CallSite, env: Env): Type {
  if (form === 'symbol') {
    const given = runsOfCall(engine, node, env).map(({ args, by }) => {
      const type = args?.at(0) ?? ANYTHING
      return followed(type, type.reason ?? (by && { kind: 'yielded', start: by.self.starts[0], found: by.found }))
    })
    return given.length > 0 ? union(given) : ANYTHING
  }
  if (node.kind === 'super') return selfOf(engine, env)
  const receiver = receiverOf(engine, node, env)
  return form === 'method' && node.name === 'instance_method' ? methodTables(engine, receiver) : receiver
}

/** `instance_method` looks among a module's own ancestors. */
function methodTables({ families }: Engine, modules: Type): Type {
  return mapAtoms(modules, ({ starts }) => {
    const atom = families.anyOf(starts.flatMap(({ attached }) => (attached instanceof RModule ? [attached] : [])))
    return atom ? exactly(atom) : ANYTHING
  })
}

export function accessAt({ node, form }: CallSite): Query['access'] {
  if (form === 'symbol') return 'public'
  if (node.kind === 'super') return 'any'
  if (form !== 'plain') return node.name.startsWith('public_') ? 'public' : 'any'
  return !node.receiver || node.receiver.kind === 'self' ? 'any' : 'public'
}

/** The methods of a site's name, for when its receiver is unknown. */
export function guessesAt(engine: Engine, site: CallSite, env: Env): readonly Ranked[] {
  const { node, form } = site
  if (node.kind === 'call' && form === 'plain') return guessTargets(engine, node, env)
  const mayBePrivate = accessAt(site) === 'any'
  const call = { engine, env, node: undefined, mayBePrivate }
  const receiver: CallNode['receiver'] = node.kind === 'call' ? node.receiver : undefined
  const clues = cluesFor(receiver, env)
  if (form === 'symbol')
    return rank({ ...call, name: site.name }, { words: elementWords(clues.words), calls: new Set() })
  if (form !== 'plain') return rank({ ...call, name: site.name }, clues)
  const [running] = runningPlaces(engine, env)
  const home = env.home.node
  const name = running?.found.target.originalName ?? (home.kind === 'def' ? home.name : undefined)
  const ranked = name === undefined ? [] : rank({ ...call, name }, clues)
  return ranked.filter(({ found }) => found.body !== running?.found.body)
}
