import * as v from 'valibot'
import { bookmarkSchema, type Bookmark } from '../../protocol/stored'

/** A bookmark as the fragment of a URL: `#file=…&line=…&pad=…&view=JSON`. */
export function toFragment({ file, line, pad, view }: Bookmark): string {
  const fields = Object.entries({ pad, file, line, view: JSON.stringify(view) }).filter(
    ([, value]) => value !== undefined
  )
  const readable = (value: unknown): string =>
    encodeURIComponent(String(value)).replace(/%(2F|3A|2C)/g, decodeURIComponent)
  return `#${fields.map(([name, value]) => `${name}=${readable(value)}`).join('&')}`
}

/** Undefined for an empty fragment, and for one that is not a bookmark. */
export function fromFragment(fragment: string): Bookmark | undefined {
  const { pad, file, line, view } = Object.fromEntries(new URLSearchParams(fragment.slice(1)))
  if (pad === undefined && file === undefined && view === undefined) return undefined
  try {
    const parsedView: unknown = view === undefined ? { subject: { kind: 'overview' } } : JSON.parse(view)
    return v.parse(bookmarkSchema, { pad, file, line: line === undefined ? line : Number(line), view: parsedView })
  } catch {
    return undefined
  }
}
