import { Frame, lexicalOf, type Activation, type Lexical } from '../../model/frame'
import type { Found, MethodBody } from '../../model/methods'
import type { RModule } from '../../model/module'
import { RSymbol, Unknown, UNKNOWN, type RMethod, type RProc, type Value } from '../../model/values'
import { FillingWatch } from '../doubt/table-filling'
import { MORE } from '../doubt/unknowns'
import type { Override, Runtime } from '../runtime'
import { passOver } from '../state/exceptions'
import { MAX_BRANCH_DEPTH } from '../state/limits'
import { isWrongOperand, misfitOf } from '../state/mishaps'
import { Jump } from '../state/signals'
import { invokeBuiltin } from './builtin-call'
import { send } from './dispatch'
import { runRoutine } from './frames'

/** Runs a method that a lookup found. */
export function invoke(
  rt: Runtime,
  found: Found,
  start: RModule,
  self: Value,
  args: Value[],
  block: RProc | undefined
): Value {
  const { body } = found
  if (rt.trace && rt.isInProject) checkArguments(rt, body, args)
  if (body.kind === 'builtin') return invokeBuiltin(rt, found, body, self, args, block)
  if (self instanceof Unknown) return UNKNOWN
  rt.methodRuns++
  const override = rt.overrides.get(body)
  const activation = { found, start, block }
  return override ? runOverride(rt, override, body, activation, self, args) : runBody(rt, body, activation, self, args)
}

function checkArguments(rt: Runtime, body: MethodBody, args: Value[]): void {
  const problem = misfitOf(body, args, MORE)
  if (problem !== undefined) passOver(rt, 'ArgumentError', problem)
  else if (body.kind === 'builtin' && args.length === 1 && isWrongOperand(body.key, args[0]))
    passOver(rt, 'TypeError', `${body.key} cannot take this operand`)
}

type RubyBody = Exclude<MethodBody, { kind: 'builtin' }>

function runOverride(
  rt: Runtime,
  override: Override,
  body: RubyBody,
  activation: Activation,
  self: Value,
  args: Value[]
): Value {
  return override(self, args, activation.block, (others = args) => runBody(rt, body, activation, self, others))
}

function runBody(rt: Runtime, body: RubyBody, activation: Activation, self: Value, args: Value[]): Value {
  switch (body.kind) {
    case 'def': {
      if (rt.branches.since > 0 && isFutile(rt, body.node)) return UNKNOWN
      const { routine } = body.node
      const frame = new Frame(body.node, body.source, routine.locals, self, body.lexical, undefined, rt.frame)
      frame.activation = activation
      frame.ownsLexical = false
      return runRoutine(rt, frame, routine, args, activation.block, true, body.passesKeywords)
    }
    case 'proc':
      return callProc(rt, body.proc, args, activation.block, { self, activation, passesKeywords: body.passesKeywords })
    case 'reader':
      return rt.getIvar(self, body.variable)
    case 'writer':
      rt.setIvar(self, body.variable, args[0] ?? null)
      return args[0] ?? null
    case 'generated':
      if (body.run) return body.run(self, args, activation.block)
      return body.returns ? new Unknown(body.returns.instanceOf) : UNKNOWN
  }
}

/** A recursion whose end depends on an unknown condition would never end. */
function isFutile(rt: Runtime, node: Frame['node']): boolean {
  if (rt.branches.depth > MAX_BRANCH_DEPTH) return true
  let doubtfulRuns = 0
  let epoch = rt.branches.since
  for (let frame: Frame | undefined = rt.frame; frame && frame.node.kind !== 'program'; frame = frame.caller) {
    if (frame.node !== node || frame.born >= epoch) continue
    epoch = frame.born
    if (++doubtfulRuns >= 2) return true
  }
  return false
}

/** How `instance_eval`, `class_eval` and `define_method` change a block. */
export interface Rebinding {
  readonly self: Value
  readonly lexical?: (outer: Lexical) => Lexical
  readonly activation?: Activation
  readonly passesKeywords?: boolean
}

export function callProc(rt: Runtime, proc: RProc, args: Value[], block?: RProc, rebinding?: Rebinding): Value {
  const { code } = proc
  rt.limits.spend()
  if (code.kind === 'native') return code.run(args, block)
  if (code.kind === 'method') return callMethod(rt, code.method, code.method.receiver ?? null, args, block)
  if (code.kind === 'symbol') return send(rt, args[0] ?? null, code.name, args.slice(1), block, 'public')

  const { node, frame: outer } = code
  if (proc.native instanceof FillingWatch && proc.native.givesUp()) throw new Jump('break', proc, UNKNOWN)
  if (rt.branches.since > 0 && isFutile(rt, node)) return UNKNOWN
  const lexical = rebinding?.lexical?.(outer.lexical) ?? outer.lexical
  const self = rebinding ? rebinding.self : outer.self
  const frame = new Frame(node, outer.source, node.locals, self, lexical, outer, rt.frame)
  const isStrict = proc.lambda || rebinding?.activation !== undefined
  frame.home = outer.home
  frame.proc = proc
  frame.activation = rebinding?.activation ?? outer.activation
  frame.ownsLexical = lexical !== outer.lexical || (outer.ownsLexical && !rebinding?.activation)
  if (!isStrict) frame.returnsFrom = outer.returnsFrom
  const passesKeywords = rebinding?.passesKeywords || proc.passesKeywords
  return runRoutine(rt, frame, node, args, block, isStrict, passesKeywords)
}

export function callMethod(rt: Runtime, method: RMethod, receiver: Value, args: Value[], block?: RProc): Value {
  if (method.found) return invoke(rt, method.found, method.start, receiver, args, block)
  return rt.send(receiver, 'method_missing', [RSymbol.of(method.name), ...args], block)
}

/** `class_exec`: the module is `self`, and takes what the block defines. */
export function evalIn(rt: Runtime, module: RModule, block: RProc, args: Value[] = [module]): Value {
  return callProc(rt, block, args, undefined, { self: module, lexical: (outer) => lexicalOf(module, outer, true) })
}
