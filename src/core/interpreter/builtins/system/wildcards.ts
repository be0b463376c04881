/** The shell patterns of `File.fnmatch` and `Dir.glob`. */

/** Ruby's `File::FNM_` flags. */
export const FNM = { NOESCAPE: 1, PATHNAME: 2, DOTMATCH: 4, CASEFOLD: 8, EXTGLOB: 16 } as const

const MAX_ALTERNATIVES = 10_000

/** Where the first outermost pair of braces is, with the commas that divide it. */
function firstBraces(pattern: string, from: number): number[] | undefined {
  const marks: number[] = []
  let depth = 0
  for (let index = from; index < pattern.length; index++) {
    const character = pattern[index]
    if (character === '\\') index++
    else if (character === '{' && depth++ === 0) marks.push(index)
    else if (character === ',' && depth === 1) marks.push(index)
    else if (character === '}' && depth > 0 && --depth === 0) return [...marks, index]
  }
  return undefined
}

/**
 * Writes out each alternative of `{a,b}`, in order. Braces that `keeps` accepts, given the text before and in them,
 * stay as they are. Undefined where there are too many.
 */
export function expandBraces(
  pattern: string,
  keeps: (before: string, inside: string) => boolean = () => false
): string[] | undefined {
  const expanded: string[] = []
  const waiting = [{ text: pattern, from: 0 }]
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    if (expanded.length + waiting.length > MAX_ALTERNATIVES) return undefined
    const { text, from } = next
    const marks = firstBraces(text, from) ?? []
    const [open, close] = [marks[0], marks.at(-1)]
    if (open === undefined || close === undefined) expanded.push(text)
    else if (keeps(text.slice(0, open), text.slice(open, close))) waiting.push({ text, from: close + 1 })
    else {
      const choices = marks.slice(0, -1).map((mark, index) => text.slice(mark + 1, marks[index + 1]))
      for (const choice of choices.reverse()) {
        waiting.push({ text: text.slice(0, open) + choice + text.slice(close + 1), from: open })
      }
    }
  }
  return expanded
}

export const hasWildcard = (pattern: string): boolean => /[*?[{]/.test(pattern.replace(/\\./g, ''))

export const unescaped = (pattern: string): string => pattern.replace(/\\(.)/g, '$1')

type Token = '*' | ((character: string) => boolean)

function characterSet(body: string): Token {
  const isNegated = /^[!^]/.test(body)
  const ranges = [...body.slice(isNegated ? 1 : 0).matchAll(/\\?(.)(?:-\\?(.))?/gsu)]
  return (character) =>
    isNegated !==
    ranges.some(([, low = '', high = low]) => character === low || (low <= character && character <= high))
}

function tokensOf(pattern: string, flags: number): Token[] {
  const source = flags & FNM.NOESCAPE ? pattern.replaceAll('\\', '\\\\') : pattern
  return [...source.matchAll(/\\(.)|\[((?:\\.|[^\]\\])*)\]|./gsu)].map(([text, escaped, set]): Token => {
    if (set !== undefined) return characterSet(set)
    if (text === '*') return text
    // A bracket that is never closed matches nothing.
    return (character) => text === '?' || (text !== '[' && character === (escaped ?? text))
  })
}

/** Backtracks to the last `*` alone, so that no pattern takes more than quadratic time. */
function matchesTokens(tokens: readonly Token[], characters: readonly string[]): boolean {
  let [at, star, resume] = [0, -1, 0]
  for (let index = 0; index < characters.length;) {
    const token = tokens[at]
    if (token === '*') [star, resume] = [at++, index]
    else if (token?.(characters[index] ?? '')) [at, index] = [at + 1, index + 1]
    else if (star < 0) return false
    else [at, index] = [star + 1, ++resume]
  }
  return tokens.slice(at).every((token) => token === '*')
}

/** A test of one name. Unless the flags say so, a leading dot has to be spelled out. */
export function nameMatcher(pattern: string, flags: number): (name: string) => boolean {
  const fold = (text: string): string => (flags & FNM.CASEFOLD ? text.toLowerCase() : text)
  const alternatives = ((flags & FNM.EXTGLOB ? expandBraces(pattern) : [pattern]) ?? []).map((one) => ({
    tokens: tokensOf(fold(one), flags),
    allowsDot: (flags & FNM.DOTMATCH) !== 0 || /^\\?\./.test(one)
  }))
  return (name) => {
    const characters = [...fold(name)]
    return alternatives.some(
      ({ tokens, allowsDot }) => (allowsDot || name[0] !== '.') && matchesTokens(tokens, characters)
    )
  }
}

function matchesByFolder(pattern: string, path: string, flags: number): boolean {
  const names = path.split('/')
  const parts = pattern.split('/')
  // How many names the parts so far can have used up.
  let reached = [0]
  parts.forEach((part, place) => {
    const isRecursive = part === '**' && place < parts.length - 1
    const matches = nameMatcher(part, flags)
    const next = new Set(isRecursive ? reached : [])
    for (const count of isRecursive ? next : reached) {
      const name = names[count]
      if (name !== undefined && matches(name)) next.add(count + 1)
    }
    reached = [...next]
  })
  return reached.includes(names.length)
}

/** `File.fnmatch` */
export function matchesPath(pattern: string, path: string, flags: number): boolean {
  const plain = flags & ~FNM.EXTGLOB
  return ((flags & FNM.EXTGLOB ? expandBraces(pattern) : [pattern]) ?? []).some((one) =>
    flags & FNM.PATHNAME ? matchesByFolder(one, path, plain) : nameMatcher(one, plain)(path)
  )
}
