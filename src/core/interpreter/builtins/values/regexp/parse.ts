import { ANCHORS, ignoringCase, readClass, readEscape } from './characters'
import { PatternReader, UnreadablePattern, type GroupRef, type ParsedPattern, type Pattern } from './pattern'

const MAX_NESTING = 200
const EMPTY: Pattern = { kind: 'sequence', parts: [] }
const QUANTIFIERS: Readonly<Record<string, readonly [number, number]>> = {
  '*': [0, Infinity],
  '+': [1, Infinity],
  '?': [0, 1]
}

/** Reads Onigmo's syntax. `flags` holds some of `i`, `x` and `m`. */
export function parsePattern(source: string, flags: string): ParsedPattern {
  const parsed = new Parser(source, true).parse(flags)
  // Once a group has a name, plain parentheses capture nothing.
  return parsed.names.size > 0 ? new Parser(source, false).parse(flags) : parsed
}

class Parser extends PatternReader {
  private readonly groups: Pattern[] = [EMPTY]
  private readonly names = new Map<string, number[]>()
  private nesting = 0

  constructor(
    source: string,
    private readonly capturesPlain: boolean
  ) {
    super(source)
  }

  parse(flags: string): ParsedPattern {
    this.groups[0] = this.alternatives(flags)
    if (!this.done) throw new UnreadablePattern('unmatched )')
    return { groups: this.groups, names: this.names }
  }

  private alternatives(flags: string): Pattern {
    if (++this.nesting > MAX_NESTING) throw new UnreadablePattern('nested too deeply')
    const first = this.sequence(flags)
    const parts = [first]
    while (this.skip('|')) parts.push(this.sequence(flags))
    this.nesting--
    return parts.length === 1 ? first : { kind: 'alternatives', parts }
  }

  private sequence(flags: string): Pattern {
    const parts: Pattern[] = []
    for (this.skipComments(flags); !this.done && !this.sees('|') && !this.sees(')');) {
      parts.push(this.quantified(this.atom(flags), flags))
    }
    return { kind: 'sequence', parts }
  }

  private skipComments(flags: string): void {
    while (this.scan(/\(\?#[^)]*\)/y) || (flags.includes('x') && this.scan(/[ \t-\r]+|#[^\n]*/y)));
  }

  private quantified(atom: Pattern, flags: string): Pattern {
    let body = atom
    for (let stacked = 0; stacked < MAX_NESTING; stacked++) {
      this.skipComments(flags)
      const found = this.scan(/[*+?]|\{(?=,?\d)(\d*)(,?)(\d*)\}/y)
      if (!found) return body
      const [text, low, comma, high] = found
      const sign = QUANTIFIERS[text]
      const [min, max] = sign ?? [Number(low), comma ? Number(high || Infinity) : Number(low)]
      // `a{2}?` is an optional `a{2}`, and `a{1,2}+` a repeated `a{1,2}`.
      const lazy = Boolean(sign || comma) && this.skip('?')
      body = { kind: 'repeat', min, max, lazy, body }
      if (sign && !lazy && this.skip('+')) body = { kind: 'atomic', body }
    }
    throw new UnreadablePattern('nested too deeply')
  }

  private atom(flags: string): Pattern {
    const ignoreCase = flags.includes('i')
    const holds = ANCHORS[this.scan(/[$^]|\\[AzZGbB]/y)?.[0] ?? '']
    if (holds) return { kind: 'anchor', holds }
    if (this.skip('(')) return this.group(flags)
    if (this.skip('[')) return { kind: 'char', test: readClass(this, ignoreCase) }
    if (this.skip('.')) return { kind: 'char', test: flags.includes('m') ? () => true : (code) => code !== 10 }
    if (this.scan(/[*+?]/y)) throw new UnreadablePattern('nothing to repeat')
    const isEscape = this.skip('\\')
    const reference = isEscape && this.reference(ignoreCase)
    if (reference) return reference
    const char = isEscape ? readEscape(this) : this.next()
    if (typeof char !== 'number') return { kind: 'char', test: char }
    const test = (code: number): boolean => code === char
    return { kind: 'char', test: ignoreCase ? ignoringCase(test) : test }
  }

  /** The escapes that are more than one character. */
  private reference(ignoreCase: boolean): Pattern | undefined {
    if (this.skip('K')) return { kind: 'keep' }
    if (this.skip('R')) return parsePattern('(?>\\r\\n|[\\n-\\r\\u0085\\u2028\\u2029])', '').groups[0]
    const named = this.scan(/([kg])[<']([^>']+)[>']/y)
    if (named) {
      const group = this.groupRef(named[2] ?? '')
      return named[1] === 'g' ? { kind: 'call', group } : { kind: 'backreference', group, ignoreCase }
    }
    const start = this.at
    const group = Number(this.scan(/[1-9]\d*/y)?.[0])
    if (group < Math.max(10, this.groups.length)) return { kind: 'backreference', group, ignoreCase }
    this.at = start
    return undefined
  }

  private groupRef(text: string): GroupRef {
    if (!/^-?\d+$/.test(text)) return text
    return text.startsWith('-') ? this.groups.length + Number(text) : Number(text)
  }

  private group(flags: string): Pattern {
    if (!this.skip('?')) return this.capturesPlain ? this.capture(flags, undefined) : this.enclosed(flags)
    if (this.skip('>')) return { kind: 'atomic', body: this.enclosed(flags) }
    const look = this.scan(/(<?)([=!])/y)
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', body: this.enclosed(flags) }
    const named = this.scan(/[<']([^>']+)[>']/y)
    if (named) return this.capture(flags, named[1])
    const condition = this.scan(/\([<']?([^>')]+)[>']?\)/y)
    if (condition) {
      const body = this.enclosed(flags)
      const [yes = EMPTY, no = EMPTY] = body.kind === 'alternatives' ? body.parts : [body]
      return { kind: 'condition', group: this.groupRef(condition[1] ?? ''), yes, no }
    }
    const options = this.scan(/([imx]*)(?:-([imx]*))?([:)])/y)
    if (!options) throw new UnreadablePattern('unsupported group')
    const [, on = '', off = '', end] = options
    const changed = [...(flags + on)].filter((flag) => !off.includes(flag)).join('')
    // A bare `(?i)` holds to the end of the enclosing group, its later alternatives included.
    return end === ':' ? this.enclosed(changed) : this.alternatives(changed)
  }

  private capture(flags: string, name: string | undefined): Pattern {
    const index = this.groups.push(EMPTY) - 1
    if (name !== undefined) this.names.set(name, [...(this.names.get(name) ?? []), index])
    return (this.groups[index] = { kind: 'group', index, body: this.enclosed(flags) })
  }

  private enclosed(flags: string): Pattern {
    const body = this.alternatives(flags)
    if (!this.skip(')')) throw new UnreadablePattern('unmatched (')
    return body
  }
}
