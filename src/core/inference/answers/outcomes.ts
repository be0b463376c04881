import { append, cached } from '../../cached'
import type { RModule } from '../../model/module'
import { resolve, resolveAll, type Query, type Resolution } from '../../model/resolve'
import type { Sentence } from '../../text/sentence'
import { table, type Engine } from '../engine'
import type { Outcome } from './answer'

/** Lookups that surely end alike: one query, and the classes that it stands for. */
export interface Group {
  readonly starts: readonly RModule[]
  readonly query: (start: RModule) => Query
  readonly seen: boolean
  /** What has to happen before they end this way. */
  readonly once?: Sentence
}

interface Part {
  readonly group: Group
  readonly first: Resolution
}

/** A family can have thousands of members, and the first few hundred tell all that a reader wants. */
const MOST_RECEIVERS = 300
const FEW_WAYS = 16

/** Methods whose body is the same text, such as those that one macro made for several classes, still differ by owner. */
export function endsAlike(one: Resolution, other: Resolution): boolean {
  const [first, second] = [one.found, other.found]
  return (
    one.status === other.status &&
    first?.body === second?.body &&
    (first ?? one.stop)?.entry.owner === (second ?? other.stop)?.entry.owner
  )
}

/** One way that a call ends. The walks of all but its first receiver are made each time that they are asked for: kept for a whole project, they would be its largest part. */
export class Way implements Outcome {
  private readonly parts: Part[] = []

  constructor(readonly first: Resolution) {}

  add(part: Part): void {
    this.parts.push(part)
  }

  get seen(): boolean {
    return this.parts.some(({ group }) => group.seen)
  }

  /** Whether it runs a method that has the name. */
  get succeeds(): boolean {
    return this.first.status === 'found'
  }

  get size(): number {
    return this.parts.reduce((sum, { group }) => sum + group.starts.length, 0)
  }

  get receivers(): RModule[] {
    return [...new Set(this.parts.flatMap(({ group }) => group.starts.slice(0, MOST_RECEIVERS)))].slice(
      0,
      MOST_RECEIVERS
    )
  }

  get resolutions(): Outcome['resolutions'] {
    const byStart = new Map<RModule, Resolution>([[this.first.start, this.first]])
    for (const { group, first } of this.parts) {
      for (const start of group.starts) {
        if (byStart.has(start) || byStart.size >= MOST_RECEIVERS) continue
        const own = start === first.start ? first : resolveAll(group.query(start)).find((one) => endsAlike(one, first))
        if (own) byStart.set(start, own)
      }
    }
    return [this.first, ...[...byStart.values()].slice(1)]
  }
}

const walks = table<Query['chain'], Map<string, readonly Resolution[]>>()

/** Many sites make the very same walk in the final model. A chain that changes is a new list, and so a new key. */
function walk(engine: Engine, query: Query): readonly Resolution[] {
  const { chain, name, access, caller, from, moment, refinements, hasOptedIn } = query
  if (!chain || query.isBare || hasOptedIn || caller || refinements || from !== undefined || moment !== undefined)
    return resolveAll(query)
  const byName = cached(walks(engine), chain, () => new Map<string, readonly Resolution[]>())
  return cached(byName, access === 'any' ? name : `.${name}`, () => resolveAll(query))
}

export function endsOf(engine: Engine, { starts: [start], query }: Group): readonly Resolution[] {
  return start ? walk(engine, query(start)) : []
}

/** The distinct ends of some lookups, in the order of the groups. */
export function waysOf(engine: Engine, groups: readonly Group[]): Way[] {
  const ways: Way[] = []
  // A method that each of thousands of subclasses overrides has as many ends.
  let byBody: Map<unknown, Way[]> | undefined
  for (const group of groups) {
    const [start] = group.starts
    const { once, query } = group
    if (!start) continue
    for (const first of once ? [{ ...resolve(query(start)), conditional: true, once }] : walk(engine, query(start))) {
      if (!byBody && ways.length >= FEW_WAYS) {
        byBody = new Map()
        for (const known of ways) append(byBody, known.first.found?.body, known)
      }
      const alike = byBody ? cached(byBody, first.found?.body, () => []) : ways
      let way = alike.find((other) => endsAlike(other.first, first))
      if (!way) {
        ways.push((way = new Way(first)))
        if (byBody) alike.push(way)
      }
      way.add({ group, first })
    }
  }
  return ways
}
