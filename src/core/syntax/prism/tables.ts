/** Generated code holds literals of thousands of integers. They are kept as numbers, not as a node for each. */
import type { OpaqueNode } from '../nodes'
import { opaque, type Reader } from './reader'
import { Type } from './types'

const FEWEST_ENTRIES = 200

/** Reads the list of an array's items or a hash's pairs, if it is such a table. Otherwise it reads nothing. */
export function readTable(
  reader: Reader,
  className: 'Array' | 'Hash',
  start: number,
  end: number
): OpaqueNode | undefined {
  const { at } = reader
  const count = reader.number()
  const numbers = count < FEWEST_ENTRIES ? undefined : readNumbers(reader, count, className === 'Hash')
  if (numbers) return { ...opaque({ start, end }, className), numbers }
  reader.at = at
  return undefined
}

function readNumbers(reader: Reader, count: number, arePairs: boolean): Float64Array | undefined {
  const numbers = new Float64Array(arePairs ? count * 2 : count)
  for (let index = 0; index < numbers.length; index++) {
    if (arePairs && index % 2 === 0 && !reader.enter(Type.Assoc)) return undefined
    if (!reader.enter(Type.Integer) || !Number.isSafeInteger((numbers[index] = reader.integer()))) return undefined
    if (arePairs && index % 2 === 1) reader.skipOptional()
  }
  return numbers
}
