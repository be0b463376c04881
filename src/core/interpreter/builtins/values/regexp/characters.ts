import { UnreadablePattern, type Anchor, type CharTest, type PatternReader } from './pattern'

const NEWLINE = 10

/** A JavaScript class that matches one character cannot backtrack. Its answers for ASCII are kept. */
function classTest(members: string): CharTest {
  let native: RegExp | undefined
  const ascii: boolean[] = []
  const test: CharTest = (code) => (native ??= new RegExp(`[${members}]`, 'u')).test(String.fromCodePoint(code))
  return (code) => (code < 128 ? (ascii[code] ??= test(code)) : test(code))
}

const not =
  (test: CharTest): CharTest =>
  (code) =>
    !test(code)

const isWord = classTest('\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}')

/** Unlike the POSIX classes, these hold ASCII alone. */
const SHORTHANDS: Readonly<Record<string, CharTest>> = {
  d: classTest('0-9'),
  h: classTest('0-9a-fA-F'),
  s: classTest(' \\t-\\r'),
  w: classTest('a-zA-Z0-9_')
}

const POSIX: ReadonlyMap<string, CharTest> = new Map(
  Object.entries({
    alnum: classTest('\\p{Alphabetic}\\p{Nd}'),
    alpha: classTest('\\p{Alphabetic}'),
    ascii: classTest('\\0-\\x7f'),
    blank: classTest('\\p{Zs}\\t'),
    cntrl: classTest('\\p{Cc}'),
    digit: classTest('\\p{Nd}'),
    graph: classTest('^\\p{White_Space}\\p{Cc}\\p{Cn}\\p{Cs}'),
    lower: classTest('\\p{Lowercase}'),
    print: classTest('^\\p{Cc}\\p{Cn}\\p{Cs}'),
    punct: classTest('\\p{P}$+<=>^`|~'),
    space: classTest('\\p{White_Space}'),
    upper: classTest('\\p{Uppercase}'),
    word: isWord,
    xdigit: classTest('0-9a-fA-F')
  })
)

export const CONTROL_ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 }

const isBoundary: Anchor = (text, at) =>
  (at > 0 && isWord(text.charCodeAt(at - 1))) !== (at < text.length && isWord(text.charCodeAt(at)))

export const ANCHORS: Readonly<Record<string, Anchor>> = {
  '^': (text, at) => at === 0 || (text.charCodeAt(at - 1) === NEWLINE && at < text.length),
  $: (text, at) => at === text.length || text.charCodeAt(at) === NEWLINE,
  '\\A': (_, at) => at === 0,
  '\\z': (text, at) => at === text.length,
  '\\Z': (text, at) => at === text.length || (at === text.length - 1 && text.charCodeAt(at) === NEWLINE),
  '\\G': (_, at, origin) => at === origin,
  '\\b': isBoundary,
  '\\B': (text, at, origin) => !isBoundary(text, at, origin)
}

export function ignoringCase(test: CharTest): CharTest {
  return (code) => {
    if (test(code)) return true
    if (code < 128) return (code | 32) >= 97 && (code | 32) <= 122 && test(code ^ 32)
    const char = String.fromCodePoint(code)
    return [char.toLowerCase(), char.toUpperCase()].some((other) => other.length === 1 && test(other.charCodeAt(0)))
  }
}

function property(name: string): CharTest {
  const posix = POSIX.get(name.toLowerCase())
  if (posix) return posix
  for (const members of [`\\p{${name}}`, `\\p{Script=${name}}`]) {
    try {
      const test = classTest(members)
      test(0)
      return test
    } catch {
      // JavaScript does not know the property by this spelling.
    }
  }
  throw new UnreadablePattern(`unknown property ${name}`)
}

/** What follows a backslash: a set of characters, or the code of one. */
export function readEscape(reader: PatternReader): CharTest | number {
  const named = reader.scan(/([pP])\{(\^?)(\w+)\}/y)
  if (named) {
    const test = property(named[3] ?? '')
    return (named[1] === 'P') === (named[2] === '^') ? test : not(test)
  }
  const hex = reader.scan(/x([\da-fA-F]{1,2})|u([\da-fA-F]{4})|u\{\s*([\da-fA-F]{1,6})\s*\}/y)
  if (hex) return parseInt(hex[1] ?? hex[2] ?? hex[3] ?? '', 16)
  const octal = reader.scan(/[0-7]{1,3}/y)
  if (octal) return parseInt(octal[0], 8)
  if (reader.scan(/c|C-/y)) return reader.next() & 31
  if (reader.scan(/M-|[uX]/y)) throw new UnreadablePattern('unsupported escape')
  const code = reader.next()
  const letter = String.fromCodePoint(code)
  const shorthand = SHORTHANDS[letter.toLowerCase()]
  if (shorthand) return letter in SHORTHANDS ? shorthand : not(shorthand)
  return CONTROL_ESCAPES[letter] ?? code
}

function readMember(reader: PatternReader, ignoreCase: boolean): CharTest | number {
  const posix = reader.scan(/\[:(\^?)([a-z]+):\]/y)
  if (posix) return posix[1] ? not(property(posix[2] ?? '')) : property(posix[2] ?? '')
  if (reader.skip('[')) return readClass(reader, ignoreCase)
  return reader.skip('\\') ? readEscape(reader) : reader.next()
}

/** What follows a `[`, up to its `]`. */
export function readClass(reader: PatternReader, ignoreCase: boolean): CharTest {
  const negated = reader.skip('^')
  const start = reader.at
  let members: CharTest[] = []
  const operands = [members]
  while (reader.at === start || !reader.skip(']')) {
    if (reader.skip('&&')) {
      operands.push((members = []))
      continue
    }
    const low = readMember(reader, ignoreCase)
    const isRange = typeof low === 'number' && !reader.sees('-]') && reader.skip('-')
    const high = isRange ? readMember(reader, ignoreCase) : low
    if (typeof low !== 'number') members.push(low)
    else if (typeof high === 'number') members.push((code) => code >= low && code <= high)
    else members.push((code) => code === low || code === '-'.charCodeAt(0), high)
  }
  const listed: CharTest = (code) => operands.every((tests) => tests.some((test) => test(code)))
  const test = ignoreCase ? ignoringCase(listed) : listed
  const ascii: boolean[] = []
  return (code) => (code < 128 ? (ascii[code] ??= test(code)) : test(code)) !== negated
}
