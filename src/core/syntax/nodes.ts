/**
 * Ruby's syntax, reduced to the forms that differ in meaning. `unless` is an `if`, an operator is a call,
 * and parentheses are gone. Offsets index the source's text, in UTF-16 units.
 */
export type Node =
  | LiteralNode
  | TextNode
  | RegexpNode
  | InterpolationNode
  | ArrayNode
  | HashNode
  | RangeNode
  | SplatNode
  | KeywordNode
  | LocalNode
  | VariableNode
  | ConstantNode
  | AssignNode
  | UpdateNode
  | CallNode
  | SuperNode
  | YieldNode
  | LambdaNode
  | SequenceNode
  | IfNode
  | LogicalNode
  | CaseNode
  | MatchNode
  | CaptureNode
  | WhileNode
  | ForNode
  | BeginNode
  | JumpNode
  | DefinedNode
  | ModuleNode
  | SingletonClassNode
  | DefNode
  | AliasNode
  | UndefNode
  | OpaqueNode

export interface Span {
  readonly start: number
  readonly end: number
}

interface Base<Kind extends string> extends Span {
  readonly kind: Kind
}

export interface LiteralNode extends Base<'literal' | 'float'> {
  readonly value: null | boolean | number
}

export interface TextNode extends Base<'string' | 'symbol'> {
  readonly text: string
  /** For a symbol: the one object of that name. The interpreter fills it in on first use. */
  symbol?: { readonly name: string } | undefined
}

export interface RegexpNode extends Base<'regexp'> {
  readonly parts: readonly Node[]
  /** Some of `i`, `x` and `m`. */
  readonly flags: string
}

export interface InterpolationNode extends Base<'interpolation'> {
  readonly makes: 'string' | 'symbol'
  readonly parts: readonly Node[]
}

export interface ArrayNode extends Base<'array'> {
  readonly items: readonly Node[]
}

export interface Pair {
  /** Undefined for `**value`. */
  readonly key: Node | undefined
  readonly value: Node
}

export interface HashNode extends Base<'hash'> {
  readonly pairs: readonly Pair[]
  /** Written without braces, as keyword arguments. */
  readonly keywords: boolean
}

export interface RangeNode extends Base<'range'> {
  readonly from: Node | undefined
  readonly to: Node | undefined
  readonly exclusive: boolean
}

/** `*value`. A bare `*` reads the local named `*`; `...` is a splat of `*` with the block `&`. */
export interface SplatNode extends Base<'splat'> {
  readonly value: Node
}

/** `self`, `__FILE__` and `__LINE__`. */
export type KeywordNode = Base<'self' | 'file' | 'line'>

/** A local variable. It lives in the nearest enclosing scope whose `locals` has its name. */
export interface LocalNode extends Base<'local'> {
  readonly name: string
  /** How many scopes out it lives, and at which index; the interpreter fills both in on first use. */
  hops: number
  slot: number
}

/** The name has its sigil. `$1` and `$&` are globals. */
export interface VariableNode extends Base<'ivar' | 'cvar' | 'global'> {
  readonly name: string
}

export interface ConstantNode extends Base<'constant'> {
  readonly name: string
  readonly nameStart: number
  /** What stands before `::`; `'root'` for a leading `::`. */
  readonly scope: Node | 'root' | undefined
}

/** `a, (b, *c), d`, on the left of an assignment or among parameters. */
export interface DestructureNode extends Base<'destructure'> {
  readonly before: readonly Target[]
  readonly rest: Target | 'dropped' | undefined
  readonly after: readonly Target[]
}

/** A call here is the writer, `a.b=` or `a[i]=`, less its last argument. */
export type Target = LocalNode | VariableNode | ConstantNode | CallNode | DestructureNode

/** An assignment. A plain `a.b = c` is a call instead. */
export interface AssignNode extends Base<'assign'> {
  readonly target: Target
  readonly value: Node
}

/** `a ||= b`, `a &&= b` and `a += b`. */
export interface UpdateNode extends Base<'update'> {
  /** Reads the old value. */
  readonly read: Node
  readonly target: Target
  /** For `+=` and its like, the call `read + value`. */
  readonly operation: '||' | '&&' | CallNode
  readonly value: Node
}

export interface CallNode extends Base<'call'> {
  readonly receiver: Node | undefined
  readonly name: string
  readonly nameStart: number
  readonly nameEnd: number
  readonly args: readonly Node[]
  readonly block: BlockNode | BlockPassNode | undefined
  /** `a&.b` */
  readonly safe: boolean
  /** `a.b = c` or `a[b] = c`, whose value is the right side. */
  readonly assigns: boolean
  /** The writer of an update, whose receiver and arguments are those of its reader. */
  readonly twin: boolean
  /** Where the interpreter last kept what it knows of this call. */
  site: number
}

export interface SuperNode extends Base<'super'> {
  /** Undefined for a bare `super`, which passes the method's own arguments. */
  readonly args: readonly Node[] | undefined
  readonly block: BlockNode | BlockPassNode | undefined
}

export interface YieldNode extends Base<'yield'> {
  readonly args: readonly Node[]
}

export interface BlockPassNode extends Base<'blockPass'> {
  readonly value: Node
}

export interface NamedParameter {
  readonly name: string
  readonly initial: Node | undefined
}

/** Anonymous parameters are named `*`, `**` and `&`; `it` and `_1` are ordinary required ones. */
export interface Parameters {
  readonly required: readonly (LocalNode | DestructureNode)[]
  readonly optional: readonly NamedParameter[]
  readonly rest: string | undefined
  readonly post: readonly (LocalNode | DestructureNode)[]
  readonly keywords: readonly NamedParameter[]
  readonly keywordRest: string | undefined
  readonly block: string | undefined
  /** `...`, which passes keywords on through `*`. */
  readonly forwards: boolean
}

/** Code with local variables of its own. */
export interface Code {
  readonly locals: readonly string[]
  readonly body: Node
}

export interface Routine extends Code {
  readonly parameters: Parameters
}

export interface BlockNode extends Base<'block'>, Routine {}

export interface LambdaNode extends Base<'lambda'> {
  readonly block: BlockNode
}

export interface SequenceNode extends Base<'sequence'> {
  readonly statements: readonly Node[]
}

export interface IfNode extends Base<'if'> {
  readonly condition: Node
  readonly consequent: Node | undefined
  readonly alternative: Node | undefined
}

export interface LogicalNode extends Base<'and' | 'or'> {
  readonly left: Node
  readonly right: Node
}

export interface CaseNode extends Base<'case'> {
  readonly subject: Node | undefined
  readonly clauses: readonly { readonly tests: readonly Node[]; readonly body: Node | undefined }[]
  readonly otherwise: Node | undefined
}

export type Pattern =
  | { readonly form: 'value'; readonly value: Node }
  | { readonly form: 'bind'; readonly target: LocalNode; readonly inner: Pattern | undefined }
  | { readonly form: 'either'; readonly left: Pattern; readonly right: Pattern }
  | { readonly form: 'guard'; readonly inner: Pattern; readonly condition: Node; readonly wanted: boolean }
  | {
      readonly form: 'array' | 'find'
      readonly constant: Node | undefined
      readonly before: readonly Pattern[]
      readonly rest: LocalNode | 'dropped' | undefined
      readonly after: readonly Pattern[]
    }
  | {
      readonly form: 'hash'
      readonly constant: Node | undefined
      readonly entries: readonly { readonly key: string; readonly pattern: Pattern }[]
      readonly rest: LocalNode | 'none' | undefined
    }

/** `case … in`, and the one-line `a in b` and `a => b`. */
export interface MatchNode extends Base<'match'> {
  readonly subject: Node
  readonly clauses: readonly { readonly pattern: Pattern; readonly body: Node | undefined }[]
  readonly otherwise: Node | undefined
}

/** `/(?<name>…)/ =~ text`, which assigns locals. */
export interface CaptureNode extends Base<'capture'> {
  readonly call: Node
  readonly targets: readonly LocalNode[]
}

export interface WhileNode extends Base<'while'> {
  readonly condition: Node
  readonly body: Node | undefined
  readonly until: boolean
  readonly bodyFirst: boolean
}

export interface ForNode extends Base<'for'> {
  readonly target: Target
  readonly collection: Node
  readonly body: Node | undefined
}

export interface RescueClause {
  /** Empty for `StandardError`. */
  readonly classes: readonly Node[]
  readonly target: Target | undefined
  readonly body: Node | undefined
}

/** A `begin`, a body with `rescue` or `ensure`, or the `rescue` modifier. */
export interface BeginNode extends Base<'begin'> {
  readonly body: Node | undefined
  readonly rescues: readonly RescueClause[]
  readonly otherwise: Node | undefined
  readonly ensure: Node | undefined
}

export interface JumpNode extends Base<'return' | 'next' | 'break' | 'retry' | 'redo'> {
  readonly value: Node | undefined
}

export interface DefinedNode extends Base<'defined'> {
  readonly value: Node
}

export interface ModuleNode extends Base<'class' | 'module'>, Code {
  readonly path: ConstantNode
  readonly superclass: Node | undefined
}

export interface SingletonClassNode extends Base<'singletonClass'>, Code {
  readonly object: Node
}

export interface DefNode extends Base<'def'> {
  readonly name: string
  readonly nameStart: number
  readonly nameEnd: number
  readonly receiver: Node | undefined
  /** Read from Prism's output on first use: most methods never run while a project loads. */
  readonly routine: Routine
}

export interface AliasNode extends Base<'alias'> {
  readonly newName: Node
  readonly oldName: Node
}

export interface UndefNode extends Base<'undef'> {
  readonly names: readonly Node[]
}

/** Code whose value we do not compute: a shell command, a flip-flop, a rational, or what failed to parse. */
export interface OpaqueNode extends Base<'opaque'> {
  readonly className: string | undefined
  readonly parts: readonly Node[]
  /** The parts do not run now, as in `END { }`. */
  readonly deferred: boolean
  /** For a long literal of integers, which has no node for each: an array's items, or a hash's keys and values in turn. */
  readonly numbers?: Float64Array
}

export interface ProgramNode extends Base<'program'>, Code {}

/** The nodes that get a frame when they run. */
export type ScopeNode = ProgramNode | ModuleNode | SingletonClassNode | DefNode | BlockNode

export type AnyNode = Node | BlockNode | BlockPassNode | DestructureNode | ProgramNode
