/** Sorts modules into a tree of namespaces, in which no group holds more entries than a picture can show. */
import type { Relation } from '../scene'
import type { Member } from './outline'

/** A module, or a group of entries. */
export interface Entry {
  readonly id: string
  readonly title: string
  readonly members: readonly Member[]
  /** Undefined for a module. Worked out when the group is first opened. */
  readonly children?: () => readonly Entry[]
}

/** A namespace with more entries than this has them gathered into subgroups. */
const CROWDED = 32
/** A subgroup is already of one kind, so it reads well with more. */
const SUBGROUP_LIMIT = 72
/** However crowded it is, this many of the best-connected entries stay in sight, and so do the large namespaces. */
const LANDMARKS = 10
const LARGE_NAMESPACE = 12
const MOST_LANDMARKS = 56
const MOST_SUBGROUPS = 16
/** A class with a constant or two inside it is a class first, and hardly a namespace. */
const SMALL_CLASS = 3
const LIBRARY_LANDMARKS = 4
const SMALLEST_SUBGROUP = 3

export function groupTree(members: readonly Member[], relations: readonly Relation[]): Entry[] {
  const grouping = new Grouping(members, relations)
  const from = (origin: Member['figure']['origin']): Member[] =>
    members.filter(({ figure }) => figure.origin === origin)
  return [
    ...grouping.arrange('project', from('project'), 0),
    ...grouping.libraries(from('gem')),
    ...grouping.namespace('builtin', 'Ruby', from('builtin'), 0)
  ]
}

export function group(
  id: string,
  title: string,
  content: readonly Pick<Entry, 'members'>[],
  list: () => Entry[]
): Entry {
  let children: Entry[] | undefined
  return { id, title, members: content.flatMap(({ members }) => members), children: () => (children ??= list()) }
}

export const single = (member: Member): Entry => ({
  id: member.figure.id,
  title: member.figure.name,
  members: [member]
})

type Sorter = (entry: Entry) => string | undefined

class Grouping {
  private readonly degrees = new Map<string, number>()
  private readonly superclasses = new Map<string, Member>()
  private readonly mixers = new Map<string, Member>()

  constructor(members: readonly Member[], relations: readonly Relation[]) {
    const byId = new Map(members.map((member) => [member.figure.id, member]))
    for (const { kind, from, to } of relations) {
      const [source, target] = [byId.get(from), byId.get(to)]
      if (!source || !target) continue
      for (const id of [from, to]) this.degrees.set(id, (this.degrees.get(id) ?? 0) + 1)
      if (kind === 'superclass') this.superclasses.set(from, target)
      else if (!this.mixers.has(to)) this.mixers.set(to, source)
    }
  }

  /** One entry for all of `members`, whose names share their first `depth` parts. */
  namespace(scope: string, title: string, members: readonly Member[], depth: number): Entry[] {
    const isSmallClass =
      members.length <= SMALL_CLASS && members[0]?.figure.name === title && members[0].figure.kind === 'class'
    if (members.length <= 1 || isSmallClass) return members.map(single)
    return [group(`group:${scope}:${title}`, title, [{ members }], () => this.arrange(scope, members, depth))]
  }

  /** The few that the project builds on the most, such as a framework's base classes, and a group for the rest. */
  libraries(members: readonly Member[]): Entry[] {
    if (members.length <= LIBRARY_LANDMARKS + 1) return members.map(single)
    const ranked = [...members].sort((a, b) => this.weight(single(b)) - this.weight(single(a)))
    const landmarks = ranked.slice(0, LIBRARY_LANDMARKS).filter((member) => this.weight(single(member)) > 1)
    const rest = members.filter((member) => !landmarks.includes(member))
    return [...landmarks.map(single), ...this.namespace('gem', landmarks.length > 0 ? 'Other gems' : 'Gems', rest, 0)]
  }

  arrange(scope: string, members: readonly Member[], depth: number): Entry[] {
    const prefixOf = ({ figure }: Member): string =>
      figure.name.startsWith('#') ? figure.id : figure.name.split('::', depth + 1).join('::')
    const entries = [...partition(members, prefixOf)].flatMap(([prefix, inside]) =>
      this.namespace(scope, prefix, inside, depth + 1)
    )
    const around = members[0]?.figure.name.split('::', depth).join('::') ?? ''
    const sorters = [1, 2, 3, 4, 5].map((level) => folderSorter(level))
    return this.thin(`group:${scope}:${around}`, entries, [...sorters, (entry) => this.family(entry)], CROWDED)
  }

  /** Gathers entries into subgroups by each sorter in turn, and at last by the alphabet, until few enough are left. */
  private thin(id: string, entries: readonly Entry[], sorters: readonly Sorter[], limit: number): Entry[] {
    if (entries.length <= limit) return [...entries]
    const landmarks = this.landmarks(entries)
    const subgroups: Entry[] = []
    let loose = entries.filter((entry) => !landmarks.has(entry))
    sorters.forEach((sorter, index) => {
      for (const [title, part] of [...partition(loose, sorter)].sort((a, b) => b[1].length - a[1].length)) {
        const isWorthIt = part.length >= SMALLEST_SUBGROUP && part.length < entries.length * 0.6
        if (!isWorthIt || subgroups.length >= MOST_SUBGROUPS) continue
        const inner = `${id}:${title}`
        subgroups.push(
          group(inner, title, part, () => this.thin(inner, part, sorters.slice(index + 1), SUBGROUP_LIMIT))
        )
        const taken = new Set(part)
        loose = loose.filter((entry) => !taken.has(entry))
      }
    })
    const room = Math.max(LANDMARKS, limit - landmarks.size - subgroups.length)
    return [...entries.filter((entry) => landmarks.has(entry)), ...subgroups, ...byAlphabet(id, loose, room)]
  }

  private landmarks(entries: readonly Entry[]): Set<Entry> {
    const ranked = entries.map((entry) => ({ entry, weight: this.weight(entry) })).sort((a, b) => b.weight - a.weight)
    const chosen = ranked.filter(({ entry, weight }, rank) =>
      rank < LANDMARKS ? weight > 3 : entry.members.length >= LARGE_NAMESPACE
    )
    return new Set(chosen.slice(0, MOST_LANDMARKS).map(({ entry }) => entry))
  }

  private weight({ members }: Entry): number {
    return members.reduce((sum, { figure }) => sum + Math.max(1, this.degrees.get(figure.id) ?? 0), 0)
  }

  /** Classes go with the class that they descend from, and mixins with the first module that mixes them in. */
  private family({ members: [member] }: Entry): string | undefined {
    if (!member) return undefined
    const lastPart = ({ figure }: Member): string =>
      figure.origin === 'project' ? (figure.name.split('::').at(-1) ?? figure.name) : figure.name
    let root = this.superclasses.get(member.figure.id)
    for (let above = root; above?.figure.origin === 'project'; above = this.superclasses.get(above.figure.id))
      root = above
    if (root) return `Subclasses of ${lastPart(root)}`
    const mixer = this.mixers.get(member.figure.id)
    return mixer && `Mixins of ${lastPart(mixer)}`
  }
}

function folderSorter(level: number): Sorter {
  return ({ members }) => {
    const folder = members.find((member) => member.folder)?.folder
    return folder && `${folder.split('/', level).join('/')}/`
  }
}

function byAlphabet(id: string, entries: readonly Entry[], room: number): Entry[] {
  if (entries.length <= room) return [...entries]
  const size = Math.ceil(entries.length / Math.min(room, Math.ceil(entries.length / SUBGROUP_LIMIT)))
  const around = entries[0]?.title.split('::').at(-2)
  const others =
    around !== undefined && entries.every(({ title }) => title.includes(`${around}::`)) ? `More in ${around}` : 'Others'
  const initials = (entry: Entry | undefined): string => entry?.title.split('::').at(-1)?.slice(0, 3) ?? ''
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, index) => {
    const part = entries.slice(index * size, (index + 1) * size)
    const title = size === entries.length ? others : `${others}, ${initials(part[0])}–${initials(part.at(-1))}`
    const inner = `${id}:others:${index}`
    return group(inner, title, part, () => byAlphabet(inner, part, SUBGROUP_LIMIT))
  })
}

function partition<Item>(items: readonly Item[], keyOf: (item: Item) => string | undefined): Map<string, Item[]> {
  const parts = new Map<string, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    if (key === undefined) continue
    const part = parts.get(key)
    if (part) part.push(item)
    else parts.set(key, [item])
  }
  return parts
}
