import type { Found, MethodBody } from '../model/methods'
import { Choice, RArray, RHash, RObject, RString, UNKNOWN, type RProc, type Value } from '../model/values'
import { forkOver } from './dispatch'
import { callUnknown, forgetMatch } from './ignorance'
import { COPIES_PER_FUEL } from './limits'
import { declaredResult } from './results'
import type { Runtime } from './runtime'
import { CANNOT_TELL } from './signals'

/** A result as large as its receiver is taken for a copy of it. A mere element, however large, costs nothing to hand out. */
function sizeIfCopied(value: Value, self: Value): number {
  const sizeOf = (object: Value): number =>
    object instanceof RString
      ? object.text.length
      : object instanceof RArray
        ? object.items.length
        : object instanceof RHash
          ? object.entries.size
          : 0
  return Math.min(sizeOf(value), sizeOf(self))
}

/** Runs a built-in method from its table. One that has no entry, or that cannot tell, gives unknown. */
export function invokeBuiltin(
  rt: Runtime,
  found: Found,
  body: Extract<MethodBody, { kind: 'builtin' }>,
  self: Value,
  args: Value[],
  block: RProc | undefined
): Value {
  const builtin = rt.builtins.get(body.key)
  if (builtin) {
    try {
      const last = args.at(-1)
      const value = builtin(self, args, { rt, frame: rt.frame, block, found })
      if (last instanceof RHash && last.keywords === 'passed') last.keywords = undefined
      if (value !== self && value instanceof RObject)
        rt.limits.spend(Math.floor(sizeIfCopied(value, self) / COPIES_PER_FUEL))
      return value
    } catch (signal) {
      if (signal !== CANNOT_TELL) throw signal
    }
    const index = args.findIndex((argument) => argument instanceof Choice)
    const choice = args[index]
    if (choice instanceof Choice) {
      const retry = (option: Value): Value =>
        invokeBuiltin(
          rt,
          found,
          body,
          self,
          args.map((argument, at) => (at === index ? option : argument)),
          block
        )
      return forkOver(rt, choice.options, retry)
    }
  }
  forgetMatch(rt, self, found.target.originalName, args)
  if (block) callUnknown(rt, self, found.target.originalName, [], block)
  return declaredResult(rt, body.key, self, args.length, block !== undefined) ?? UNKNOWN
}
