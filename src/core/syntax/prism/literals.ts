import type { LocalNode, Node, Pair, TextNode } from '../nodes'
import { opaque, type Reader, type Rule, type Rules } from './reader'
import { readTable } from './tables'
import { Type } from './types'

const EXCLUDES_END = 1 << 2

export function local(name: string, start: number, end: number): LocalNode {
  return { kind: 'local', start, end, name, hops: -1, slot: -1 }
}

function regexpFlags(flags: number): string {
  return (flags & (1 << 2) ? 'i' : '') + (flags & (1 << 3) ? 'x' : '') + (flags & (1 << 4) ? 'm' : '')
}

function delimitedText(reader: Reader, start: number, end: number): TextNode {
  reader.skip(3)
  return { kind: 'string', start, end, text: reader.string() }
}

function delimitedParts(reader: Reader): Node[] {
  reader.skip()
  const parts = reader.nodes()
  reader.skip()
  return parts
}

const pairRules: Rules<Pair> = {
  [Type.Assoc]: (reader) => {
    const pair = { key: reader.node(), value: reader.node() }
    reader.skipOptional()
    return pair
  },
  [Type.AssocSplat]: (reader, start, end) => {
    const value = reader.optional() ?? local('**', start, end)
    reader.skip()
    return { key: undefined, value }
  }
}

function pair(reader: Reader): Pair {
  return reader.read(pairRules, (value) => ({ key: undefined, value }))
}

const constant =
  (value: null | boolean): Rule<Node> =>
  (_, start, end) => ({ kind: 'literal', start, end, value })

const interpolation =
  (makes: 'string' | 'symbol'): Rule<Node> =>
  (reader, start, end) => {
    reader.skipOptional()
    const parts = reader.nodes()
    reader.skipOptional()
    return { kind: 'interpolation', start, end, makes, parts }
  }

export const literalRules: Rules<Node> = {
  [Type.Nil]: constant(null),
  [Type.True]: constant(true),
  [Type.False]: constant(false),
  [Type.Self]: (_, start, end) => ({ kind: 'self', start, end }),
  [Type.SourceLine]: (_, start, end) => ({ kind: 'line', start, end }),
  [Type.SourceFile]: (reader, start, end) => {
    reader.string()
    return { kind: 'file', start, end }
  },
  [Type.SourceEncoding]: (_, start, end) => opaque({ start, end }, 'Encoding'),
  [Type.Missing]: (_, start, end) => opaque({ start, end }),
  [Type.ImplicitRest]: (_, start, end) => opaque({ start, end }),
  [Type.Integer]: (reader, start, end) => {
    const value = reader.integer()
    return Number.isSafeInteger(value) ? { kind: 'literal', start, end, value } : opaque({ start, end }, 'Integer')
  },
  [Type.Float]: (reader, start, end) => ({ kind: 'float', start, end, value: reader.double() }),
  [Type.Rational]: (reader, start, end) => {
    reader.integer()
    reader.integer()
    return opaque({ start, end }, 'Rational')
  },
  [Type.Imaginary]: (reader, start, end) => opaque({ start, end }, 'Complex', [reader.node()]),
  [Type.String]: (reader, start, end) => {
    reader.skipOptional()
    reader.skip()
    reader.skipOptional()
    return { kind: 'string', start, end, text: reader.string() }
  },
  [Type.Symbol]: (reader, start, end) => {
    reader.skipOptional(3)
    return { kind: 'symbol', start, end, text: reader.intern(reader.string()), symbol: undefined }
  },
  [Type.InterpolatedString]: interpolation('string'),
  [Type.InterpolatedSymbol]: interpolation('symbol'),
  [Type.EmbeddedStatements]: (reader, start) => {
    reader.skip()
    const body = reader.body(start)
    reader.skip()
    return body
  },
  [Type.EmbeddedVariable]: (reader) => {
    reader.skip()
    return reader.node()
  },
  [Type.XString]: (reader, start, end) => opaque(delimitedText(reader, start, end), 'String'),
  [Type.InterpolatedXString]: (reader, start, end) => opaque({ start, end }, 'String', delimitedParts(reader)),
  [Type.MatchLastLine]: (reader, start, end) => opaque(delimitedText(reader, start, end)),
  [Type.InterpolatedMatchLastLine]: (reader, start, end) => opaque({ start, end }, undefined, delimitedParts(reader)),
  [Type.RegularExpression]: (reader, start, end, flags) => ({
    kind: 'regexp',
    start,
    end,
    parts: [delimitedText(reader, start, end)],
    flags: regexpFlags(flags)
  }),
  [Type.InterpolatedRegularExpression]: (reader, start, end, flags) => ({
    kind: 'regexp',
    start,
    end,
    parts: delimitedParts(reader),
    flags: regexpFlags(flags)
  }),
  [Type.Array]: (reader, start, end) => {
    const array: Node = readTable(reader, 'Array', start, end) ?? { kind: 'array', start, end, items: reader.nodes() }
    reader.skipOptional(2)
    return array
  },
  [Type.Hash]: (reader, start, end) => {
    reader.skip()
    const table = readTable(reader, 'Hash', start, end)
    const hash: Node = table ?? { kind: 'hash', start, end, pairs: reader.list(pair), keywords: false }
    reader.skip()
    return hash
  },
  [Type.KeywordHash]: (reader, start, end) => ({ kind: 'hash', start, end, pairs: reader.list(pair), keywords: true }),
  [Type.Implicit]: (reader) => reader.node(),
  [Type.Splat]: (reader, start, end) => {
    reader.skip()
    return { kind: 'splat', start, end, value: reader.optional() ?? local('*', start, end) }
  },
  [Type.Range]: (reader, start, end, flags) => {
    const from = reader.optional()
    const to = reader.optional()
    reader.skip()
    return { kind: 'range', start, end, from, to, exclusive: (flags & EXCLUDES_END) !== 0 }
  },
  [Type.FlipFlop]: (reader, start, end) => {
    const parts = [reader.body(start), reader.body(end)]
    reader.skip()
    return opaque({ start, end }, undefined, parts)
  }
}
