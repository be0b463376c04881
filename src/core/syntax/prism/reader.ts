import type { Node, OpaqueNode, Span } from '../nodes'
import { Cursor } from './cursor'
import { Type } from './types'

/** Reads the fields of one Prism node, whose header has been read. */
export type Rule<Result> = (reader: Reader, start: number, end: number, flags: number) => Result
export type Rules<Result> = { readonly [type: number]: Rule<Result> | undefined }

/** Deeper code would overflow the stack of whatever walks it. */
export const MAX_NESTING = 2500

/** Builds our nodes straight from Prism's bytes. What a Prism node becomes depends on the table that it is read with. */
export class Reader extends Cursor {
  expressions: Rules<Node> = {}
  /** Where the current node's header began, for a `def` to find its end from. */
  headerAt = 0
  depth = 0

  /** The type of the next node, or 0 where an optional one is absent. */
  peek(): number {
    return this.bytes[this.at] ?? 0
  }

  /** Consumes the mark of an absent node, if that is what comes next. */
  absent(): boolean {
    if (this.peek() !== 0) return false
    this.at++
    return true
  }

  /** Reads the next node with its rule in `rules`, or else as an expression, for `otherwise` to make do with. */
  read<Result>(rules: Rules<Result>, otherwise: (node: Node) => Result): Result {
    const rule = rules[this.peek()]
    return rule ? this.apply(rule) : otherwise(this.node())
  }

  node(): Node {
    const rule = this.expressions[this.peek()]
    if (!rule) throw new RangeError(`Prism node ${this.peek()} is no expression`)
    return this.apply(rule)
  }

  optional(): Node | undefined {
    return this.absent() ? undefined : this.node()
  }

  /** An absent body is an empty one. */
  body(at: number): Node {
    return this.optional() ?? { kind: 'sequence', start: at, end: at, statements: [] }
  }

  list<Item>(item: (reader: Reader) => Item): Item[] {
    const items = new Array<Item>(this.number())
    for (let index = 0; index < items.length; index++) items[index] = item(this)
    return items
  }

  nodes(): Node[] {
    return this.list(readNode)
  }

  /** Skips the header of the next node, if that is of this type: its id, location and flags. */
  enter(type: number): boolean {
    if (this.peek() !== type) return false
    this.at++
    this.skipNumbers(4)
    return true
  }

  apply<Result>(rule: Rule<Result>): Result {
    if (++this.depth > MAX_NESTING) throw new RangeError('nested too deeply')
    const type = this.bytes[this.at++]
    this.headerAt = this.at
    this.skipNumbers(1)
    this.location()
    if (type === Type.Def) this.at += 4
    const result = rule(this, this.start, this.end, this.number())
    this.depth--
    return result
  }
}

function readNode(reader: Reader): Node {
  return reader.node()
}

export function opaque({ start, end }: Span, className?: string, parts: readonly Node[] = []): OpaqueNode {
  return { kind: 'opaque', start, end, className, parts, deferred: false }
}
