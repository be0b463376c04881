import { safe } from '../safe-text'

const ITEMS_PER_PIECE = 50

/**
 * A report as UTF-8 JSON, in pieces. Its lists are written a few items at a time, since one text of the whole would be
 * copied three times on its way out.
 */
export function jsonPieces(report: object): Uint8Array<ArrayBuffer>[] {
  const encoder = new TextEncoder()
  return Array.from(textsOf(report), (text) => encoder.encode(safe(text)))
}

function* textsOf(report: object): Generator<string> {
  const fields = Object.entries(report).filter(([, value]) => value !== undefined)
  yield '{'
  for (const [index, [name, value]] of fields.entries()) {
    yield `${index === 0 ? '' : ','}${JSON.stringify(name)}:`
    if (Array.isArray(value)) yield* textsOfList(value)
    else yield JSON.stringify(value)
  }
  yield '}'
}

function* textsOfList(items: readonly unknown[]): Generator<string> {
  yield '['
  for (let first = 0; first < items.length; first += ITEMS_PER_PIECE) {
    if (first > 0) yield ','
    yield JSON.stringify(items.slice(first, first + ITEMS_PER_PIECE)).slice(1, -1)
  }
  yield ']'
}
