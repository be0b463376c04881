import { newEntry, type EntryDetails, type Found, type MethodEntry } from './methods'
import { RModule, type Mixin, type ModuleKind } from './module'
import { Selector } from './selector'
import {
  Choice,
  RArray,
  RFloat,
  RHash,
  RMethod,
  RObject,
  RProc,
  RRange,
  RRegexp,
  RString,
  RSymbol,
  type Value
} from './values'

/** The classes that literals and the interpreter itself need. The tables fill in their methods and mixins. */
const CORE_CLASSES = {
  Numeric: 'Object',
  Integer: 'Numeric',
  Float: 'Numeric',
  NilClass: 'Object',
  TrueClass: 'Object',
  FalseClass: 'Object',
  Symbol: 'Object',
  String: 'Object',
  Array: 'Object',
  Hash: 'Object',
  Range: 'Object',
  Regexp: 'Object',
  Proc: 'Object',
  Method: 'Object',
  UnboundMethod: 'Object'
} as const

export type CoreName = keyof typeof CORE_CLASSES | 'BasicObject' | 'Object' | 'Module' | 'Class'

/** Every module of one program, and the clock that orders the changes to them. */
export class Model {
  /** In the order in which they were made; a module's `id` is its index. */
  readonly modules: RModule[] = []
  readonly core: Readonly<Record<CoreName, RModule>>
  readonly main: RObject
  /** The mixins of files that Ruby would not have loaded yet, such as an autoload that has not been used. They are in no chain. */
  readonly lateMixins: Mixin[] = []
  /** Rises with every change. A lookup "at a moment" sees the entries whose `time` is not later. */
  clock = 0
  /** Set once the program has loaded. What is made from then on, such as an empty singleton class, is in no list. */
  isSealed = false
  /** The method names that loading read other than by `find`, and the modules whose methods it listed. */
  private readonly consulted = new Set<string | RModule>()
  /** For each name, where loading started a `find` of it. */
  private readonly asked = new Map<string, readonly RModule[]>()
  /** The entries that saves have since put in or taken out, in order. */
  readonly amendments: MethodEntry[] = []
  /** Filled by `methodsByFile`. */
  readonly written = new Map<string, MethodEntry[]>()
  /** What `holdersOf` has given since it was sealed. A restored model has every name. */
  private readonly holders = new Map<string, readonly RModule[]>()
  /** What each path has led to since it was sealed. */
  private readonly paths = new Map<string, RModule | null>()
  /** The objects to which a question has given a singleton class. */
  private readonly singledOut: RObject[] = []
  private readonly selectors = new Map<string, Selector>()
  /** What a new selector starts with. It is undefined in a restored model, whose selectors have missed its methods. */
  private readonly noOwners: RModule[] | undefined = []

  constructor(
    readonly rubyVersion: string,
    /** Whether `wasConsulted` will be asked. */
    private readonly notesLookups = true
  ) {
    const core: Record<string, RModule> = {}
    const roots = { BasicObject: '', Object: 'BasicObject', Module: 'Object', Class: 'Module' }
    for (const [name, superclass] of Object.entries({ ...roots, ...CORE_CLASSES })) {
      core[name] = this.add('class', core[superclass], undefined)
    }
    this.core = core as Record<CoreName, RModule> // The loop above made each of them.
    for (const [name, module] of Object.entries(core)) {
      module.klass = this.core.Class
      module.builtin = true
      this.setConstant(this.core.Object, name, module)
    }
    this.main = new RObject(this.core.Object)
  }

  newClass(superclass: RModule): RModule {
    return this.add('class', superclass, this.core.Class)
  }

  /** `klass` is a subclass of Module for a module builder. */
  newModule(klass = this.core.Module, kind: 'module' | 'refinement' = 'module'): RModule {
    return this.add(kind, undefined, klass)
  }

  /** Made on first use. That of a class inherits from that of its superclass. */
  singletonOf(object: RObject): RModule {
    if (object.singleton) return object.singleton
    const above = object instanceof RModule && object.superclass
    const singleton = this.add('singleton', above ? this.singletonOf(above) : this.classOf(object), this.core.Class)
    singleton.attached = object
    if (this.isSealed && object instanceof RModule) this.singledOut.push(object)
    singleton.builtin = object instanceof RModule && object.builtin
    singleton.placeholder = object instanceof RModule && object.placeholder
    return (object.singleton = singleton)
  }

  /** Ruby's `class`. */
  classOf(value: RObject | RSymbol | RFloat | number | boolean | null): RModule
  classOf(value: Value): RModule | undefined
  classOf(value: Value): RModule | undefined {
    const { core } = this
    if (value === null) return core.NilClass
    if (typeof value === 'number') return core.Integer
    if (typeof value === 'boolean') return value ? core.TrueClass : core.FalseClass
    if (value instanceof RObject) return value.klass ?? this.builtinClassOf(value)
    if (value instanceof RSymbol) return core.Symbol
    if (value instanceof RFloat) return core.Float
    return value instanceof Choice ? this.commonClassOf(value) : value.klass
  }

  /** Where a lookup on this receiver starts: its singleton class if it has one, which a module always does. */
  startOf(value: Value): RModule | undefined {
    if (!(value instanceof RObject)) return this.classOf(value)
    if (value instanceof RModule) return value.singleton ?? this.singletonOf(value)
    return value.singleton ?? value.klass ?? this.builtinClassOf(value)
  }

  /** The lookup of a name in the model as it stands, cached. */
  find(start: RModule, name: string): Found | undefined {
    return this.selectorOf(name).find(start)
  }

  /** The modules of a sealed model whose tables have a name, in the order in which they were made. */
  holdersOf(name: string): readonly RModule[] {
    let holders = this.holders.get(name)
    if (!holders) {
      const owners = [...new Set(this.selectors.get(name)?.owners)]
      holders = owners.filter(({ methods }) => methods.has(name)).sort((a, b) => a.id - b.id)
      if (holders.length > 0) this.holders.set(name, holders)
    }
    return holders
  }

  /** Every name that has been defined or looked up. */
  methodNames(): string[] {
    return [...this.selectors.keys()]
  }

  /** Follows an entry that a save has put in or taken out. */
  amend(entry: MethodEntry): void {
    this.selectorOf(entry.name).changedIn(entry.owner)
    this.holders.delete(entry.name)
    this.amendments.push(entry)
  }

  /** Call this where a module's whole table is read, or a name is looked for in what is no module's chain. */
  consult(subject: string | RModule): void {
    if (!this.isSealed) this.consulted.add(subject)
  }

  /** Call this where a name is looked for among a module's ancestors other than by `find`. */
  consultFrom(start: RModule, name: string): void {
    const { starts } = this.selectorOf(name)
    if (starts?.at(-1) !== start) starts?.push(start)
  }

  /** Whether loading, now over, may have depended on what a module has under a name. */
  wasConsulted(owner: RModule, name: string): boolean {
    const passes = ({ ancestors }: RModule): boolean => ancestors.some(({ module }) => module === owner)
    return this.consulted.has(name) || this.consulted.has(owner) || [...new Set(this.asked.get(name))].some(passes)
  }

  seal(): void {
    for (const selector of this.selectors.values()) {
      if (selector.starts?.length) this.asked.set(selector.name, selector.starts)
      selector.starts = undefined
    }
    this.isSealed = true
  }

  /** Lets loading go on, from the model as it was sealed. `wasConsulted` does not hold afterwards. */
  reopen(): void {
    for (const object of this.singledOut.splice(0)) object.singleton = undefined
    this.written.clear()
    this.holders.clear()
    this.paths.clear()
    this.isSealed = false
  }

  /** The same model under a new identity, so that nothing which was kept for it before an amendment is found. */
  renewed(): Model {
    return Object.assign(Object.create(Model.prototype), this)
  }

  selectorOf(name: string): Selector {
    let selector = this.selectors.get(name)
    if (!selector)
      this.selectors.set(
        name,
        (selector = new Selector(name, this.noOwners, this.notesLookups && !this.isSealed ? [] : undefined))
      )
    return selector
  }

  setMethod(owner: RModule, name: string, details: EntryDetails, cause = details.cause): MethodEntry {
    this.refuseIfSealed()
    const entry = newEntry(owner, name, details, cause, ++this.clock)
    owner.methods.set(name, entry)
    this.selectorOf(name).changedIn(owner)
    return entry
  }

  /** An anonymous module takes the name of the first constant that it is assigned to. */
  setConstant(owner: RModule, name: string, value: Value, cause?: MethodEntry['cause'], conditional = false): void {
    this.refuseIfSealed()
    const wasPrivate = owner.constants.get(name)?.private ?? false
    const time = ++this.clock
    owner.constants.set(name, { value, autoload: undefined, private: wasPrivate, cause, time, conditional })
    if (value instanceof RModule) this.christen(value, owner, name)
  }

  /** The module at a path such as `File::Stat`, among the constants that are already loaded. */
  moduleAt(path: string): RModule | undefined {
    if (!this.isSealed) return this.followPath(path)
    let module = this.paths.get(path)
    if (module === undefined) this.paths.set(path, (module = this.followPath(path) ?? null))
    return module ?? undefined
  }

  private followPath(path: string): RModule | undefined {
    let module = this.core.Object
    for (const name of path.replace(/^::/, '').split('::')) {
      const value = module.constants.get(name)?.value
      if (!(value instanceof RModule)) return undefined
      module = value
    }
    return module
  }

  private refuseIfSealed(): void {
    if (this.isSealed) throw new Error('A loaded program cannot be changed.')
  }

  /** A name inside an anonymous module holds only until the module is reached by a real path. */
  private christen(module: RModule, owner: RModule, name: string): void {
    const isPermanent = (named: RModule): boolean => named.name !== undefined && !named.name.startsWith('#')
    const isTop = owner === this.core.Object
    if (module.kind === 'singleton' || isPermanent(module)) return
    if (module.name !== undefined && !isTop && !isPermanent(owner)) return
    module.namespace = owner
    module.name = isTop ? name : `${owner.name ?? (owner.attached ? '#<Class:#<anonymous>>' : '#<anonymous>')}::${name}`
    if (!isPermanent(module)) return
    for (const [inner, { value }] of module.constants) if (value instanceof RModule) this.christen(value, module, inner)
  }

  private add(kind: ModuleKind, superclass: RModule | undefined, klass: RModule | undefined): RModule {
    if (this.isSealed) return new RModule(-1, kind, superclass, klass)
    const module = new RModule(this.modules.length, kind, superclass, klass)
    this.modules.push(module)
    return module
  }

  private commonClassOf({ options }: Choice): RModule | undefined {
    const [first, ...others] = options.map((option) => this.classOf(option))
    return others.every((other) => other === first) ? first : undefined
  }

  private builtinClassOf(object: RObject): RModule {
    const { core } = this
    if (object instanceof RString) return core.String
    if (object instanceof RArray) return core.Array
    if (object instanceof RHash) return core.Hash
    if (object instanceof RProc) return core.Proc
    if (object instanceof RRegexp) return core.Regexp
    if (object instanceof RRange) return core.Range
    if (object instanceof RMethod) return object.receiver === undefined ? core.UnboundMethod : core.Method
    return core.Object
  }
}
