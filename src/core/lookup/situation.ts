import type { Model } from '../model/model'
import { RModule } from '../model/module'
import { methodName } from '../model/names'
import type { MissingVerdict, Program } from '../model/program'
import type { Resolution } from '../model/resolve'
import type { AnyNode } from '../syntax/nodes'
import type { Location, Source } from '../syntax/source'
import { spotOf, type Spot } from './code'

/** Where a call is written. */
export interface WrittenCall {
  readonly file: string
  /** The call or the `super`. */
  readonly node: AnyNode
}

/** All that explanations, remedies and findings ask about one lookup. */
export interface Situation {
  readonly program: Program
  readonly model: Model
  readonly resolution: Resolution
  readonly name: string
  readonly expression: string
  readonly spot: Spot | undefined
  readonly at: Location | undefined
  /** The receiver, where it is itself a class or a module. */
  readonly receiverModule: RModule | undefined
  /** What the `method_missing` does, where the call goes to one. */
  readonly verdict: MissingVerdict | undefined
  /** Whether Ruby raises here. A `method_missing` that refuses the name counts. */
  readonly fails: boolean
}

export function situationOf(program: Program, resolution: Resolution, call?: WrittenCall): Situation {
  const { model } = program
  const { start, name, status } = resolution
  const spot = call && spotOf(program, call.file, call.node)
  const verdict = status === 'method_missing' ? program.probeMissing(start, name) : undefined
  return {
    program,
    model,
    resolution,
    name,
    expression: spot ? expressionOf(spot, name) : methodName(model, start, name),
    spot,
    at: spot?.source.locate(spot.node.kind === 'call' ? spot.node.nameStart : spot.node.start),
    receiverModule: start.attached instanceof RModule ? start.attached : undefined,
    verdict,
    fails: verdict ? verdict.kind === 'refuses' : status !== 'found'
  }
}

const LONGEST_RECEIVER = 32

function expressionOf({ node, source }: Spot, name: string): string {
  if (node.kind === 'super') return 'super'
  if (node.kind !== 'call' || !node.receiver || (node.name === 'new' && name === 'initialize')) return name
  return `${shortText(source, node.receiver)}.${name}`
}

/** A receiver as it is written, or its last call where it is long. */
export function shortText(source: Source, node: AnyNode): string {
  const text = source.text.slice(node.start, node.end)
  if (text.length <= LONGEST_RECEIVER && !text.includes('\n')) return text
  if (node.kind === 'constant') return text
  return node.kind === 'call' ? `….${node.name}` : '(…)'
}
