import { append, cached } from '../../cached'
import { RModule } from '../../model/module'
import type { Node } from '../../syntax/nodes'
import type { Source } from '../../syntax/source'
import { literalKey } from '../../syntax/walk'
import { lastingIndex, table, type Engine } from '../engine'
import type { Env } from '../types/env'

/** What the text around a call says of its receiver. */
export interface Clues {
  /** The words of the name that it goes by, in lower case: `current_user` gives `current` and `user`. */
  readonly words: readonly string[]
  /** The methods that are called on it nearby. */
  readonly calls: readonly string[]
}

const NO_CALLS: ReadonlySet<string> = new Set()
/** Calls that give their receiver, or one of its elements. */
const COPYING = new Set(['dup', 'clone', 'reload', 'freeze', 'presence', 'new', 'instance'])
const PICKING = new Set(['first', 'last', 'detect', 'find', 'shift', 'pop', 'fetch', '[]', 'take'])
const CALL_ON_NAME = /(@?\w+)&?\.(\w+[?!]?)( =(?![=~]))?/g

const callsInFile = table<Source, Map<string, Set<string>>>()
const wordsByModule = new WeakMap<RModule, readonly string[]>()

function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase())
}

export function singular(word: string): string {
  return word
    .replace(/ies$/, 'y')
    .replace(/(ss|us|x|ch|sh)es$/, '$1')
    .replace(/([^su])s$/, '$1')
}

/** The words for one element of a collection. */
export function elementWords(words: readonly string[]): string[] {
  return words.map((word, place) => (place === words.length - 1 ? singular(word) : word))
}

export function cluesFor(engine: Engine, receiver: Node | undefined, env: Env): Clues {
  return { words: nameOf(receiver, env), calls: [...callsOn(engine, receiver, env)] }
}

function nameOf(node: Node | undefined, env: Env): string[] {
  if (node?.kind === 'local') {
    const scope = env.flow.reads.get(node)?.variable.scope
    const call = scope?.kind === 'block' ? env.flow.blocks.get(scope)?.call : undefined
    // In `users.each { |u| }` the collection has the better name.
    const isInitial = node.name.length <= 2 && call?.kind === 'call' && call.receiver
    return isInitial ? elementWords(nameOf(call.receiver, env)) : wordsOf(node.name)
  }
  if (node?.kind === 'ivar' || node?.kind === 'cvar' || node?.kind === 'global') return wordsOf(node.name)
  if (node?.kind !== 'call') return []
  const key = node.name === '[]' || node.name === 'fetch' ? literalKey(node.args[0]) : undefined
  if (typeof key === 'string') return wordsOf(key)
  if (node.receiver && COPYING.has(node.name)) return nameOf(node.receiver, env)
  return node.receiver && PICKING.has(node.name) ? elementWords(nameOf(node.receiver, env)) : wordsOf(node.name)
}

function callsOn(engine: Engine, node: Node | undefined, { flow, source }: Env): ReadonlySet<string> {
  if (node?.kind === 'local') return flow.reads.get(node)?.variable.calls ?? NO_CALLS
  const isReader = node?.kind === 'call' && node.args.length === 0 && !PICKING.has(node.name) && !COPYING.has(node.name)
  if (node?.kind !== 'ivar' && !isReader) return NO_CALLS
  const byName = cached(callsInFile(engine), source, () => {
    const found = new Map<string, Set<string>>()
    for (const [, name = '', method = '', writes] of source.text.replace(/^\s*#.*/gm, '').matchAll(CALL_ON_NAME)) {
      cached(found, name.replace('@', ''), () => new Set()).add(writes ? `${method}=` : method)
    }
    return found
  })
  return byName.get(node.name.replace('@', '')) ?? NO_CALLS
}

/** The words of a module's own name, less its namespaces; for a singleton class, those of its module. */
export function wordsOfModule(module: RModule): readonly string[] {
  return cached(wordsByModule, module, () => {
    const { name = '' } = module.attached instanceof RModule ? module.attached : module
    return wordsOf(name.slice(name.lastIndexOf(':') + 1))
  })
}

export const classesByName = lastingIndex('classes', ({ model }) => {
  const found = new Map<string, RModule[]>()
  for (const module of model.modules) {
    if (module.name && !module.placeholder) append(found, wordsOfModule(module).join(''), module)
  }
  return found
})

/** The classes that a name spells, or ends with: `User` for `current_user`. The longest match first. */
export function classesCalled(engine: Engine, words: readonly string[]): readonly RModule[] {
  const all = classesByName(engine)
  return words.flatMap((_, from) => all.get(words.slice(from).join('')) ?? [])
}
