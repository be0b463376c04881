import { lexicalPlaces, scopedPlaces, type ConstantPlace } from '../../model/constants'
import type { Frame } from '../../model/frame'
import { search, superStart } from '../../model/methods'
import { RModule } from '../../model/module'
import { RObject, RString, UNKNOWN, type Value } from '../../model/values'
import type { CallNode, ConstantNode, Node } from '../../syntax/nodes'
import { holds } from '../doubt/conditional'
import { hasOwnConstant } from '../define/constants'
import { plainlyRespondsTo } from '../calls/conversions'
import type { Runtime } from '../runtime'
import { BlankObject } from '../calls/probe'
import { Raised } from '../state/signals'
import { mayBeUnset } from '../doubt/unknowns'
import { evaluate } from './index'
import { classVariableScope, classVariablesWith, globalName } from './variables'

const DESCRIPTIONS: Partial<Record<Node['kind'], string>> = {
  local: 'local-variable',
  ivar: 'instance-variable',
  cvar: 'class variable',
  global: 'global-variable',
  constant: 'constant',
  call: 'method',
  super: 'super',
  yield: 'yield',
  self: 'self',
  assign: 'assignment',
  update: 'assignment'
}

export function evaluateDefined(rt: Runtime, node: Node, frame: Frame): Value {
  const answer = isDefined(rt, node, frame)
  if (answer === undefined) return UNKNOWN
  return answer ? new RString(DESCRIPTIONS[node.kind] ?? 'expression') : null
}

export function isDefined(rt: Runtime, node: Node, frame: Frame): boolean | undefined {
  switch (node.kind) {
    case 'ivar':
      return hasIvar(frame.self, node.name)
    case 'cvar':
      return classVariablesWith(classVariableScope(frame), node.name) !== undefined
    case 'global':
      return rt.globals.has(globalName(node.name))
    case 'yield':
      return frame.home.activation?.block !== undefined
    case 'super': {
      const running = frame.activation?.found
      if (running) rt.model.consult(running.target.originalName)
      return (
        running !== undefined && search(running.chain, running.target.originalName, superStart(running)) !== undefined
      )
    }
    case 'constant':
      return isConstantDefined(rt, node, frame)
    case 'call':
      return isCallDefined(rt, node, frame)
    default:
      return true
  }
}

export function hasIvar(object: Value, name: string): boolean | undefined {
  if (!(object instanceof RObject)) return undefined
  const value = object.ivars?.get(name)
  if (value === undefined) return object instanceof BlankObject ? undefined : false
  return mayBeUnset(value) ? undefined : true
}

/** Whether any of the places has a constant. One that will be autoloaded counts, and is not loaded. */
export function isConstantAmong(rt: Runtime, places: readonly ConstantPlace[], name: string): boolean | undefined {
  const constant = places.find(({ module }) => hasOwnConstant(rt, module, name))?.module.constants.get(name)
  if (constant) return holds(rt, constant) || undefined
  return places[0]?.module.placeholder ? undefined : false
}

/** The value of the part before `.` or `::`, or else whether the whole can still be defined. */
function valueIfDefined(rt: Runtime, node: Node, frame: Frame): { value: Value } | false | undefined {
  const answer = isDefined(rt, node, frame)
  try {
    return answer && { value: evaluate(rt, node, frame) }
  } catch (signal) {
    if (signal instanceof Raised) return false
    throw signal
  }
}

function isConstantDefined(rt: Runtime, { scope, name }: ConstantNode, frame: Frame): boolean | undefined {
  if (scope === undefined) return isConstantAmong(rt, lexicalPlaces(rt.model, frame.lexical), name)
  const holder = scope === 'root' ? { value: rt.model.core.Object } : valueIfDefined(rt, scope, frame)
  if (!holder) return holder
  return holder.value instanceof RModule ? isConstantAmong(rt, scopedPlaces(rt.model, holder.value), name) : undefined
}

function isCallDefined(rt: Runtime, { receiver, name }: CallNode, frame: Frame): boolean | undefined {
  const holder = receiver ? valueIfDefined(rt, receiver, frame) : { value: frame.self }
  return holder && plainlyRespondsTo(rt, holder.value, name, receiver === undefined)
}
