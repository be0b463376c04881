import type { BlockNode, BlockPassNode, CallNode, Node, Span } from '../nodes'
import { local } from './literals'
import { readBlockParts } from './parameters'
import { opaque, type Reader, type Rule, type Rules } from './reader'
import { Type } from './types'
import { operatorName, readSpan, update, type Operator } from './variables'

const SAFE_NAVIGATION = 1 << 2
const ATTRIBUTE_WRITE = 1 << 4
const NO_ARGUMENTS: readonly Node[] = []

type Block = BlockNode | BlockPassNode | undefined

function call(whole: Span, receiver: Node | undefined, name: string, at: Span, flags: number): CallNode {
  return {
    kind: 'call',
    start: whole.start,
    end: whole.end,
    receiver,
    name,
    nameStart: at.start,
    nameEnd: at.end,
    args: NO_ARGUMENTS,
    block: undefined,
    safe: (flags & SAFE_NAVIGATION) !== 0,
    assigns: false,
    twin: false,
    site: 0
  }
}

const argumentList: Rule<Node[]> = (reader) => reader.nodes()

export function readArguments(reader: Reader): readonly Node[] {
  return reader.absent() ? NO_ARGUMENTS : reader.apply(argumentList)
}

const blockRules: Rules<BlockNode | BlockPassNode> = {
  [Type.Block]: (reader, start, end) => {
    const block = readBlockParts(reader, reader.nameList(), start, end)
    reader.skip(2)
    return block
  },
  [Type.BlockArgument]: (reader, start, end) => {
    const value = reader.optional() ?? local('&', start, end)
    reader.skip()
    return { kind: 'blockPass', start, end, value }
  }
}

function passed(value: Node): BlockPassNode {
  return { kind: 'blockPass', start: value.start, end: value.end, value }
}

/** `...` passes the block on too. */
function readBlock(reader: Reader, args: readonly Node[]): Block {
  if (!reader.absent()) return reader.read(blockRules, passed)
  const last = args.at(-1)
  const forwards = last?.kind === 'splat' && last.value.start === last.start && last.end - last.start === '...'.length
  return forwards ? passed(local('&', last.start, last.end)) : undefined
}

const updatingAttribute =
  (operator: Operator): Rule<Node> =>
  (reader, start, end, flags) => {
    const receiver = reader.optional()
    reader.skipOptional()
    const at = reader.optionalLocation() ? { start: reader.start, end: reader.end } : { start, end }
    const read = call({ start, end: at.end }, receiver, reader.name(), at, flags)
    const target = { ...read, name: reader.name(), assigns: true, twin: true }
    return update({ start, end }, read, target, operatorName(reader, operator), readSpan(reader), reader.node())
  }

function readIndex(reader: Reader, start: number, receiver: Node | undefined, flags: number): CallNode {
  const at = readSpan(reader)
  const args = readArguments(reader)
  const { end } = readSpan(reader)
  return { ...call({ start, end }, receiver, '[]', at, flags), args, block: readBlock(reader, args) }
}

const updatingIndex =
  (operator: Operator): Rule<Node> =>
  (reader, start, end, flags) => {
    const receiver = reader.optional()
    reader.skipOptional()
    const read = readIndex(reader, start, receiver, flags)
    const target = { ...read, name: '[]=', assigns: true, twin: true }
    return update({ start, end }, read, target, operatorName(reader, operator), readSpan(reader), reader.node())
  }

export const callRules: Rules<Node> = {
  [Type.Call]: (reader, start, end, flags) => {
    const receiver = reader.optional()
    const hasDot = reader.optionalLocation()
    const name = reader.name()
    // `a.()` has no name to point at, and the name of `a[b]` spans its arguments.
    const hasName = reader.optionalLocation()
    const nameStart = hasName || hasDot ? reader.start : start
    const nameEnd = hasName && (hasDot || name[0] !== '[') ? reader.end : nameStart + 1
    reader.skipOptional()
    const args = readArguments(reader)
    reader.skipOptional(2)
    const block = readBlock(reader, args)
    const safe = (flags & SAFE_NAVIGATION) !== 0
    const assigns = (flags & ATTRIBUTE_WRITE) !== 0
    return {
      kind: 'call',
      start,
      end,
      receiver,
      name,
      nameStart,
      nameEnd,
      args,
      block,
      safe,
      assigns,
      twin: false,
      site: 0
    }
  },
  [Type.CallTarget]: (reader, start, end, flags) => {
    const receiver = reader.node()
    reader.skip()
    return { ...call({ start, end }, receiver, reader.name(), readSpan(reader), flags), assigns: true }
  },
  [Type.IndexTarget]: (reader, start, _, flags) => ({
    ...readIndex(reader, start, reader.node(), flags),
    name: '[]=',
    assigns: true
  }),
  [Type.CallOrWrite]: updatingAttribute('||'),
  [Type.CallAndWrite]: updatingAttribute('&&'),
  [Type.CallOperatorWrite]: updatingAttribute('written'),
  [Type.IndexOrWrite]: updatingIndex('||'),
  [Type.IndexAndWrite]: updatingIndex('&&'),
  [Type.IndexOperatorWrite]: updatingIndex('written'),
  [Type.ForwardingArguments]: (_, start, end) => ({ kind: 'splat', start, end, value: local('*', start, end) }),
  [Type.ForwardingSuper]: (reader, start, end) => ({
    kind: 'super',
    start,
    end,
    args: undefined,
    block: readBlock(reader, NO_ARGUMENTS)
  }),
  [Type.Super]: (reader, start, end) => {
    reader.skip()
    reader.skipOptional()
    const args = readArguments(reader)
    reader.skipOptional()
    return { kind: 'super', start, end, args, block: readBlock(reader, args) }
  },
  [Type.Yield]: (reader, start, end) => {
    reader.skip()
    reader.skipOptional()
    const args = readArguments(reader)
    reader.skipOptional()
    return { kind: 'yield', start, end, args }
  },
  [Type.Lambda]: (reader, start, end) => {
    const locals = reader.nameList()
    reader.skip(3)
    return { kind: 'lambda', start, end, block: readBlockParts(reader, locals, start, end) }
  },
  // A block argument out of place, which only broken code has.
  [Type.BlockArgument]: (reader, start, end) => {
    const value = reader.body(start)
    reader.skip()
    return opaque({ start, end }, undefined, [value])
  }
}
