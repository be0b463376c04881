import text from './signatures.json?raw'

/**
 * What a built-in method gives.
 * - A capitalised name is an instance of that class, and `['Array', T]` or `['Hash', K, V]` also types its contents.
 * - `self` is the receiver, and `instance` a new instance of it (or of its class, in an instance method).
 * - `element` is what the receiver's `each` yields; `key` and `value` are a Hash's.
 * - `block` is what the block returns, and `argument0` the first argument.
 * - `['|', A, B]` is either; with no members the method never returns. `['tuple', A, B]` is an Array of just those.
 * - `?` is unknown.
 */
export type BuiltinType = string | readonly [string, ...BuiltinType[]]

export interface Signature {
  /** One for each overload that fits the call. */
  readonly returns: readonly BuiltinType[]
  /** The block's arguments; empty without a block, or where the overloads disagree. */
  readonly yields: readonly BuiltinType[]
}

/** The fewest and the most positional arguments (-1 for no limit), the result, and what a block is given. */
type Overload = readonly [fewest: number, most: number, returns: BuiltinType, yields?: readonly BuiltinType[]]

let table: ReadonlyMap<string, readonly Overload[]> | undefined

/**
 * What a call of a built-in method returns and yields. `method` is `Array#map` or `File.join`, by the method's owner.
 * `count` is the number of positional arguments, undefined after a splat.
 */
export function signatureOf(method: string, count: number | undefined, hasBlock: boolean): Signature | undefined {
  table ??= new Map(Object.entries(JSON.parse(text) as Record<string, readonly Overload[]>))
  const counted = table
    .get(method)
    ?.filter(([fewest, most]) => count === undefined || (count >= fewest && (most < 0 || count <= most)))
  if (!counted?.length) return undefined
  const matching = counted.filter(([, , , yields]) => (yields !== undefined) === hasBlock)
  // A method that takes no block ignores one.
  const overloads = matching.length > 0 || !hasBlock ? matching : counted
  const [first, ...others] = overloads
  if (!first) return undefined
  const agreed = others.every(([, , , yields]) => JSON.stringify(yields) === JSON.stringify(first[3]))
  return { returns: overloads.map(([, , returns]) => returns), yields: (agreed && first[3]) || [] }
}
