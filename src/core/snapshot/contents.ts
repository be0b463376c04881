/** What a snapshot keeps: the object model, without the values, frames and traces that only running code needs. */
import { Link } from '../model/chain'
import { Frame } from '../model/frame'
import { Model } from '../model/model'
import { RModule } from '../model/module'
import { Choice, RObject, RProc, RSymbol, Unknown } from '../model/values'
import { Source } from '../syntax/source'
import { OMITTED, type RecordKind } from './format'

/** Where to find a `def` or a block again. */
export class NodePlace {
  constructor(
    readonly kind: string,
    readonly start: number,
    readonly end: number,
    readonly source: Source
  ) {}
}

/** The classes whose instances are kept, subclasses first. */
export const CLASSES = {
  module: RModule,
  link: Link,
  source: Source,
  node: NodePlace,
  frame: Frame,
  proc: RProc,
  symbol: RSymbol,
  value: RObject,
  unknown: Unknown,
  choice: Choice,
  model: Model
} as const satisfies Partial<Record<RecordKind, unknown>>

const CLASS_ENTRIES = Object.entries(CLASSES) as [RecordKind, { prototype: object }][] // `entries` widens the keys.

/** Undefined for an object that is left out. */
export function kindOf(object: object): RecordKind | undefined {
  const prototype: unknown = Object.getPrototypeOf(object)
  if (prototype === Object.prototype) return 'object'
  if (prototype === Array.prototype) return 'array'
  if (prototype === Map.prototype) return 'map'
  if (object instanceof Source && !object.origin && !object.builtin) return 'file'
  return CLASS_ENTRIES.find(([, type]) => Object.prototype.isPrototypeOf.call(type.prototype, object))?.[0]
}

const OF_A_VALUE = new Set(['klass', 'singleton', 'frozen'])
const RUNNING_STATE = new Set(['ivars', 'native', 'classVariables'])

/** What is stored for a field: its value, a stand-in, or `OMITTED`. A cache is stored empty. */
export function storedValue(kind: RecordKind, holder: object, field: string, value: unknown): unknown {
  switch (kind) {
    case 'object':
      return field === 'node' ? placeOf(holder) : field === 'implementation' ? undefined : value
    case 'module':
      return field.startsWith('cached') ? undefined : RUNNING_STATE.has(field) ? OMITTED : value
    case 'model':
      return field === 'selectors' ? new Map() : field === 'noOwners' ? undefined : value
    case 'file':
      return field === 'path' ? value : OMITTED
    case 'source':
      return field === 'starts' ? undefined : value
    case 'frame':
      return field === 'source' || field === 'lexical' ? value : OMITTED
    case 'proc':
      return field === 'code' || field === 'lambda' || OF_A_VALUE.has(field) ? value : OMITTED
    case 'value':
      return OF_A_VALUE.has(field) ? value : OMITTED
    default:
      return value
  }
}

/** The holder is a method's body or a proc's code. */
function placeOf({ node, source, frame }: { node?: NodePlace; source?: Source; frame?: Frame }): unknown {
  const home = source ?? frame?.source
  return node && home ? new NodePlace(node.kind, node.start, node.end, home) : OMITTED
}
