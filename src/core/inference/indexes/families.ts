import { append, cached } from '../../cached'
import { search, type Found } from '../../model/methods'
import type { Model } from '../../model/model'
import { RModule, type Ancestor } from '../../model/module'
import type { Atom } from '../types/type'
import { ByName } from './lasting'

/** Sets of classes that one receiver may be an instance of, and how a method's name divides them. */
export class Families {
  private readonly singles = new Map<RModule, Atom>()
  private readonly sets = new Map<RModule, Atom[]>()
  private readonly families = new Map<RModule, Atom>()
  private readonly chains = new WeakMap<readonly Ancestor[], readonly Ancestor[]>()
  private readonly deciders: ByName<ReadonlySet<RModule>>
  private readonly divisions: ByName<WeakMap<Atom, readonly Atom[]>>

  constructor(private readonly model: Model) {
    this.deciders = new ByName(model.amendments)
    this.divisions = new ByName(model.amendments)
  }

  /** An instance of just this class. */
  only(start: RModule): Atom {
    return cached(this.singles, start, () => {
      const { attached } = start
      return attached ? { starts: [start], object: attached } : { starts: [start] }
    })
  }

  anyOf(starts: readonly RModule[]): Atom | undefined {
    const [first, ...others] = starts
    if (!first || others.length === 0) return first && this.only(first)
    // The same classes give the same atom, so that what was worked out for it is found again.
    const alike = cached(this.sets, first, () => [])
    const isSame = (atom: Atom): boolean =>
      atom.starts.length === starts.length && atom.starts.every((start, index) => start === starts[index])
    let atom = alike.find(isSame)
    if (!atom) alike.push((atom = { starts: [first, ...others] }))
    return atom
  }

  /** Anything that `is_a?` the module: subclasses, includers and extenders, the nearest first. */
  kindOf(module: RModule): Atom {
    return cached(this.families, module, () => {
      const members = new Set(classesHolding(module.refines?.target ?? module))
      for (const member of members) for (const below of this.subclassesOf(member)) members.add(below)
      return this.anyOf([...members]) ?? this.only(module)
    })
  }

  /** The parts of a family, each of whose members has the same definitions of a name among its ancestors. */
  divide(atom: Atom, name: string): readonly Atom[] {
    if (atom.starts.length === 1) return [atom]
    const byAtom = this.divisions.get(name, () => new WeakMap())
    return cached(byAtom, atom, () => {
      const deciders = this.decidersOf(name)
      const parts = new Map<RModule | undefined, RModule[]>()
      for (const start of atom.starts) {
        let decider: RModule | undefined = start
        while (decider?.isClass && !deciders.has(decider)) decider = decider.superclass
        append(parts, decider, start)
      }
      return parts.size === 1 ? [atom] : [...parts.values()].flatMap((starts) => this.anyOf(starts) ?? [])
    })
  }

  /** Whatever includes a module is an Object too. */
  chainOf(start: RModule): readonly Ancestor[] {
    const { ancestors } = start
    return start.isClass
      ? ancestors
      : cached(this.chains, ancestors, () => ancestors.concat(this.model.core.Object.ancestors))
  }

  find(start: RModule, name: string): Found | undefined {
    return start.isClass ? this.model.find(start, name) : search(this.chainOf(start), name)
  }

  /** Whether an ancestor has an entry for a name. This is cheaper than a lookup, and keeps nothing. */
  has(start: RModule, name: string): boolean {
    if (!start.isClass) return this.find(start, name) !== undefined
    const deciders = this.decidersOf(name)
    for (let above: RModule | undefined = start; above; above = above.superclass) if (deciders.has(above)) return true
    return false
  }

  private decidersOf(name: string): ReadonlySet<RModule> {
    return this.deciders.get(name, () => new Set(this.model.holdersOf(name).flatMap(classesHolding)))
  }

  /** A class's singleton class is made on first use, so those of subclasses may not be there yet. */
  private subclassesOf(klass: RModule): readonly RModule[] {
    const { attached } = klass
    if (!(attached instanceof RModule)) return klass.subclasses
    return attached.subclasses.filter((below) => !below.attached).map((below) => this.model.singletonOf(below))
  }
}

/** The classes whose own part of the chain has a module. */
function classesHolding(module: RModule): RModule[] {
  return module.isClass ? [module] : module.copies.map(({ host }) => host).filter((host) => host.isClass)
}
