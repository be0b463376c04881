import type { CaseNode, JumpNode, Node, RescueClause } from '../nodes'
import { readArguments } from './calls'
import { opaque, type Reader, type Rule, type Rules } from './reader'
import { Type } from './types'
import { readTarget } from './variables'

const BODY_FIRST = 1 << 2

const logical =
  (kind: 'and' | 'or'): Rule<Node> =>
  (reader, start, end) => {
    const node = { kind, start, end, left: reader.node(), right: reader.node() }
    reader.skip()
    return node
  }

const loop =
  (until: boolean): Rule<Node> =>
  (reader, start, end, flags) => {
    reader.skip()
    reader.skipOptional(2)
    const condition = reader.node()
    return { kind: 'while', start, end, condition, body: reader.optional(), until, bodyFirst: !!(flags & BODY_FIRST) }
  }

/** `return a, b` and `return *a` give an array. */
function jump(kind: JumpNode['kind'], start: number, end: number, items: readonly Node[]): JumpNode {
  const single = items.length <= 1 && items[0]?.kind !== 'splat'
  return { kind, start, end, value: single ? items[0] : { kind: 'array', start, end, items } }
}

const leaving =
  (kind: 'next' | 'break'): Rule<Node> =>
  (reader, start, end) => {
    const args = readArguments(reader)
    reader.skip()
    return jump(kind, start, end, args)
  }

const whenClause: Rule<CaseNode['clauses'][number]> = (reader) => {
  reader.skip()
  const tests = reader.nodes()
  reader.skipOptional()
  return { tests, body: reader.optional() }
}

const rescueClause: Rule<RescueClause> = (reader) => {
  reader.skip()
  const classes = reader.nodes()
  reader.skipOptional()
  const target = reader.absent() ? undefined : readTarget(reader)
  reader.skipOptional()
  return { classes, target, body: reader.optional() }
}

/** Each clause holds the next as its last field. */
function readRescues(reader: Reader): RescueClause[] {
  const clauses: RescueClause[] = []
  while (!reader.absent()) clauses.push(reader.apply(rescueClause))
  return clauses
}

function readHook(reader: Reader, start: number): Node {
  const body = reader.body(start)
  reader.skip(3)
  return body
}

export const controlRules: Rules<Node> = {
  [Type.Statements]: (reader, start, end) => {
    const statements = reader.nodes()
    return (statements.length === 1 && statements[0]) || { kind: 'sequence', start, end, statements }
  },
  [Type.Parentheses]: (reader, start) => {
    const body = reader.body(start)
    reader.skip(2)
    return body
  },
  [Type.And]: logical('and'),
  [Type.Or]: logical('or'),
  [Type.If]: (reader, start, end) => {
    reader.skipOptional()
    const condition = reader.node()
    reader.skipOptional()
    const consequent = reader.optional()
    const alternative = reader.optional()
    reader.skipOptional()
    return { kind: 'if', start, end, condition, consequent, alternative }
  },
  [Type.Unless]: (reader, start, end) => {
    reader.skip()
    const condition = reader.node()
    reader.skipOptional()
    const alternative = reader.optional()
    const consequent = reader.optional()
    reader.skipOptional()
    return { kind: 'if', start, end, condition, consequent, alternative }
  },
  [Type.Else]: (reader, start) => {
    reader.skip()
    const body = reader.body(start)
    reader.skipOptional()
    return body
  },
  [Type.Case]: (reader, start, end) => {
    const subject = reader.optional()
    const clauses = reader.list(() => reader.apply(whenClause))
    const otherwise = reader.optional()
    reader.skip(2)
    return { kind: 'case', start, end, subject, clauses, otherwise }
  },
  [Type.While]: loop(false),
  [Type.Until]: loop(true),
  [Type.For]: (reader, start, end) => {
    const target = readTarget(reader)
    const collection = reader.node()
    const body = reader.optional()
    reader.skip(2)
    reader.skipOptional()
    reader.skip()
    return { kind: 'for', start, end, target, collection, body }
  },
  [Type.Begin]: (reader, start, end) => {
    reader.skipOptional()
    const body = reader.body(start)
    const rescues = readRescues(reader)
    const otherwise = reader.optional()
    const ensure = reader.optional()
    reader.skipOptional()
    return rescues.length > 0 || otherwise || ensure
      ? { kind: 'begin', start, end, body, rescues, otherwise, ensure }
      : body
  },
  [Type.Ensure]: (reader, start) => {
    reader.skip()
    const body = reader.body(start)
    reader.skip()
    return body
  },
  [Type.RescueModifier]: (reader, start, end) => {
    const body = reader.node()
    reader.skip()
    const rescues = [{ classes: [], target: undefined, body: reader.node() }]
    return { kind: 'begin', start, end, body, rescues, otherwise: undefined, ensure: undefined }
  },
  [Type.Return]: (reader, start, end) => {
    reader.skip()
    return jump('return', start, end, readArguments(reader))
  },
  [Type.Next]: leaving('next'),
  [Type.Break]: leaving('break'),
  [Type.Retry]: (_, start, end) => jump('retry', start, end, []),
  [Type.Redo]: (_, start, end) => jump('redo', start, end, []),
  [Type.Defined]: (reader, start, end) => {
    reader.skipOptional()
    const value = reader.node()
    reader.skipOptional()
    reader.skip()
    return { kind: 'defined', start, end, value }
  },
  [Type.PreExecution]: readHook,
  [Type.PostExecution]: (reader, start, end) => ({
    ...opaque({ start, end }, undefined, [readHook(reader, start)]),
    deferred: true
  })
}
