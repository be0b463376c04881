/** What the map's pages look up about a project. */
import { append } from '../../cached'
import type { Figure } from '../figure'
import type { Member, OutlineRelation, OverviewOutline } from '../overview/outline'
import type { Part } from '../scene'

export const byName = (a: Figure, b: Figure): number => {
  const [first, second] = [a.name.toLowerCase() + a.id, b.name.toLowerCase() + b.id]
  return first < second ? -1 : Number(first > second)
}

export function partition<Item>(
  items: readonly Item[],
  keyOf: (item: Item) => string | undefined
): Map<string, Item[]> {
  const parts = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (key !== undefined) append(parts, key, item)
  }
  return parts
}

export class Atlas {
  /** The project's own modules, by name. */
  readonly own: readonly Member[]
  private readonly figures = new Map<string, Figure>()
  private readonly superclasses = new Map<string, Figure>()
  private readonly descendants = new Map<string, Member[]>()
  private readonly weights = new Map<string, number>()
  private readonly mixins: ReadonlyMap<string, readonly OutlineRelation[]>

  constructor(readonly outline: OverviewOutline) {
    this.own = outline.members
      .filter(({ figure }) => figure.origin === 'project' && !figure.name.startsWith('#'))
      .sort((a, b) => byName(a.figure, b.figure))
    for (const { figure, weight = 0 } of outline.members) {
      this.figures.set(figure.id, figure)
      this.weights.set(figure.id, weight)
    }
    for (const member of this.own) {
      let below = member.figure
      for (const above of member.lineage ?? []) {
        this.figures.set(above.id, above)
        this.superclasses.set(below.id, above)
        append(this.descendants, above.id, member)
        below = above
      }
    }
    this.mixins = partition(outline.relations, ({ kind, from }) => (kind === 'superclass' ? undefined : from))
  }

  figure(id: string): Figure | undefined {
    return this.figures.get(id)
  }

  superclassOf(id: string): Figure | undefined {
    return this.superclasses.get(id)
  }

  /** Those of the project, at any depth. */
  descendantsOf(id: string): readonly Member[] {
    return this.descendants.get(id) ?? []
  }

  /** The direct subclasses of `id` through which `members` descend from it. */
  branchesOf(id: string, members = this.descendantsOf(id)): Figure[] {
    const branches = members.flatMap(({ figure, lineage = [] }) => {
      const at = lineage.findIndex((above) => above.id === id)
      return at < 0 ? [] : [lineage[at - 1] ?? figure]
    })
    return [...new Map(branches.map((figure) => [figure.id, figure])).values()].sort(byName)
  }

  mixinsOf(id: string): readonly OutlineRelation[] {
    return this.mixins.get(id) ?? []
  }

  /** Those with the most descendants first, then those with the most methods. */
  ranked(figures: readonly Figure[]): Figure[] {
    const size = ({ id }: Figure): number => this.descendantsOf(id).length
    const weight = ({ id }: Figure): number => this.weights.get(id) ?? 0
    return [...figures].sort((a, b) => size(b) - size(a) || weight(b) - weight(a) || byName(a, b))
  }

  /** The modules in a part's folder and namespace. */
  within({ folder = '', shallow, namespace }: Part): Member[] {
    const isInFolder = ({ folder: own = '' }: Member): boolean =>
      own === folder || (!shallow && (folder === '' || own.startsWith(`${folder}/`)))
    const isInNamespace = ({ figure: { name } }: Member): boolean =>
      namespace === undefined || name === namespace || name.startsWith(`${namespace}::`)
    return this.own.filter((member) => isInFolder(member) && isInNamespace(member))
  }
}
