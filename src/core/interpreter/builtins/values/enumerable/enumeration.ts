import { RObject, type RProc, type Value } from '../../../../model/values'
import type { Builtin, Call } from '../../../builtin'
import type { Runtime } from '../../../runtime'

/** What an Enumerator holds. */
export class Enumeration {
  /** How many elements `next` has given; undefined once it was called under an unknown condition. */
  taken: number | undefined = 0

  constructor(
    readonly each: (block: RProc) => Value,
    /** The size, or a proc that gives it. Undefined to count the elements of `subject`. */
    readonly size: Value | undefined,
    readonly subject: Value = null
  ) {}
}

export type Enumerator = RObject & { native: Enumeration }

export const isEnumerator = (self: Value): self is Enumerator =>
  self instanceof RObject && self.native instanceof Enumeration

export function enumeratorFor(rt: Runtime, receiver: Value, name: string, args: Value[], size?: Value): Value {
  const each = (block: RProc): Value => rt.send(receiver, name, [...args], block)
  return rt.instance('Enumerator', new Enumeration(each, size, receiver))
}

export type Iteration<Self> = (self: Self, args: Value[], call: Call, block: RProc) => Value

/** A method that gives an Enumerator when it has no block. */
export function iterating<Self extends Value>(iterate: Iteration<Self>): Builtin<Self> {
  return (self, args, call) =>
    call.block
      ? iterate(self, args, call, call.block)
      : enumeratorFor(call.rt, self, call.found.target.originalName, args)
}
