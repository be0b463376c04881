/**
 * A snapshot is a graph of records in 32-bit words. A record starts with the index of its shape; then come its fields,
 * or a length and the items. Any record can be read without the others, so an answer pays only for what it touches.
 */

/**
 * What a record becomes when it is read. `object` is a plain one, and `value` a Ruby object of no further interest.
 * A `file` is a source whose text is on disk; that of an evaluated string, or of our own library, is stored.
 */
export type RecordKind =
  | 'array'
  | 'map'
  | 'object'
  | 'model'
  | 'module'
  | 'link'
  | 'source'
  | 'file'
  | 'node'
  | 'frame'
  | 'proc'
  | 'symbol'
  | 'value'
  | 'unknown'
  | 'choice'

export interface Shape {
  readonly kind: RecordKind
  readonly fields: readonly string[]
}

export interface Tables {
  readonly shapes: readonly Shape[]
  readonly strings: readonly string[]
  /** Where each record starts among the words. The first record is the root. */
  readonly starts: Int32Array
  readonly words: Int32Array
}

/** A word's low two bits say what the rest of it is: a small integer, or an index. */
export const [INTEGER, STRING, RECORD, CONSTANT] = [0, 1, 2, 3] as const

export const OMITTED = Symbol('omitted')

export const CONSTANTS: readonly unknown[] = [undefined, null, false, true, Infinity, OMITTED]

/** Thrown where an answer needs something that a snapshot leaves out. The project must then be loaded from source. */
export class BeyondSnapshot extends Error {}

export function pack({ shapes, strings, starts, words }: Tables): Uint8Array {
  const text = new TextEncoder().encode(JSON.stringify([shapes, strings]))
  const count = 2 + starts.length + words.length
  const bytes = new Uint8Array(count * 4 + text.length)
  const numbers = new Int32Array(bytes.buffer, 0, count)
  numbers.set([starts.length, words.length])
  numbers.set(starts, 2)
  numbers.set(words, 2 + starts.length)
  bytes.set(text, count * 4)
  return bytes
}

export function unpack(packed: Uint8Array): Tables {
  const bytes = packed.byteOffset % 4 === 0 ? packed : new Uint8Array(packed)
  const numbers = (from: number, count: number): Int32Array =>
    new Int32Array(bytes.buffer, bytes.byteOffset + from * 4, count)
  const [startCount = 0, wordCount = 0] = numbers(0, 2)
  const text = new TextDecoder().decode(bytes.subarray((2 + startCount + wordCount) * 4))
  const [shapes, strings]: [Shape[], string[]] = JSON.parse(text)
  return { shapes, strings, starts: numbers(2, startCount), words: numbers(2 + startCount, wordCount) }
}
