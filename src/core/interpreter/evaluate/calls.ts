import type { Frame } from '../../model/frame'
import { search, superStart, type Found } from '../../model/methods'
import type { RModule } from '../../model/module'
import { Choice, isUncertain, RProc, RSymbol, UNKNOWN, type Value } from '../../model/values'
import type { BlockNode, CallNode, SuperNode, YieldNode } from '../../syntax/nodes'
import { forkOver, send, sendMissing } from '../calls/dispatch'
import { callProc, invoke } from '../calls/invoke'
import { currentArguments } from '../calls/parameters'
import { FillingWatch, watchForFilling } from '../doubt/table-filling'
import { join } from '../doubt/unknowns'
import type { Runtime } from '../runtime'
import { passOver } from '../state/exceptions'
import { accessOf, inlineCacheOf, type InlineCache } from '../state/inline-caches'
import { observe, observeClosure, observeResult, recordFor } from '../state/observations'
import { Jump, Raised } from '../state/signals'
import { areDoubtful, evaluateArguments } from './arguments'
import { evaluate } from './index'

export const UNKNOWN_BLOCK = new RProc({ kind: 'native', arity: -1, run: () => UNKNOWN })

export function makeProc(rt: Runtime, node: BlockNode, frame: Frame, isLambda = false): RProc {
  const proc = new RProc({ kind: 'block', node, frame }, isLambda)
  observeClosure(rt, node, proc)
  return proc
}

/** What `&value` passes. */
export function toProc(rt: Runtime, value: Value): RProc | undefined {
  if (value === null) return undefined
  if (value instanceof RProc) return value
  if (value instanceof RSymbol) return new RProc({ kind: 'symbol', name: value.name }, true)
  if (value instanceof Choice) return value.options.find((option) => option instanceof RProc) ?? UNKNOWN_BLOCK
  const proc = rt.send(value, 'to_proc')
  return proc instanceof RProc ? proc : UNKNOWN_BLOCK
}

/** Calls `action` with a call's block, and takes a `break` out of that block. */
function withBlock(
  rt: Runtime,
  node: NonNullable<CallNode['block']>,
  frame: Frame,
  action: (block: RProc | undefined) => Value
): Value {
  if (node.kind === 'blockPass') return action(toProc(rt, evaluate(rt, node.value, frame)))
  const block = makeProc(rt, node, frame)
  if (frame.home.hasOwnFuel) block.native = watchForFilling(rt, node, frame)
  const { branches } = rt
  const firstPending = branches.pending.length
  let result: Value | Raised
  let earlier: Value[] | undefined
  try {
    result = action(block)
  } catch (signal) {
    if (signal instanceof Jump && signal.target === block) result = signal.value
    else if (signal instanceof Raised) result = signal
    else throw signal
  } finally {
    if (block.native instanceof FillingWatch) block.native = undefined
    if (branches.pending.length > firstPending) earlier = branches.settle(firstPending, (jump) => jump.target === block)
  }
  if (earlier?.length) return join(result instanceof Raised ? earlier : [result, ...earlier])
  if (result instanceof Raised) throw result
  return result
}

export function evaluateCall(rt: Runtime, node: CallNode, frame: Frame): Value {
  const receiver = node.receiver ? evaluate(rt, node.receiver, frame) : frame.self
  if (node.safe && receiver === null) return null
  const args = evaluateArguments(rt, node.args, frame)
  const call = areDoubtful(args) ? maybeCallWith : callWith
  return call(rt, node, frame, receiver, args)
}

function maybeCallWith(rt: Runtime, node: CallNode, frame: Frame, receiver: Value, args: Value[]): Value {
  return rt.maybe(() => callWith(rt, node, frame, receiver, args))
}

function callWith(rt: Runtime, node: CallNode, frame: Frame, receiver: Value, args: Value[]): Value {
  if (node.block) return withBlock(rt, node.block, frame, sendAt.bind(undefined, rt, node, frame, receiver, args))
  if (!node.assigns) return sendAt(rt, node, frame, receiver, args, undefined)
  const assigned = args[args.length - 1] ?? null
  sendAt(rt, node, frame, receiver, args, undefined)
  return assigned
}

/** Makes the call that is written at `node`, and records it. */
export function sendAt(
  rt: Runtime,
  node: CallNode,
  frame: Frame,
  receiver: Value,
  args: Value[],
  block: RProc | undefined
): Value {
  if (node.safe && receiver instanceof Choice) return sendUnlessNil(rt, node, frame, receiver, args, block)
  rt.limits.spend()
  frame.at = node.nameStart
  const { refinements } = frame.lexical
  if (rt.probe) return send(rt, receiver, node.name, args, block, accessOf(node), { isSent: false, refinements })
  const site = inlineCacheOf(rt, node, frame)
  const { record } = site
  if (record && rt.branches.since > 0) record.conditional = true
  const start = refinements || isUncertain(receiver) ? undefined : rt.model.startOf(receiver)
  const found = start && (site.recall(start) ?? lookUpPlainly(rt, site, start))
  let value: Value
  if (start && found) {
    rt.site = record
    value = invoke(rt, found, start, receiver, args, block)
  } else value = send(rt, receiver, node.name, args, block, site.access, { record, isSent: false, refinements })
  if (record) observeResult(rt, record, value)
  return value
}

/** Undefined unless there is a method that any receiver of this class may be sent from here. */
function lookUpPlainly(rt: Runtime, site: InlineCache, start: RModule): Found | undefined {
  const { selector, access, record } = site
  const found = selector.find(start)
  const visibility = found?.entry.visibility
  if (!found || visibility === 'protected' || (visibility === 'private' && access === 'public')) return undefined
  if (record) observe(rt, record, false, found, start, selector.name, access, undefined, undefined)
  site.remember(start, found)
  return found
}

function sendUnlessNil(
  rt: Runtime,
  node: CallNode,
  frame: Frame,
  { options }: Choice,
  args: Value[],
  block: RProc | undefined
): Value {
  return forkOver(rt, options, (option) => (option === null ? null : sendAt(rt, node, frame, option, args, block)))
}

export function evaluateSuper(rt: Runtime, node: SuperNode, frame: Frame): Value {
  const { activation, home } = frame
  if (!activation) return UNKNOWN
  const own = home.node.kind === 'def' ? currentArguments(home, home.node.routine.parameters) : []
  const args = node.args ? evaluateArguments(rt, node.args, frame) : own
  const call = (block: RProc | undefined): Value => {
    rt.limits.spend()
    frame.at = node.start
    const { start, found: running } = activation
    const { chain } = running
    const name = running.target.originalName
    const from = superStart(running)
    if (chain === start.cachedAncestors) rt.model.consultFrom(start, name)
    else rt.model.consult(name)
    const found = search(chain, name, from)
    const record = recordFor(rt, node, frame)
    if (record) observe(rt, record, false, found, start, name, 'any', undefined, undefined, { chain, from })
    rt.site = undefined
    const value = found
      ? invoke(rt, found, start, frame.self, args, block)
      : sendMissing(rt, frame.self, start, name, args, block)
    if (record) observeResult(rt, record, value)
    return value
  }
  return node.block ? withBlock(rt, node.block, frame, call) : call(home.activation?.block)
}

export function evaluateYield(rt: Runtime, node: YieldNode, frame: Frame): Value {
  const args = evaluateArguments(rt, node.args, frame)
  const block = frame.home.activation?.block
  frame.at = node.start
  if (!block && frame.home.activation) passOver(rt, 'LocalJumpError', 'no block given (yield)')
  return block ? callProc(rt, block, args) : UNKNOWN
}
