import type { Refinements } from '../../model/frame'
import { hasGap } from '../../model/gaps'
import { search, type Found } from '../../model/methods'
import { RModule } from '../../model/module'
import { refinedChain, refusal, type Query } from '../../model/resolve'
import type { SiteRecord } from '../../model/trace'
import { Choice, RSymbol, Unknown, UNKNOWN, type RProc, type Value } from '../../model/values'
import { addGapOnBothSides } from '../doubt/gaps'
import { HOLE } from '../doubt/sketches'
import { callUnknown } from '../doubt/unread-calls'
import type { Runtime } from '../runtime'
import { failIfAwaited, unlessRefused } from '../state/exceptions'
import { observe } from '../state/observations'
import { Jump } from '../state/signals'
import { invoke } from './invoke'

/** Where a call is written. A call that built-in code makes has none. */
export interface WrittenCall {
  readonly record?: SiteRecord | undefined
  /** Whether the name is one that the site passes to `send`. */
  readonly isSent: boolean
  readonly refinements: Refinements | undefined
}

export function send(
  rt: Runtime,
  receiver: Value,
  name: string,
  args: Value[],
  block: RProc | undefined,
  access: Query['access'],
  site?: WrittenCall
): Value {
  if (receiver instanceof Choice) return sendToEach(rt, receiver, name, args, block, access, site)
  if (receiver instanceof Unknown && receiver.unset && ASKS.test(name)) receiver = nilIfItAnswers(rt, receiver, name)
  const { model } = rt
  const start = model.startOf(receiver)
  if (site?.record && rt.branches.since > 0) site.record.conditional = true
  if (site?.record && receiver instanceof Unknown) site.record.partial = true
  rt.probe?.see(receiver, start, name)
  if (!start) return callUnknown(rt, receiver, name, args, block)

  const refinements = site?.refinements
  if (refinements) model.consult(name)
  const found = refinements ? search(refinedChain(start.ancestors, refinements), name) : model.find(start, name)
  const caller = found?.entry.visibility === 'protected' ? model.startOf(rt.frame.self) : undefined
  if (site?.record && !(receiver instanceof Unknown)) {
    observe(rt, site.record, site.isSent, found, start, name, access, caller, refinements)
  }
  if (!found || refusal(found, access, caller)) return sendMissing(rt, receiver, start, name, args, block)
  rt.site = site?.record
  return invoke(rt, found, start, receiver, args, block)
}

function sendToEach(
  rt: Runtime,
  receivers: Choice,
  name: string,
  args: Value[],
  block: RProc | undefined,
  access: Query['access'],
  site: WrittenCall | undefined
): Value {
  return forkOver(rt, plausibleReceivers(rt, receivers, name), (option) =>
    send(rt, option, name, [...args], block, access, site)
  )
}

const ASKS = /\?$|^(==|!=|=~|presence)$/

/** An environment variable is unset for a question about it. */
function nilIfItAnswers({ model }: Runtime, variable: Unknown, name: string): Value {
  return model.find(model.core.NilClass, name) ? null : variable
}

/** The second walk, for `method_missing`. */
export function sendMissing(
  rt: Runtime,
  receiver: Value,
  start: RModule,
  name: string,
  args: Value[],
  block: RProc | undefined
): Value {
  const missing = rt.model.find(start, 'method_missing')
  const mayExist = receiver instanceof Unknown || start.ancestors.some(({ module }) => module.placeholder)
  if (missing && missing.body.kind !== 'builtin' && !mayExist) {
    const value = unlessRefused(rt, () => invoke(rt, missing, start, receiver, [RSymbol.of(name), ...args], block))
    if (value !== undefined) return value
  }
  return failLookup(rt, receiver, start, name, args, block)
}

/** A failed lookup raises only where the code expects it to; otherwise loading goes on. */
export function failLookup(
  rt: Runtime,
  receiver: Value,
  start: RModule,
  name: string,
  args: Value[],
  block: RProc | undefined
): Value {
  for (const standIn of rt.standIns) {
    const value = standIn(receiver, name, args, block)
    if (value !== undefined) return value
  }
  // A name with an unknown part may be any of the receiver's.
  if (name.includes(HOLE)) return callUnknown(rt, receiver, name, args, block)
  if (receiver instanceof Unknown || start.ancestors.some(({ module }) => hasGap(module, name))) {
    if (receiver instanceof RModule && receiver === rt.frame.self) {
      addGapOnBothSides(rt, receiver, `the source of \`${name}\` was not found`)
    }
    return callUnknown(rt, receiver, name, args, block)
  }
  rt.probe?.refuse(name)
  failIfAwaited(rt, 'NoMethodError', `undefined method '${name}'`, { name: RSymbol.of(name), receiver })
  return UNKNOWN
}

/** Runs an action for each of several possible values, each from the same state. */
export function forkOver(rt: Runtime, options: readonly Value[], action: (option: Value) => Value): Value {
  if (options.length === 1) return action(options[0] ?? null)
  const completion = rt.branches.fork(options.map((option) => (): Value => action(option)))
  if (completion instanceof Jump) throw completion
  return completion
}

/** Where a value may be nil, the code has usually made sure that it is not. */
function plausibleReceivers(rt: Runtime, { options }: Choice, name: string): readonly Value[] {
  const isBlank = (option: Value): boolean => option === null || option === false
  const answers = (option: Value): boolean => {
    const start = rt.model.startOf(option)
    return !isBlank(option) || (start !== undefined && rt.model.find(start, name)?.entry.visibility === 'public')
  }
  const plausible = options.filter(answers)
  return plausible.length > 0 ? plausible : options
}

/** Calls a hook, unless it is still Ruby's own, which does nothing. A text is passed as a symbol. */
export function callHook(rt: Runtime, receiver: Value, name: string, argument: Value | string): void {
  const start = rt.model.startOf(receiver)
  const found: Found | undefined = start && rt.model.find(start, name)
  if (!start || !found || found.body.kind === 'builtin') return
  invoke(rt, found, start, receiver, [typeof argument === 'string' ? RSymbol.of(argument) : argument], undefined)
}
