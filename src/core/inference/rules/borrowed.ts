/** Code that runs on an object which its place in the source does not suggest. */
import { append, cached } from '../../cached'
import type { MethodEntry } from '../../model/methods'
import type { Node } from '../../syntax/nodes'
import { literalKey } from '../../syntax/walk'
import { table, type Engine } from '../engine'
import { keyOf, type Origin } from '../flow/facts'
import { enclosingNodes, type CallSite } from '../indexes/sites'
import type { Env } from '../types/env'
import { ANYTHING, followed, NOTHING, union, type Type } from '../types/type'
import { receiverOf } from './calls/results'
import { typeOf } from './expressions'
import { envOfScope } from './scopes'

const EVALUATORS = ['instance_exec', 'instance_eval', 'class_exec', 'class_eval', 'module_exec', 'module_eval']

const extractions = table<'all', Map<string, CallSite[]>>()

/** The objects that the project binds a method to by hand, with `instance_method(:name).bind_call(object)`. */
export function borrowersOf(engine: Engine, entries: readonly MethodEntry[]): Type {
  const byName = cached(extractions(engine), 'all', () => {
    const sites = new Map<string, CallSite[]>()
    for (const site of engine.search.named('instance_method')) {
      const name = literalKey(site.node.args?.[0])
      if (typeof name === 'string' && site.form === 'plain') append(sites, name, site)
    }
    return sites
  })
  const read = (site: CallSite, entry: MethodEntry): Type => {
    const env = envOfScope(engine, site.scope)
    const isOurs =
      site.node.kind === 'call' &&
      typeOf(engine, site.node, env).atoms.some(({ unbound }) => unbound?.body === entry.body)
    const use = enclosingNodes(site).at(-2)
    if (!isOurs) return NOTHING
    if (use?.kind === 'call' && use.receiver === site.node)
      return /^bind(_call)?$/.test(use.name) ? typeOf(engine, use.args[0], env) : NOTHING
    return entry.owner.isClass ? NOTHING : ANYTHING
  }
  return union(
    entries.flatMap((entry) =>
      (byName.get(entry.name) ?? []).map((site) =>
        engine.work.shared(site, entry, 'body', undefined, () => read(site, entry), ANYTHING)
      )
    )
  )
}

/** The objects that a method's block is evaluated on, where the method keeps it in an instance variable. */
export function evaluatorsOfKept(engine: Engine, env: Env): Type {
  const block = env.node.kind === 'def' ? env.node.routine.parameters.block : undefined
  const keeps = (origin: Origin): boolean =>
    origin.kind === 'value' && origin.node.kind === 'local' && origin.node.name === block
  const variables = [...env.flow.shared].filter(([, { writes }]) => writes.some(keeps)).map(([name]) => name)
  if (variables.length === 0) return NOTHING
  const isKept = (node: Node): boolean =>
    variables.some((name) => [name, `${name.replace(/^@+/, '')}()`].includes(keyOf(node) ?? ''))
  const selves = engine.search
    .sitesOf(env.source.path)
    .calls.map(({ node, name, scope }) =>
      EVALUATORS.includes(name) && node.kind === 'call' && node.block?.kind === 'blockPass' && isKept(node.block.value)
        ? receiverOf(engine, node, envOfScope(engine, scope))
        : NOTHING
    )
  return followed(union(selves))
}
