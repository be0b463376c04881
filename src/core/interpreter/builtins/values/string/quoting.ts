import { CONTROL_ESCAPES } from '../regexp/characters'

const ESCAPE_LETTERS = new Map(Object.entries(CONTROL_ESCAPES).map(([letter, code]) => [code, letter]))
const UNPRINTABLE = /["\\]|#(?=[{$@])|[\p{Cc}\p{Cn}\p{Cs}\u2028\u2029]/gu
const BEYOND_ASCII = /["\\]|#(?=[{$@])|[^ -~]/gu

const NAME = '[a-zA-Z_\\u0080-\\uffff][\\w\\u0080-\\uffff]*'
const OPERATOR = '\\[\\]=?|[-+]@?|\\*\\*?|[/%&|^~`]|<=>|<<|>>|[<>]=?|===?|=~|![=~]?'
const GLOBAL = '\\$(?:[~*$?!@/\\\\;,.=:<>"&`\'+]|\\d+|-\\w)'
const BARE_SYMBOL = new RegExp(`^(?:${NAME}[?!=]?|(?:@@?|\\$)${NAME}|${OPERATOR}|${GLOBAL})$`)
const LABEL = new RegExp(`^${NAME}[?!]?$`)

/** `String#inspect`, or with `asciiOnly`, `dump`. */
export function quote(text: string, asciiOnly = false): string {
  const escaped = text.replace(asciiOnly ? BEYOND_ASCII : UNPRINTABLE, (char) => {
    const code = char.codePointAt(0) ?? 0
    const hex = code.toString(16).toUpperCase()
    if ('"\\#'.includes(char)) return `\\${char}`
    if (ESCAPE_LETTERS.has(code)) return `\\${ESCAPE_LETTERS.get(code)}`
    if (asciiOnly && code < 0x80) return `\\x${hex.padStart(2, '0')}`
    return code > 0xffff ? `\\u{${hex}}` : `\\u${hex.padStart(4, '0')}`
  })
  return `"${escaped}"`
}

export const quoteSymbol = (name: string): string => `:${BARE_SYMBOL.test(name) ? name : quote(name)}`

/** A symbol as the key of a hash, without its colon. */
export const quoteLabel = (name: string): string => (LABEL.test(name) ? name : quote(name))
