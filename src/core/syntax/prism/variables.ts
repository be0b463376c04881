import type {
  CallNode,
  ConstantNode,
  DestructureNode,
  LocalNode,
  Node,
  Span,
  Target,
  UpdateNode,
  VariableNode
} from '../nodes'
import { local } from './literals'
import type { Reader, Rule, Rules } from './reader'
import { Type } from './types'

type Named = VariableNode['kind'] | 'constant'
export type Operator = '||' | '&&' | 'written'

function named(kind: Named, name: string, start: number, end: number): VariableNode | ConstantNode {
  return kind === 'constant'
    ? { kind, start, end, name, nameStart: start, scope: undefined }
    : { kind, start, end, name }
}

export function readSpan(reader: Reader): Span {
  reader.location()
  return { start: reader.start, end: reader.end }
}

/** `name` is `||`, `&&` or the method of an operator, written at `at` with its `=`. */
export function update(whole: Span, read: Node, target: Target, name: string, at: Span, value: Node): UpdateNode {
  const { start, end } = whole
  if (name === '||' || name === '&&') return { kind: 'update', start, end, read, target, operation: name, value }
  const operation: CallNode = {
    kind: 'call',
    start,
    end,
    receiver: read,
    name,
    nameStart: at.start,
    nameEnd: at.end - 1,
    args: [value],
    block: undefined,
    safe: false,
    assigns: false,
    twin: false,
    site: 0
  }
  return { kind: 'update', start, end, read, target, operation, value }
}

export function operatorName(reader: Reader, operator: Operator): string {
  return operator === 'written' ? reader.name() : operator
}

const reading =
  (kind: Named): Rule<Node> =>
  (reader, start, end) =>
    named(kind, reader.name(), start, end)

const writing =
  (kind: Named): Rule<Node> =>
  (reader, start, end) => {
    const name = reader.name()
    reader.location()
    const target = named(kind, name, reader.start, reader.end)
    const value = reader.node()
    reader.skip()
    return { kind: 'assign', start, end, target, value }
  }

const updating =
  (kind: Named, operator: Operator): Rule<Node> =>
  (reader, start, end) => {
    const name = reader.name()
    reader.location()
    const target = named(kind, name, reader.start, reader.end)
    const at = readSpan(reader)
    const value = reader.node()
    return update({ start, end }, target, target, operatorName(reader, operator), at, value)
  }

const updatingLocal =
  (operator: Operator): Rule<Node> =>
  (reader, start, end) => {
    const nameSpan = readSpan(reader)
    const at = readSpan(reader)
    const value = reader.node()
    const target = local(reader.name(), nameSpan.start, nameSpan.end)
    const name = operatorName(reader, operator)
    reader.number()
    return update({ start, end }, target, target, name, at, value)
  }

const updatingPath =
  (operator: Operator): Rule<Node> =>
  (reader, start, end) => {
    const read = reader.node()
    const at = readSpan(reader)
    const value = reader.node()
    return update({ start, end }, read, asTarget(read), operatorName(reader, operator), at, value)
  }

export const readLocal: Rule<LocalNode> = (reader, start, end) => {
  const node = local(reader.name(), start, end)
  reader.number()
  return node
}

const constantPath: Rule<Node> = (reader, start, end) => {
  const scope = reader.optional() ?? 'root'
  const name = reader.name()
  reader.skip()
  reader.location()
  return { kind: 'constant', start, end, name, nameStart: reader.start, scope }
}

/** Only broken code puts anything else on the left; it then assigns nothing. */
function asTarget(node: Node): Target {
  switch (node.kind) {
    case 'local':
    case 'ivar':
    case 'cvar':
    case 'global':
    case 'constant':
    case 'call':
      return node
    default:
      return { kind: 'destructure', start: node.start, end: node.end, before: [], rest: undefined, after: [] }
  }
}

const restRules: Rules<Target | 'dropped'> = {
  [Type.ImplicitRest]: () => 'dropped',
  [Type.Splat]: (reader) => {
    reader.skip()
    return reader.absent() ? 'dropped' : readTarget(reader)
  }
}

const destructure: Rule<DestructureNode> = (reader, start, end) => {
  const before = reader.list(readTarget)
  const rest = reader.absent() ? undefined : reader.read(restRules, asTarget)
  const after = reader.list(readTarget)
  reader.skipOptional(2)
  return { kind: 'destructure', start, end, before, rest, after }
}

const targetRules: Rules<Target> = {
  [Type.MultiTarget]: destructure,
  [Type.RequiredParameter]: (reader, start, end) => local(reader.name(), start, end)
}

export function readTarget(reader: Reader): Target {
  return reader.read(targetRules, asTarget)
}

export const variableRules: Rules<Node> = {
  [Type.LocalVariableRead]: readLocal,
  [Type.LocalVariableTarget]: readLocal,
  [Type.ItLocalVariableRead]: (_, start, end) => local('it', start, end),
  [Type.LocalVariableWrite]: (reader, start, end) => {
    const name = reader.name()
    reader.number()
    reader.location()
    const target = local(name, reader.start, reader.end)
    const value = reader.node()
    reader.skip()
    return { kind: 'assign', start, end, target, value }
  },
  [Type.LocalVariableOrWrite]: updatingLocal('||'),
  [Type.LocalVariableAndWrite]: updatingLocal('&&'),
  [Type.LocalVariableOperatorWrite]: updatingLocal('written'),

  [Type.InstanceVariableRead]: reading('ivar'),
  [Type.InstanceVariableTarget]: reading('ivar'),
  [Type.InstanceVariableWrite]: writing('ivar'),
  [Type.InstanceVariableOrWrite]: updating('ivar', '||'),
  [Type.InstanceVariableAndWrite]: updating('ivar', '&&'),
  [Type.InstanceVariableOperatorWrite]: updating('ivar', 'written'),

  [Type.ClassVariableRead]: reading('cvar'),
  [Type.ClassVariableTarget]: reading('cvar'),
  [Type.ClassVariableWrite]: writing('cvar'),
  [Type.ClassVariableOrWrite]: updating('cvar', '||'),
  [Type.ClassVariableAndWrite]: updating('cvar', '&&'),
  [Type.ClassVariableOperatorWrite]: updating('cvar', 'written'),

  [Type.GlobalVariableRead]: reading('global'),
  [Type.GlobalVariableTarget]: reading('global'),
  [Type.BackReferenceRead]: reading('global'),
  [Type.NumberedReferenceRead]: (reader, start, end) => named('global', `$${reader.number()}`, start, end),
  [Type.GlobalVariableWrite]: writing('global'),
  [Type.GlobalVariableOrWrite]: updating('global', '||'),
  [Type.GlobalVariableAndWrite]: updating('global', '&&'),
  [Type.GlobalVariableOperatorWrite]: updating('global', 'written'),

  [Type.ConstantRead]: reading('constant'),
  [Type.ConstantTarget]: reading('constant'),
  [Type.ConstantWrite]: writing('constant'),
  [Type.ConstantOrWrite]: updating('constant', '||'),
  [Type.ConstantAndWrite]: updating('constant', '&&'),
  [Type.ConstantOperatorWrite]: updating('constant', 'written'),

  [Type.ConstantPath]: constantPath,
  [Type.ConstantPathTarget]: constantPath,
  [Type.ConstantPathWrite]: (reader, start, end) => {
    const target = readTarget(reader)
    reader.skip()
    return { kind: 'assign', start, end, target, value: reader.node() }
  },
  [Type.ConstantPathOrWrite]: updatingPath('||'),
  [Type.ConstantPathAndWrite]: updatingPath('&&'),
  [Type.ConstantPathOperatorWrite]: updatingPath('written'),
  [Type.ShareableConstant]: (reader) => reader.node(),

  [Type.MultiWrite]: (reader, start, end, flags) => {
    const target = destructure(reader, start, end, flags)
    reader.skip()
    return { kind: 'assign', start, end, target, value: reader.node() }
  },
  // A list of targets with no `=`, which only broken code has.
  [Type.MultiTarget]: (reader, start, end, flags) => {
    const target = destructure(reader, start, end, flags)
    return { kind: 'assign', start, end, target, value: { kind: 'literal', start: end, end, value: null } }
  }
}
