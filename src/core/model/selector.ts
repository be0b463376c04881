import { entryIn, follow, type Found } from './methods'
import type { Ancestor, RModule } from './module'

const FEW_OWNERS = 8

/** A lookup that found nothing, and the chain that it walked. */
interface Miss {
  readonly chain: readonly Ancestor[]
  readonly body?: undefined
}

/** The cached lookups of one method name. Each holds while its chain is still that of the class where it starts. */
export class Selector {
  /** Rises with every change to an entry of this name. */
  version = 0

  private known: Map<RModule, Found | Miss> | undefined = undefined
  /** A class body makes the same call, and runs the same hook, many times over. */
  private last: Found | Miss | undefined = undefined

  constructor(
    readonly name: string,
    /** The modules that have had an entry of this name, with repeats once they are many. Undefined if not all are known. */
    public owners: RModule[] | undefined,
    /** Gathers where its lookups start, with repeats, for as long as the model leaves it here. */
    public starts: RModule[] | undefined
  ) {}

  find(start: RModule): Found | undefined {
    if (this.owners?.length === 0) return void this.starts?.push(start)
    const { last } = this
    if (last && last.chain === start.cachedAncestors) return last.body && last
    let known = this.known?.get(start)
    if (!known || known.chain !== start.cachedAncestors) {
      this.starts?.push(start)
      known = this.search(start) ?? { chain: start.ancestors }
      ;(this.known ??= new Map()).set(start, known)
    }
    this.last = known
    return known.body && known
  }

  /** Call this when an entry of `owner` changes. Most owners are in no chain but their own. */
  changedIn(owner: RModule): void {
    const { owners } = this
    if (owners?.length === 0) this.owners = [owner]
    else if (owners && (owners.length > FEW_OWNERS || !owners.includes(owner))) owners.push(owner)
    this.version++
    this.last = undefined
    if (owner.subclasses.length === 0 && owner.copies.length === 0) this.known?.delete(owner)
    else this.known = undefined
  }

  /** Walks only the class's own part of the chain: the rest is its superclass's lookup, which is mostly cached. */
  private search({ ancestors: chain, superclass }: RModule): Found | undefined {
    const own = chain.length - (superclass?.ancestors.length ?? 0)
    // While the owners are few, no other module's table is opened.
    const few = this.owners && this.owners.length <= FEW_OWNERS ? this.owners : undefined
    for (let index = 0; index < own; index++) {
      const ancestor = chain[index]
      if (!ancestor || few?.includes(ancestor.module) === false) continue
      const entry = entryIn(ancestor, this.name)
      if (entry) return follow(chain, entry, index)
    }
    const above = superclass && this.find(superclass)
    if (!above) return undefined
    const { entry, index, target, targetIndex, body } = above
    return { entry, index: index + own, target, targetIndex: targetIndex + own, body, chain }
  }
}
