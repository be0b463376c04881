import type { Runtime } from '../../../runtime'

/** Ruby counts code points where JavaScript counts UTF-16 units. */

const PAIRED = /[\ud800-\udbff]/

export const isAscii = (text: string): boolean => !/[\u0080-\uffff]/.test(text)

export function charLength(text: string): number {
  return PAIRED.test(text) ? [...text].length : text.length
}

export function charIndex(text: string, unit: number): number {
  return charLength(text.slice(0, unit))
}

/** Where the character at a Ruby index begins; undefined outside the text. Its end counts as inside. */
export function unitIndex(text: string, index: number): number | undefined {
  if (index === 0) return 0
  const length = charLength(text)
  if (Math.abs(index) > length) return undefined
  const place = index < 0 ? index + length : index
  return length === text.length ? place : [...text].slice(0, place).join('').length
}

export const bytesOf = (text: string): Uint8Array => new TextEncoder().encode(text)

/** The characters that a set such as `a-z_` lists, for `tr`, `delete`, `count` and `squeeze`. */
function expandSet(rt: Runtime, set: string): { negated: boolean; chars: string[] } {
  const negated = set.length > 1 && set.startsWith('^')
  const chars: string[] = []
  for (const [, escaped, low, high] of set.slice(negated ? 1 : 0).matchAll(/(?:\\([-^\\])|([^]))(?:-([^]))?/gu)) {
    const first = (escaped ?? low)?.codePointAt(0) ?? 0
    for (let code = first; code <= (high?.codePointAt(0) ?? first); code++) chars.push(String.fromCodePoint(code))
  }
  rt.limits.spend(chars.length)
  return { negated, chars }
}

/** Whether a character is in all of the sets. */
export function inSets(rt: Runtime, sets: readonly string[]): (char: string) => boolean {
  const expanded = sets
    .map((set) => expandSet(rt, set))
    .map(({ negated, chars }) => ({ negated, members: new Set(chars) }))
  return (char) => expanded.every(({ negated, members }) => members.has(char) !== negated)
}

/** `tr`, or with `squeezes`, `tr_s`. */
export function translate(rt: Runtime, text: string, from: string, to: string, squeezes: boolean): string {
  const { negated, chars } = expandSet(rt, from)
  const targets = expandSet(rt, to.startsWith('^') ? `\\${to}` : to).chars
  const last = targets[targets.length - 1] ?? ''
  const [only] = chars
  if (only !== undefined && chars.length === 1 && !negated && !squeezes) return text.split(only).join(targets[0] ?? '')
  const table = new Map(chars.map((char, index) => [char, targets[index] ?? last]))
  let result = ''
  let previous: string | undefined
  for (const char of text) {
    const target = negated ? (table.has(char) ? undefined : last) : table.get(char)
    if (!squeezes || target === undefined || target !== previous) result += target ?? char
    previous = target
  }
  return result
}

const CARRIES: Readonly<Record<string, readonly [wrapsTo: string, carried: string]>> = {
  z: ['a', 'a'],
  Z: ['A', 'A'],
  9: ['0', '1']
}

/** `succ`: counts in the rightmost letters and digits. */
export function successor(text: string): string {
  const chars = [...text]
  const places = chars.flatMap((char, index) => (/[a-zA-Z\d]/.test(char) ? [index] : []))
  if (places.length === 0 && text !== '') places.push(chars.length - 1)
  for (let place = places.pop(); place !== undefined; place = places.pop()) {
    const char = chars[place] ?? ''
    const carry = CARRIES[char]
    chars[place] = carry?.[0] ?? String.fromCodePoint((char.codePointAt(0) ?? 0) + 1)
    if (!carry) break
    // A carry crosses punctuation only from digit to digit, or from letter to letter.
    const next = places[places.length - 1]
    if (next !== undefined && (next === place - 1 || /\d/.test(chars[next] ?? '') === /\d/.test(char))) continue
    chars.splice(place, 0, carry[1])
    break
  }
  return chars.join('')
}

/** The strings of `first.upto(last)`. */
export function* stringsBetween(first: string, last: string, exclusive: boolean): Generator<string> {
  if (first.length === 1 && last.length === 1) {
    const end = last.charCodeAt(0) + (exclusive ? 0 : 1)
    for (let code = first.charCodeAt(0); code < end; code++) yield String.fromCharCode(code)
    return
  }
  const areNumbers = /^(0|[1-9]\d*)$/.test(first) && /^(0|[1-9]\d*)$/.test(last)
  if (areNumbers ? Number(first) > Number(last) : first > last) return
  for (let text = first; text !== last; text = successor(text)) {
    if (text.length > last.length || text === '') return
    yield text
  }
  if (!exclusive) yield last
}
