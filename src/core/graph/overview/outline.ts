/** What an overview shows, before anything is folded or placed. */
import type { Card } from '../card'
import type { Figure } from '../figure'
import type { Relation, RelationKind } from '../scene'

export interface Member {
  readonly figure: Figure
  /** The folder of the project file that first opens it. */
  readonly folder?: string
  /** Whether the project defines it or adds to it. */
  readonly touched?: boolean
  /** Its singleton class, where that has methods or mixins of its own. */
  readonly singleton?: Figure
}

export interface OverviewOutline {
  readonly title: string
  /** The project's modules, and the others that it reopens or that they directly inherit or mix in, sorted by name. */
  readonly members: readonly Member[]
  /** Between members. An `extend` is from the module, not from its singleton class. */
  readonly relations: readonly Relation[]
}

/** A card, with that of its singleton class beside it. */
export interface Tile {
  readonly card: Card
  readonly singleton?: Card
}

/** All the relations of one kind between two tiles. */
export interface Connection {
  readonly kind: RelationKind
  readonly from: string
  readonly to: string
  readonly relations: Relation[]
}
