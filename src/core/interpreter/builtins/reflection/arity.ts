import type { MethodBody } from '../../../model/methods'
import { RArray, RString, RSymbol, type RProc, type Value } from '../../../model/values'
import type { Parameters } from '../../../syntax/nodes'
import type { Location } from '../../../syntax/source'

/** The parameters of a method or proc that is written in Ruby, else its arity alone. */
export type Shape = Parameters | number

export function shapeOfBody(body: MethodBody): Shape {
  switch (body.kind) {
    case 'def':
      return body.node.routine.parameters
    case 'proc':
      return shapeOfProc(body.proc)
    case 'reader':
      return 0
    case 'writer':
      return 1
    case 'builtin':
    case 'generated':
      return body.arity
  }
}

export function shapeOfProc({ code }: RProc): Shape {
  switch (code.kind) {
    case 'block':
      return code.node.parameters
    case 'symbol':
      return -2
    case 'method':
      return code.method.found ? shapeOfBody(code.method.found.body) : -1
    case 'native':
      return code.arity
  }
}

/** `isStrict` is true for methods and lambdas, whose optional parameters make the arity negative. */
export function arityOf(shape: Shape, isStrict: boolean): number {
  if (typeof shape === 'number') return shape
  const needsKeywords = shape.keywords.some(({ initial }) => !initial)
  const count = shape.required.length + shape.post.length
  const mayTakeKeywords = !needsKeywords && (shape.keywords.length > 0 || shape.keywordRest !== undefined)
  const isVariable =
    shape.rest !== undefined || (isStrict && shape.optional.length > 0) || (isStrict && mayTakeKeywords)
  return isVariable ? -count - 1 - Number(needsKeywords) : count + Number(needsKeywords)
}

export function describeParameters(shape: Shape, isStrict: boolean): RArray {
  const pair = (...words: (string | undefined)[]): Value =>
    new RArray(words.flatMap((word) => (word ? [RSymbol.of(word)] : [])))
  if (typeof shape === 'number') {
    return new RArray(shape < 0 ? [pair('rest')] : Array.from({ length: shape }, () => pair('req')))
  }
  const plain = (targets: Parameters['required']): Value[] =>
    targets.map((target) => pair(isStrict ? 'req' : 'opt', target.kind === 'local' ? target.name : undefined))
  const one = (kind: string, name: string | undefined): Value[] => (name === undefined ? [] : [pair(kind, name)])
  return new RArray([
    ...plain(shape.required),
    ...shape.optional.map(({ name }) => pair('opt', name)),
    ...one('rest', shape.rest),
    ...plain(shape.post),
    ...shape.keywords.map(({ name, initial }) => pair(initial ? 'key' : 'keyreq', name)),
    ...one('keyrest', shape.forwards ? '**' : shape.keywordRest),
    ...one('block', shape.block)
  ])
}

export function describeLocation(location: Location | undefined): Value {
  return location ? new RArray([new RString(location.file), location.line]) : null
}
