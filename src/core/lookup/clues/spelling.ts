import type { CallSite, Scope } from '../../inference'
import { entryAt } from '../../model/methods'
import type { Situation } from '../situation'
import { nearMisses } from '../spelling'

/** The names that could be called here. */
function callableNames({ resolution, site }: Situation): string[] {
  const { chain, moment, from } = resolution
  const isOutside = site?.node.kind === 'call' && site.node.receiver !== undefined && site.node.receiver.kind !== 'self'
  const visible = new Map<string, boolean>()
  for (const { module } of chain.slice(from)) {
    for (const name of module.methods.keys()) {
      const entry = visible.has(name) ? undefined : entryAt(module, name, moment)
      if (entry) visible.set(name, entry.kind !== 'undefined' && !(isOutside && entry.visibility === 'private'))
    }
  }
  return [...visible].flatMap(([name, isCallable]) => (isCallable ? name : []))
}

/** The receiver's methods whose names are nearly the one that was not found. */
export function likelyMeant(situation: Situation): string[] {
  const { fails, resolution, name } = situation
  return fails && !resolution.stop ? nearMisses(name, callableNames(situation)) : []
}

/** With no receiver, arguments or parentheses, a call looks like a variable. */
export function isBareName({ node, name }: CallSite): boolean {
  return node.kind === 'call' && node.end - node.start === name.length
}

/** For a bare name: the local variables that it may be a slip for. */
export function likelyLocals({ site, name, fails, resolution }: Situation): string[] {
  if (!site || !fails || resolution.stop || !isBareName(site)) return []
  const locals: string[] = []
  for (
    let scope: Scope | undefined = site.scope;
    scope;
    scope = scope.node.kind === 'block' ? scope.parent : undefined
  ) {
    locals.push(...(scope.node.kind === 'def' ? scope.node.routine : scope.node).locals)
  }
  return nearMisses(name, locals)
}
