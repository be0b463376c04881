import type { Cause } from '../model/cause'
import { Epochs } from '../model/epochs'
import { Frame, lexicalOf, type Lexical } from '../model/frame'
import type { MethodBody } from '../model/methods'
import type { Model } from '../model/model'
import { RModule } from '../model/module'
import type { SiteRecord, Trace } from '../model/trace'
import {
  Collection,
  RObject,
  RString,
  Unknown,
  UNKNOWN,
  type Inside,
  type RArray,
  type RProc,
  type Value
} from '../model/values'
import type { Node } from '../syntax/nodes'
import { Source, type Location } from '../syntax/source'
import type { Note, Workspace } from '../workspace'
import { equal, inspect, respondsTo, stringify, toArray } from './calls/conversions'
import { callHook, send } from './calls/dispatch'
import { callProc } from './calls/invoke'
import { BlankObject, type Probe } from './calls/probe'
import { lookUpPath } from './define/constants'
import { Branches } from './doubt/branches'
import type { Awaited } from './doubt/conditional'
import { join } from './doubt/unknowns'
import { evaluate } from './evaluate'
import { Loader } from './require/loader'
import type { Builtin } from './state/builtin'
import { causeOf } from './state/causes'
import { raise, refuseIfFrozenAndAwaited, type Handler } from './state/exceptions'
import type { InlineCache } from './state/inline-caches'
import { Limits } from './state/limits'
import type { Sources } from './state/sources'

/** Replaces a method that is written in Ruby. `original` runs it after all. */
export type Override = (
  self: Value,
  args: Value[],
  block: RProc | undefined,
  original: (args?: Value[]) => Value
) => Value

const MAX_NOTES = 2000

/**
 * The state of one abstract run of a program, and what built-in methods may ask of it. The folders below `calls` and
 * `evaluate` run Ruby code through these methods, and so import neither.
 */
export class Runtime {
  readonly inlineCaches: InlineCache[] = []
  readonly globals = new Map<string, Value>()
  readonly notes: Note[] = []
  readonly limits = new Limits(() => this.model.clock)
  readonly epochs = new Epochs()
  readonly loader: Loader
  readonly topLevel: Lexical
  /** The frame that is running when no file is. */
  readonly outside: Frame
  /** The `rescue` clauses that are waiting, the innermost last. */
  readonly handlers: Handler[] = []
  /** The tags of the running `catch` blocks. */
  readonly catching: Value[] = []
  /** By bare method name, then by full name such as `Invoice#total`. */
  readonly overridesByName = new Map<string, Map<string, Override>>()
  readonly overrides = new Map<MethodBody, Override>()
  /** Methods of missing code that are known to run their block as it stands. */
  readonly runsBlocksOf = new Set<string>()
  /** Do the work of methods whose source is missing. Each gives undefined for a call that it does not know. */
  readonly standIns: ((self: Value, name: string, args: Value[], block: RProc | undefined) => Value | undefined)[] = []
  /** Called as each `class` or `module` body begins, for `TracePoint`. */
  readonly openingObservers = new Set<(module: RModule) => void>()
  branches = new Branches(this.limits, this.epochs)
  /** Counts the reads of unset environment variables, so that a condition can tell that it rests on one. */
  unsetReads = 0
  /** Counts the places that may have raised, though the run went on. */
  possibleRaises = 0
  /** Set while a file loads that Ruby would not have loaded yet. */
  awaited: Awaited | undefined = undefined
  /** The first class that the project names and only a newer Ruby has. */
  newerConstant: { readonly name: string; readonly at: Location | undefined } | undefined = undefined
  /** Whether a method of the project's that was not followed may have set any global. */
  areGlobalsLoose = false
  /** Counts the writes to variables, collections and method tables, a probe's included. Nil over nil is none. */
  effects = 0
  /** Counts the runs of methods that are not built in. */
  methodRuns = 0
  /** Set while code runs only to see what it would do. */
  probe: Probe | undefined = undefined
  /** The call site that led straight to the running built-in method, for `send` to record what it sends. */
  site: SiteRecord | undefined = undefined
  /** The Ruby code that is running. */
  frame: Frame
  readonly states = new Map<{ readonly name: string }, unknown>()
  /** For a runtime that goes on from a stored one: the state that was kept under a key. */
  recallState: ((make: { readonly name: string }) => unknown) | undefined = undefined
  private readonly projectFiles: ReadonlySet<string>
  private readonly noted = new Set<string>()
  private readonly caches = new Map<unknown, unknown>()

  constructor(
    readonly workspace: Workspace,
    readonly model: Model,
    readonly sources: Sources,
    readonly builtins: ReadonlyMap<string, Builtin>,
    /** Undefined where only the model is wanted. */
    readonly trace: Trace | undefined
  ) {
    this.projectFiles = new Set(workspace.projectFiles)
    this.topLevel = lexicalOf(model.core.Object, undefined)
    const body = { kind: 'sequence', start: 0, end: 0, statements: [] } as const
    const outside = { kind: 'program', start: 0, end: 0, locals: [], body } as const
    this.frame = this.outside = new Frame(
      outside,
      new Source('', '', undefined, true),
      [],
      model.main,
      this.topLevel,
      undefined,
      undefined
    )
    this.loader = new Loader(this)
  }

  isProjectFile(path: string): boolean {
    return this.projectFiles.has(path)
  }

  /**
   * Whether the running code is the project's own. There, all that an unknown value may have changed is doubted. A
   * library's code is given the likely case: its registries would otherwise dissolve, and the whole boot with them.
   */
  get isInProject(): boolean {
    return this.isProjectFile(this.frame.source.path)
  }

  /** Calls a method whatever its visibility. */
  send(receiver: Value, name: string, args: Value[] = [], block?: RProc): Value {
    return send(this, receiver, name, args, block, 'any')
  }

  /** Ruby's `yield`: a block that takes several parameters spreads a lone array. */
  call(proc: RProc, args: Value[], block?: RProc): Value {
    return callProc(this, proc, args, block)
  }

  /** Calls a hook such as `inherited`, unless it is still Ruby's own. A text is passed as a symbol. */
  callHook(receiver: Value, name: string, argument: Value | string): void {
    callHook(this, receiver, name, argument)
  }

  evaluate(node: Node, frame: Frame): Value {
    return evaluate(this, node, frame)
  }

  /** Raises an instance of a class such as `KeyError`. */
  raise(className: string, message: string): never {
    return raise(this, className, message)
  }

  /** Ruby's `==`, or with `'==='` its case equality; undefined where the code does not tell. */
  equal(left: Value, right: Value, operator: '==' | '===' = '=='): boolean | undefined {
    return equal(this, left, right, operator)
  }

  respondsTo(receiver: Value, name: string, includingPrivate = false): boolean | undefined {
    return respondsTo(this, receiver, name, includingPrivate)
  }

  /** The text of `to_s`, if it is known. */
  stringify(value: Value): string | undefined {
    return stringify(this, value)
  }

  inspect(value: Value): string | undefined {
    return inspect(this, value)
  }

  /** The value itself if it is an array, else what its `to_ary` or `to_a` gives, if it has one. */
  toArray(value: Value, by: 'to_ary' | 'to_a' = 'to_ary'): RArray | undefined {
    return toArray(this, value, by)
  }

  /** Runs code that may or may not run: what it writes is joined with what was there, and what it defines is conditional. */
  maybe(action: () => Value): Value {
    return this.branches.maybe(action)
  }

  /** Runs code that may run any number of times. */
  repeatedly(action: () => Value): Value {
    return this.isInProject ? this.branches.repeat(action) : this.maybe(action)
  }

  /** Whether a change to this object, made now, might not happen in Ruby. */
  isDoubtful(object: RObject): boolean {
    return object.born < this.branches.doubtSince
  }

  /** Call this before changing a string, an array or a hash in place. */
  touch(object: RString | Collection): void {
    this.effects++
    this.probe?.save(object)
    if (object instanceof RString && object.opaque) object.native = undefined
    if (object.born >= this.branches.since) return
    if (object instanceof Collection) object.doubtful = true
    else object.opaque = true
  }

  getIvar(object: Value, name: string): Value {
    const value = object instanceof RObject ? object.ivars?.get(name) : UNKNOWN
    if (object instanceof RObject && object.isLoose) return join([value ?? null, UNKNOWN])
    return value !== undefined ? value : object instanceof BlankObject ? UNKNOWN : null
  }

  setIvar(object: Value, name: string, value: Value): void {
    if (!(object instanceof RObject)) return
    refuseIfFrozenAndAwaited(this, object)
    this.write((object.ivars ??= new Map()), name, value, object.born)
  }

  /** Sets a variable whose holder was born in the given epoch. */
  write(variables: Map<string, Value>, name: string, value: Value, born = -1): void {
    if (value !== null || (variables.get(name) ?? null) !== null) this.effects++
    const { since, journal } = this.branches
    if (since > 0 && born < since) journal.note(variables, name)
    variables.set(name, value)
  }

  /** The constant at a path such as `Gem::Version`, autoloaded if need be. */
  constant(path: string): Value | undefined {
    return lookUpPath(this, path)
  }

  /** An unknown instance of the class at a path. */
  unknown(className: string): Unknown {
    const klass = this.model.moduleAt(className)
    return klass ? new Unknown(klass) : UNKNOWN
  }

  /** A new instance of a built-in class, with what it keeps inside. */
  instance(className: string, native?: Inside): RObject | Unknown {
    const klass = this.constant(className)
    if (!(klass instanceof RModule)) return UNKNOWN
    const object = new RObject(klass)
    object.native = native
    return object
  }

  /** State that a family of built-in methods keeps for this run; `make` is also its key. */
  state<State>(make: (rt: Runtime) => State): State {
    const known = this.states.get(make) as State | undefined // Only `make` ever stores under itself.
    if (known !== undefined) return known
    const made = (this.recallState?.(make) as State | undefined) ?? make(this)
    this.states.set(make, made)
    return made
  }

  /** The same for state that only saves time, and so need not be stored with the program. */
  cache<State>(make: (rt: Runtime) => State): State {
    if (!this.caches.has(make)) this.caches.set(make, make(this))
    return this.caches.get(make) as State // Only `make` ever stores under itself.
  }

  /** The line that is running and the calls that led there. */
  cause(): Cause | undefined {
    return causeOf(this.frame)
  }

  here(): Location | undefined {
    let frame: Frame | undefined = this.frame
    while (frame?.source.builtin) frame = frame.caller
    return frame?.source.locate(frame.at)
  }

  note(kind: Note['kind'], message: string, at = this.here()): void {
    const key = `${at?.file}:${at?.line} ${kind === 'limit' && at ? kind : message}`
    if (this.probe || this.noted.has(key) || this.notes.length >= MAX_NOTES) return
    this.noted.add(key)
    this.notes.push(at ? { kind, message, file: at.file, line: at.line } : { kind, message })
  }
}
