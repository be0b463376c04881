import { RModule } from '../../../model/module'
import type { CallNode, SuperNode } from '../../../syntax/nodes'
import type { Engine } from '../../engine'
import { PROC_CALLS } from '../../flow/uses'
import { candidatesFor, countCandidates } from '../../guesses/candidates'
import { guessTargets } from '../../guesses/ranking'
import type { Env } from '../../types/env'
import { instancesOf, typeOfShape } from '../../types/shapes'
import { ANYTHING, exactly, followed, guessed, union, type Atom, type Type } from '../../types/type'
import { evaluatorsOfKept } from '../borrowed'
import { listContents, tuple } from '../collections'
import { coreType } from '../expressions'
import { argumentsFrom, argumentsOf, dropArguments, UNKNOWN_ARGUMENTS, type Arguments } from './arguments'
import { declaredCall } from './framework-calls'
import { envOfRun, receiverOf } from './results'
import { builtinKey, SignedCall } from './signatures'
import { superTargets, targetsOf, type Target } from './targets'

/** One way in which a method runs the block that it is given. */
export interface BlockRun {
  /** Undefined where they are unknown. */
  readonly args: Arguments | undefined
  /** Undefined where the block keeps its own `self`. */
  readonly self: (() => Type) | undefined
  readonly by?: Target
}

/** The block is kept, or goes where we cannot follow, and may be run in any way. */
const ESCAPES: readonly BlockRun[] = [{ args: undefined, self: () => ANYTHING }]
const KEEPS: readonly BlockRun[] = [{ args: undefined, self: undefined }]
const MOST_TARGETS = 6

type Rule = (engine: Engine, self: Atom, args: Arguments) => readonly BlockRun[]

const onReceiver: Rule = (engine, self, args) => [
  { self: () => exactly(self), args: args.size === 0 ? argumentsFrom(tuple(engine, [() => exactly(self)])) : args }
]
const onNewClass: Rule = (engine, _, args) => [
  { args: undefined, self: () => followed(union([args.size === 1 ? args.at(0) : ANYTHING, coreType(engine, 'Class')])) }
]

/** Ruby's own methods that do more with a block than call it. */
const RULES: ReadonlyMap<string, Rule> = new Map([
  ...['BasicObject#instance', 'Module#class', 'Module#module'].flatMap((stem): [string, Rule][] => [
    [`${stem}_eval`, onReceiver],
    [`${stem}_exec`, onReceiver]
  ]),
  ...['Kernel#lambda', 'Kernel#proc', 'Proc.new', 'Module#refine'].map((key): [string, Rule] => [key, () => ESCAPES]),
  [
    'Module#define_method',
    (engine, self) => [{ args: undefined, self: () => followed(instancesOf(engine, exactly(self), true)) }]
  ],
  ['Kernel#define_singleton_method', (_, self) => [{ args: undefined, self: () => followed(exactly(self)) }]],
  ['Struct.new', onNewClass],
  ['Data.define', onNewClass]
])

/** How a block is run by the call that it is written on. */
export function runsOfBlock(engine: Engine, env: Env): readonly BlockRun[] {
  const { node, outer } = env
  const call = node.kind === 'block' ? env.flow.blocks.get(node)?.call : undefined
  if (!call || !outer) return ESCAPES
  return engine.work.keep(env, 'runs', () => runsOfCall(engine, call, outer), [], ESCAPES)
}

export function runsOfCall(engine: Engine, node: CallNode | SuperNode, env: Env): readonly BlockRun[] {
  const args = argumentsOf(engine, node, env)
  const across = (targets: readonly Target[]): BlockRun[] =>
    targets.slice(0, MOST_TARGETS).flatMap((by) => runsOfTarget(engine, by, args).map((run) => ({ ...run, by })))
  if (node.kind === 'super') return across(superTargets(engine, env))
  const receiver = receiverOf(engine, node, env)
  const targets = targetsOf(engine, receiver, node.name)
  if (targets.length > 0 && receiver.certainty !== 'guess') {
    return receiver.certainty === 'exact' ? across(targets) : across(targets).map((run) => weakened(run, followed))
  }
  const declared =
    targets.length > 0 ? [] : receiver.atoms.flatMap((atom) => declaredRuns(engine, atom, node.name, args))
  if (declared.length > 0)
    return receiver.certainty === 'guess' ? declared.map((run) => weakened(run, guessed)) : declared
  const isSole = countCandidates(engine, node.name) === 1
  const guess = (): readonly Target[] => (isSole || !engine.work.isHasty ? guessTargets(engine, node, env) : [])
  const likely = across(targets.length > 0 ? targets : guess().slice(0, 1))
  const keeps = runsOfName(engine, node.name).every(({ self }) => !self)
  const runs = likely.map((run) => weakened(keeps ? { ...run, self: undefined } : run, isSole ? followed : guessed))
  return keeps ? runs.concat(runs.length > 0 ? [] : KEEPS) : runs.concat(ESCAPES)
}

function weakened({ args, self, by }: BlockRun, weaken: (type: Type) => Type): BlockRun {
  return {
    args: args && { ...args, at: (index) => weaken(args.at(index)), values: () => weaken(args.values()) },
    self: self && (() => weaken(self())),
    by
  }
}

/** What a block can expect of any method of a name. */
function runsOfName(engine: Engine, name: string): readonly BlockRun[] {
  const compute = (): readonly BlockRun[] => {
    const candidates = candidatesFor(engine, name)
    const builtin = candidates.filter(({ found }) => found.body.kind === 'builtin')
    if (candidates.length === 0 || name === 'new' || name === 'send' || name === '__send__') return ESCAPES
    // A method that takes the name of one of Ruby's iterators keeps to its ways.
    const deciding = builtin.length > 0 ? builtin : candidates
    const args = { ...UNKNOWN_ARGUMENTS, block: () => ANYTHING }
    return deciding.length > 40 ? ESCAPES : deciding.flatMap((target) => runsOfTarget(engine, target, args))
  }
  return engine.work.shared(RULES, name, 'name', undefined, compute, ESCAPES)
}

function declaredRuns(engine: Engine, self: Atom, name: string, args: Arguments): BlockRun[] {
  const given = typeOfShape(engine, engine.frameworks.yielded(declaredCall(self, name, args)))
  return given ? [{ args: argumentsFrom(tuple(engine, [() => given])), self: undefined }] : []
}

export function runsOfTarget(engine: Engine, target: Target, args: Arguments): readonly BlockRun[] {
  const { self, found } = target
  const declared = declaredRuns(engine, self, found.entry.name, args)
  if (declared.length > 0) return declared
  const key = builtinKey(engine, target)
  const rule = key === undefined ? undefined : RULES.get(key)
  if (rule) return rule(engine, self, args)
  const isWritten = found.body.kind === 'def' || found.body.kind === 'proc'
  const signed = SignedCall.of(engine, target, args, true)
  if (!isWritten && found.target.originalName === 'new') return runsOfNew(engine, self, args)
  if (!isWritten && /^(public_send|send|__send__)$/.test(found.target.originalName)) {
    const [sent] = typeof args.key === 'string' ? targetsOf(engine, exactly(self), args.key) : []
    return sent ? runsOfTarget(engine, sent, dropArguments(args, 1)) : ESCAPES
  }
  if (signed || found.body.kind === 'builtin') return [{ args: signed?.yielded(), self: undefined }]
  const env = envOfRun(engine, found.body, self)
  return env ? engine.work.further('body', undefined, () => runsInBody(engine, env.with({ args })), ESCAPES) : ESCAPES
}

function runsOfNew(engine: Engine, klass: Atom, args: Arguments): readonly BlockRun[] {
  const { object } = klass
  if (object instanceof RModule && object.inherits(engine.model.core.Module) && object.builtin) {
    return onNewClass(engine, klass, args)
  }
  const targets = targetsOf(engine, instancesOf(engine, exactly(klass)), 'initialize')
  return targets.length === 0
    ? ESCAPES
    : targets.slice(0, MOST_TARGETS).flatMap((target) => runsOfTarget(engine, target, args))
}

function runsInBody(engine: Engine, env: Env): readonly BlockRun[] {
  // The flow around a block of `define_method` tells of the outer method's block, not of its own.
  if (env.node.kind !== 'def') return ESCAPES
  const { blockUses, blockEscapes } = env.flow
  const runs = blockUses.slice(0, MOST_TARGETS).flatMap(({ node, scope }): readonly BlockRun[] => {
    const inner = env.at(scope)
    const isRunHere = node.kind === 'yield' || (node.kind === 'call' && PROC_CALLS.has(node.name) && !node.block)
    if (isRunHere) return [{ args: argumentsFrom(listContents(engine, node.args, inner)), self: undefined }]
    return engine.work.further('body', undefined, () => runsOfCall(engine, node, inner), ESCAPES)
  })
  if (!blockEscapes) return runs
  return [...runs, { args: undefined, self: () => union([evaluatorsOfKept(engine, env), ANYTHING]) }]
}
