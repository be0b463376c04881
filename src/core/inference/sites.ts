import type { AnyNode, CallNode, ConstantNode, ScopeNode, Span, SuperNode } from '../syntax/nodes'
import type { Parsed } from '../syntax/parser'
import type { Source } from '../syntax/source'
import { eachChild } from '../syntax/walk'

/** A file, a class body, a method or a block, with what it is written in. */
export interface Scope {
  readonly node: ScopeNode
  readonly source: Source
  readonly parent: Scope | undefined
  /** For a block: the call that it is given to, as a block or, for a lambda, as an argument. */
  readonly call: CallNode | SuperNode | undefined
}

/** Its span is that of the method's name. */
export interface CallSite extends Span {
  readonly kind: 'call'
  /**
   * - `plain`: the node's own name. `super` has the name `super`.
   * - `symbol`: the `&:name` that the node is given.
   * - `sent`: the literal name in `send`, `public_send` or `__send__`.
   * - `method`: the literal name in `method`, `public_method` or `instance_method`, which is looked up but not run.
   */
  readonly form: 'plain' | 'symbol' | 'sent' | 'method'
  readonly name: string
  readonly node: CallNode | SuperNode
  readonly scope: Scope
}

export interface ConstantSite extends Span {
  readonly kind: 'constant'
  readonly name: string
  readonly node: ConstantNode
  readonly scope: Scope
  /** Whether it is assigned or opened here, rather than read. */
  readonly defines: boolean
}

export interface FileSites {
  readonly calls: readonly CallSite[]
  readonly constants: readonly ConstantSite[]
}

/** The methods that take another method's name first. */
export const NAMING_FORMS: ReadonlyMap<string, CallSite['form']> = new Map([
  ['send', 'sent'],
  ['__send__', 'sent'],
  ['public_send', 'sent'],
  ['method', 'method'],
  ['public_method', 'method'],
  ['instance_method', 'method']
])

/** The sites of one call node: its own, and those of the names that it is given. */
export function sitesOfCall(node: CallNode | SuperNode, scope: Scope): CallSite[] {
  const site = (form: CallSite['form'], name: string, start: number, end: number): CallSite => {
    return { kind: 'call', form, name, start, end, node, scope }
  }
  const sites = [
    node.kind === 'call'
      ? site('plain', node.name, node.nameStart, node.nameEnd)
      : site('plain', 'super', node.start, node.start + 'super'.length)
  ]
  const literal = (form: CallSite['form'], given: AnyNode | undefined): void => {
    if (given?.kind !== 'symbol' && (given?.kind !== 'string' || form === 'symbol')) return
    const offset = scope.source.text.slice(given.start, given.end).indexOf(given.text)
    const start = given.start + Math.max(offset, 0)
    sites.push(site(form, given.text, start, offset < 0 ? given.end : start + given.text.length))
  }
  const form = node.kind === 'call' && NAMING_FORMS.get(node.name)
  if (form) literal(form, node.args?.[0])
  if (node.block?.kind === 'blockPass') literal('symbol', node.block.value)
  return sites
}

export function listSites({ program, source }: Parsed): FileSites {
  const calls: CallSite[] = []
  const constants: ConstantSite[] = []
  const visit = (node: AnyNode, scope: Scope, parent: AnyNode | undefined): void => {
    if (node.kind === 'call' || node.kind === 'super') calls.push(...sitesOfCall(node, scope))
    if (node.kind === 'constant') {
      const defines =
        parent?.kind === 'assign' ? parent.target === node : !!parent && 'path' in parent && parent.path === node
      const { name, nameStart: start, end } = node
      constants.push({ kind: 'constant', name, start, end, node, scope, defines })
    }
    const opens = ['class', 'module', 'singletonClass', 'def', 'block'].includes(node.kind)
    const call = parent?.kind === 'call' || parent?.kind === 'super' ? parent : undefined
    const inner = opens ? { node: node as ScopeNode, source, parent: scope, call } : scope
    eachChild(node, (child) => visit(child, inner, node))
  }
  visit(program, { node: program, source, parent: undefined, call: undefined }, undefined)
  const byPosition = (a: Span, b: Span): number => a.start - b.start
  return { calls: calls.sort(byPosition), constants: constants.sort(byPosition) }
}
