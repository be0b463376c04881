import type { LocalNode, MatchNode, Node, Pattern } from '../nodes'
import { opaque, type Reader, type Rule, type Rules } from './reader'
import { Type } from './types'
import { readLocal } from './variables'

function readPattern(reader: Reader): Pattern {
  return reader.read(patternRules, (value) => ({ form: 'value', value }))
}

function optionalLocal(reader: Reader): LocalNode | undefined {
  const node = reader.optional()
  return node?.kind === 'local' ? node : undefined
}

const restRules: Rules<LocalNode | 'dropped'> = {
  [Type.ImplicitRest]: () => 'dropped',
  [Type.Splat]: (reader) => {
    reader.skip()
    return optionalLocal(reader) ?? 'dropped'
  }
}

function readRest(reader: Reader): LocalNode | 'dropped' | undefined {
  return reader.absent() ? undefined : reader.read(restRules, () => 'dropped')
}

const hashRestRules: Rules<LocalNode | 'none' | undefined> = {
  [Type.AssocSplat]: (reader) => {
    const target = optionalLocal(reader)
    reader.skip()
    return target
  },
  [Type.NoKeywordsParameter]: (reader) => {
    reader.skip(2)
    return 'none'
  }
}

function readHashRest(reader: Reader): LocalNode | 'none' | undefined {
  return reader.absent() ? undefined : reader.read(hashRestRules, () => undefined)
}

const hashEntry: Rule<{ key: string; pattern: Pattern }> = (reader) => {
  const key = reader.node()
  const pattern = readPattern(reader)
  reader.skipOptional()
  return { key: key.kind === 'symbol' ? key.text : '', pattern }
}

/** `in a if b` is stored as an `if` whose only statement is the pattern. */
function readGuard(reader: Reader, wanted: boolean): Pattern {
  const condition = reader.node()
  reader.skipOptional()
  const inner = readPattern(reader)
  reader.optional()
  reader.skipOptional()
  return { form: 'guard', inner, condition, wanted }
}

const patternRules: Rules<Pattern> = {
  [Type.LocalVariableTarget]: (reader, start, end, flags) => ({
    form: 'bind',
    target: readLocal(reader, start, end, flags),
    inner: undefined
  }),
  [Type.Implicit]: readPattern,
  [Type.Statements]: (reader, start, end) =>
    reader.list(readPattern)[0] ?? { form: 'value', value: opaque({ start, end }) },
  [Type.Parentheses]: (reader, start, end) => {
    const inner: Pattern = reader.absent() ? { form: 'value', value: opaque({ start, end }) } : readPattern(reader)
    reader.skip(2)
    return inner
  },
  [Type.CapturePattern]: (reader) => {
    const inner = readPattern(reader)
    const target = optionalLocal(reader)
    reader.skip()
    return target ? { form: 'bind', target, inner } : inner
  },
  [Type.AlternationPattern]: (reader) => {
    const pattern = { form: 'either', left: readPattern(reader), right: readPattern(reader) } as const
    reader.skip()
    return pattern
  },
  [Type.PinnedVariable]: (reader) => {
    const value = reader.node()
    reader.skip()
    return { form: 'value', value }
  },
  [Type.PinnedExpression]: (reader) => {
    const value = reader.node()
    reader.skip(3)
    return { form: 'value', value }
  },
  [Type.ArrayPattern]: (reader) => {
    const constant = reader.optional()
    const before = reader.list(readPattern)
    const rest = readRest(reader)
    const after = reader.list(readPattern)
    reader.skipOptional(2)
    return { form: 'array', constant, before, rest, after }
  },
  [Type.FindPattern]: (reader) => {
    const constant = reader.optional()
    const rest = readRest(reader)
    const after = reader.list(readPattern)
    readRest(reader)
    reader.skipOptional(2)
    return { form: 'find', constant, before: [], rest, after }
  },
  [Type.HashPattern]: (reader) => {
    const constant = reader.optional()
    const entries = reader
      .list(() => (reader.peek() === Type.Assoc ? reader.apply(hashEntry) : void readHashRest(reader)))
      .filter((entry) => entry !== undefined)
    const rest = readHashRest(reader)
    reader.skipOptional(2)
    return { form: 'hash', constant, entries, rest }
  },
  [Type.If]: (reader) => {
    reader.skipOptional()
    return readGuard(reader, true)
  },
  [Type.Unless]: (reader) => {
    reader.skip()
    return readGuard(reader, false)
  }
}

const inClause: Rule<MatchNode['clauses'][number]> = (reader) => {
  const clause = { pattern: readPattern(reader), body: reader.optional() }
  reader.skip()
  reader.skipOptional()
  return clause
}

const oneLine =
  (asks: boolean): Rule<Node> =>
  (reader, start, end) => {
    const subject = reader.node()
    const pattern = readPattern(reader)
    reader.skip()
    const answer = (value: boolean): Node | undefined =>
      asks ? { kind: 'literal', start: end, end, value } : undefined
    return { kind: 'match', start, end, subject, clauses: [{ pattern, body: answer(true) }], otherwise: answer(false) }
  }

export const matchRules: Rules<Node> = {
  [Type.CaseMatch]: (reader, start, end) => {
    const subject = reader.body(start)
    const clauses = reader.list(() => reader.apply(inClause))
    const otherwise = reader.optional()
    reader.skip(2)
    return { kind: 'match', start, end, subject, clauses, otherwise }
  },
  [Type.MatchPredicate]: oneLine(true),
  [Type.MatchRequired]: oneLine(false),
  [Type.MatchWrite]: (reader, start, end) => ({
    kind: 'capture',
    start,
    end,
    call: reader.node(),
    targets: reader.nodes().filter((target) => target.kind === 'local')
  })
}
