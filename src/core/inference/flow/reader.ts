import { append, cached } from '../../cached'
import type { AnyNode, BlockNode, CallNode, Node, Routine, ScopeNode, SuperNode, Target } from '../../syntax/nodes'
import { eachChild } from '../../syntax/walk'
import { readBegin, readCase, readIf, readMatch } from './branches'
import { readCondition } from './conditions'
import { keyOf, type Flow, type Origin, type Variable } from './facts'
import { Origins } from './origins'
import { merged, withOrigin, type State } from './state'
import { noteBlockUse, noteReceiver } from './uses'

const UNSET: Origin = { kind: 'unset' }
const NEVER_RETURN = new Set(['raise', 'fail', 'throw', 'exit', 'abort'])
const flows = new WeakMap<ScopeNode | Routine, Flow>()

/** The flow of a file, a class body or a method. It depends on the syntax alone. */
export function flowOf(home: ScopeNode): Flow {
  return cached(flows, home.kind === 'def' ? home.routine : home, () => new FlowReader(home).readHome())
}

function newVariable(scope: ScopeNode | undefined): Variable {
  return { scope, writes: [], insertions: [], calls: new Set() }
}

/** Goes through a body in the order in which it runs, keeping where each variable's value came from. */
export class FlowReader {
  readonly flow: Flow = {
    reads: new Map(),
    shared: new Map(),
    blocks: new Map(),
    exits: new Map(),
    blockUses: [],
    blockEscapes: false,
    supers: []
  }
  /** The state in which nothing is known, for code that cannot be reached and has variables of its own. */
  private readonly unknown = new Origins()
  state: State = this.unknown
  scope: ScopeNode
  /** The method's `&block`, and how often it was read other than to run it, test it or hand it on. */
  block: { readonly variable: Variable; looseReads: number } | undefined
  private locals = new Map<string, Variable>()
  private returnsFrom: ScopeNode
  private argumentOf: CallNode | undefined

  constructor(private readonly home: ScopeNode) {
    this.scope = this.returnsFrom = home
  }

  readHome(): Flow {
    const { home } = this
    const code = home.kind === 'def' ? home.routine : home
    this.declare(code.locals)
    if ('parameters' in code) this.bind(code)
    const variable = home.kind === 'def' ? this.locals.get(home.routine.parameters.block ?? '') : undefined
    this.block = variable && { variable, looseReads: 0 }
    try {
      this.read(code.body)
    } catch (error) {
      // Code that is nested too deeply keeps what was read of it.
      if (!(error instanceof RangeError)) throw error
    }
    this.flow.blockEscapes = (this.block?.looseReads ?? 0) > 0
    return this.flow
  }

  read(node: AnyNode | undefined): void {
    if (!node) return
    switch (node.kind) {
      case 'local':
      case 'ivar':
      case 'cvar':
      case 'global':
        return this.noteRead(node)
      case 'assign':
        this.read(node.value)
        return this.assign(node.target, { kind: 'value', node: node.value, scope: this.scope })
      case 'update':
        if (typeof node.operation === 'string') for (const part of [node.read, node.value]) this.read(part)
        else this.read(node.operation)
        return this.assign(node.target, { kind: 'value', node, scope: this.scope }, node.value)
      case 'call':
      case 'super':
        return this.readCall(node)
      case 'yield':
        this.flow.blockUses.push({ node, scope: this.scope })
        break
      case 'lambda':
        return this.readBlock(node.block, undefined, true)
      case 'if':
        return void (this.state = readIf(this, node))
      case 'and':
      case 'or':
        return void (this.state = merged(readCondition(this, node)))
      case 'case':
        return void (this.state = readCase(this, node))
      case 'match':
        return void (this.state = readMatch(this, node))
      case 'begin':
        return void (this.state = readBegin(this, node))
      case 'capture':
        this.read(node.call)
        return node.targets.forEach((target) => this.assign(target, { kind: 'captured' }))
      case 'while':
        return this.repeat(() => {
          this.state = readCondition(this, node.condition)[node.until ? 1 : 0]
          this.read(node.body)
        })
      case 'for':
        this.read(node.collection)
        this.assign(node.target, {
          kind: 'element',
          whole: { kind: 'value', node: node.collection, scope: this.scope }
        })
        return this.repeat(() => this.read(node.body))
      case 'return':
      case 'next':
      case 'break':
      case 'retry':
      case 'redo': {
        this.read(node.value)
        const left = node.kind === 'return' ? this.returnsFrom : this.scope.kind === 'block' && this.scope
        if (node.value && left && node.kind !== 'break') {
          append(this.flow.exits, left, { node: node.value, scope: this.scope })
        }
        return void (this.state = undefined)
      }
      case 'def':
        return this.open(node.receiver)
      case 'class':
      case 'module':
        return this.read(node.superclass)
      case 'singletonClass':
        return this.open(node.object)
    }
    eachChild(node, (child) => this.read(child))
  }

  /** `given` is the right side of an update. */
  assign(target: Target, origin: Origin, given?: Node): void {
    if (target.kind === 'destructure') {
      const { before, rest, after } = target
      before.forEach((part, key) => this.assign(part, { kind: 'part', whole: origin, key }))
      after.forEach((part, index) => this.assign(part, { kind: 'part', whole: origin, key: index - after.length }))
      if (typeof rest === 'object') this.assign(rest, { kind: 'rest', whole: origin })
    } else if (target.kind === 'call') {
      if (!target.twin) this.read(target)
      else if (given) noteReceiver(this, target, [...target.args, given])
    } else if (target.kind !== 'constant') {
      this.variableOf(target)?.writes.push(origin)
      this.state = withOrigin(this.state, target.name, origin)
    }
  }

  variableOf(node: Node | undefined): Variable | undefined {
    if (node?.kind === 'local') return this.locals.get(node.name)
    const key = keyOf(node)
    return key === undefined ? undefined : cached(this.flow.shared, key, () => newVariable(undefined))
  }

  private noteRead(node: Node): void {
    const variable = this.variableOf(node)
    if (!variable) return
    if (variable === this.block?.variable) this.block.looseReads++
    this.flow.reads.set(node, { origin: this.state?.get(keyOf(node) ?? ''), variable })
  }

  private readCall(node: CallNode | SuperNode): void {
    if (node.kind === 'call') this.read(node.receiver)
    else this.flow.supers.push({ node, scope: this.scope })
    const { argumentOf } = this
    if (node.kind === 'call' && node.args.length > 0) this.argumentOf = node
    for (const argument of node.args ?? []) this.read(argument)
    this.argumentOf = argumentOf
    const name = node.kind === 'call' && !node.receiver ? node.name : ''
    if (node.block?.kind === 'block') this.readBlock(node.block, node, name === 'lambda' || name === 'define_method')
    else this.read(node.block?.value)
    noteBlockUse(this, node)
    if (node.kind === 'super') return
    noteReceiver(this, node, node.args)
    this.noteRead(node)
    if (NEVER_RETURN.has(name)) this.state = undefined
    else if (node.assigns && node.receiver?.kind === 'self') this.forget(`${node.name.slice(0, -1)}()`)
  }

  /** An object that gets methods of its own is more than its class says. */
  private open(object: Node | undefined): void {
    this.read(object)
    const before = object?.kind === 'local' && this.state?.get(object.name)
    if (before)
      this.state = withOrigin(this.state, object.name, { kind: 'either', options: [before, { kind: 'unknown' }] })
  }

  private forget(key: string): void {
    if (this.state?.get(key)) this.state = this.state.with(key, undefined)
  }

  private readBlock(node: BlockNode, call: CallNode | SuperNode | undefined, isLambda: boolean): void {
    const { scope, locals, returnsFrom, state, argumentOf } = this
    this.flow.blocks.set(node, { parent: scope, call, argumentOf })
    this.repeat(() => {
      this.scope = node
      this.argumentOf = undefined
      this.locals = new Map(locals)
      if (isLambda) this.returnsFrom = node
      this.declare(node.locals)
      this.bind(node)
      this.read(node.body)
      for (const name of node.locals) {
        const hidden = state?.get(name)
        if (hidden) this.state = withOrigin(this.state, name, hidden)
      }
    })
    Object.assign(this, { scope, locals, returnsFrom, argumentOf })
  }

  /** Reads code that may run any number of times: it sees what its earlier runs assigned. */
  private repeat(readBody: () => void): void {
    let after = this.state
    const watched = [...this.locals].filter(([name]) => after?.get(name))
    const loops = watched.map(([name, variable]) => {
      const options = [after?.get(name) ?? UNSET]
      this.state = withOrigin(this.state, name, { kind: 'either', options })
      return { name, variable, options, writes: variable.writes.length }
    })
    readBody()
    for (const { name, variable, options, writes } of loops) {
      options.push(...variable.writes.slice(writes))
      if (options.length > 1) after = withOrigin(after, name, { kind: 'either', options })
    }
    this.state = after
  }

  private declare(names: readonly string[]): void {
    this.state ??= this.unknown
    for (const name of names) {
      this.locals.set(name, newVariable(this.scope))
      this.state = this.state.with(name, UNSET)
    }
  }

  private bind({ parameters }: Routine): void {
    const { required, optional, rest, post, keywords, keywordRest, block } = parameters
    const { scope } = this
    let state = this.state ?? this.unknown
    const named = [...required, ...post, ...optional, ...keywords].map((one) => ('name' in one ? one.name : undefined))
    for (const name of [...named, rest, keywordRest, block]) {
      if (name === undefined) continue
      const origin: Origin = { kind: 'parameter', name, scope }
      state = state.with(name, origin)
      this.locals.get(name)?.writes.push(origin)
    }
    this.state = state
    for (const part of [...required, ...post]) {
      if (part.kind === 'destructure') this.assign(part, { kind: 'parameter', name: part, scope })
    }
    for (const { initial } of [...optional, ...keywords]) {
      const before: State = this.state
      this.read(initial)
      this.state = before
    }
  }
}
