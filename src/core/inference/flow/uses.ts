import type { CallNode, Node, SuperNode } from '../../syntax/nodes'
import type { FlowReader } from './reader'

/** The calls that put their arguments into a collection; true where an argument is itself one. */
const INSERTERS: ReadonlyMap<string, boolean> = new Map([
  ...['<<', 'push', 'append', 'unshift', 'prepend', 'add', '[]=', 'store'].map((name) => [name, false] as const),
  ...['concat', 'merge!', 'update', 'replace'].map((name) => [name, true] as const)
])

export const PROC_CALLS: ReadonlySet<string> = new Set(['call', '[]', 'yield', '==='])
const PROC_QUESTIONS = new Set(['arity', 'nil?', '!', 'parameters', 'source_location', 'lambda?'])

/** Notes what a call says of the variable that it is made on. */
export function noteReceiver(reader: FlowReader, { receiver, name }: CallNode, args: readonly Node[]): void {
  reader.variableOf(receiver)?.calls.add(name)
  const spread = INSERTERS.get(name)
  if (spread === undefined) return
  let collection = receiver?.kind === 'update' ? receiver.read : receiver
  const nested = collection?.kind === 'call' && collection.name === '[]'
  if (nested && collection?.kind === 'call') collection = collection.receiver
  const isKeyed = name === '[]=' || name === 'store'
  for (const value of isKeyed ? args.slice(-1) : args) {
    const key = isKeyed ? args[0] : undefined
    reader.variableOf(collection)?.insertions.push({ key, value, spread, nested, scope: reader.scope })
  }
}

/** Notes a call that runs the method's block, or hands it on. `super` does so unless it is given another. */
export function noteBlockUse(reader: FlowReader, node: CallNode | SuperNode): void {
  const { block, scope, flow } = reader
  const isPassed = node.block?.kind === 'blockPass' && excuseBlock(reader, node.block.value)
  const isRun = node.kind === 'call' && PROC_CALLS.has(node.name) && excuseBlock(reader, node.receiver)
  if (isPassed || isRun || (node.kind === 'super' && !node.block)) flow.blockUses.push({ node, scope })
  else if (block && node.kind === 'call' && PROC_QUESTIONS.has(node.name)) excuseBlock(reader, node.receiver)
}

/** If a node reads the method's block, counts that read as one that does not let the block escape. */
export function excuseBlock(reader: FlowReader, node: Node | undefined): boolean {
  const { block } = reader
  if (!block || node?.kind !== 'local' || reader.variableOf(node) !== block.variable) return false
  block.looseReads--
  return true
}
