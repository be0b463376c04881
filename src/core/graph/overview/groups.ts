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

/** The most entries that a group holds. */
export const GROUP_LIMIT = 32
/** In a crowded group, this many of the entries that most depends on stay out of any subgroup. */
const LANDMARKS = 10
const SMALLEST_SUBGROUP = 3

export function groupTree(members: readonly Member[], relations: readonly Relation[]): Entry[] {
  const grouping = new Grouping(members, relations)
  const from = (origin: Member['figure']['origin']): Member[] =>
    members.filter(({ figure }) => figure.origin === origin)
  const libraries = grouping.arrange('gem', from('gem'), 0)
  return [
    ...grouping.arrange('project', from('project'), 0),
    ...(libraries.length > LANDMARKS ? [group('group:gem', 'Gems', libraries, () => libraries)] : libraries),
    ...grouping.namespace('builtin', 'Ruby', from('builtin'), 0)
  ]
}

function group(id: string, title: string, content: readonly Pick<Entry, 'members'>[], list: () => Entry[]): Entry {
  let children: Entry[] | undefined
  return { id, title, members: content.flatMap(({ members }) => members), children: () => (children ??= list()) }
}

const single = (member: Member): Entry => ({ id: member.figure.id, title: member.figure.name, members: [member] })

type Sorter = (entry: Entry) => string | undefined

class Grouping {
  private readonly dependents = new Map<string, number>()
  private readonly superclasses = new Map<string, Member>()
  private readonly mixers = new Map<string, Member>()

  constructor(members: readonly Member[], relations: readonly Relation[]) {
    const byId = new Map(members.map((member) => [member.figure.id, member]))
    for (const { kind, from, to } of relations) {
      const [source, target] = [byId.get(from), byId.get(to)]
      if (!source || !target) continue
      this.dependents.set(to, (this.dependents.get(to) ?? 0) + 1)
      if (kind === 'superclass') this.superclasses.set(from, target)
      else if (!this.mixers.has(to)) this.mixers.set(to, source)
    }
  }

  /** One entry for all of `members`, whose names share their first `depth` parts. */
  namespace(scope: string, title: string, members: readonly Member[], depth: number): Entry[] {
    if (members.length <= 1) return members.map(single)
    return [group(`group:${scope}:${title}`, title, [{ members }], () => this.arrange(scope, members, depth))]
  }

  arrange(scope: string, members: readonly Member[], depth: number): Entry[] {
    const prefixOf = ({ figure }: Member): string =>
      figure.name.startsWith('#') ? figure.id : figure.name.split('::', depth + 1).join('::')
    const entries = [...partition(members, prefixOf)].flatMap(([prefix, inside]) =>
      this.namespace(scope, prefix, inside, depth + 1)
    )
    const around = members[0]?.figure.name.split('::', depth).join('::') ?? ''
    const sorters = [1, 2, 3, 4, 5].map((level) => folderSorter(level))
    return this.thin(`group:${scope}:${around}`, entries, [...sorters, (entry) => this.family(entry)], LANDMARKS)
  }

  /** Gathers entries into subgroups by each sorter in turn, and at last by the alphabet, until few enough are left. */
  private thin(id: string, entries: readonly Entry[], sorters: readonly Sorter[], landmarks: number): Entry[] {
    if (entries.length <= GROUP_LIMIT) return [...entries]
    const weights = new Map(entries.map((entry) => [entry, this.weight(entry)]))
    const ranked = [...entries].sort((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0))
    const result = ranked.slice(0, landmarks).filter((entry) => (weights.get(entry) ?? 0) > 2)
    let loose = entries.filter((entry) => !result.includes(entry))
    sorters.forEach((sorter, index) => {
      if (result.length + loose.length <= GROUP_LIMIT) return
      const parts = [...partition(loose, sorter)].sort((a, b) => b[1].length - a[1].length)
      for (const [title, part] of parts) {
        const dominates = part.length > loose.length * 0.6 && part.length > GROUP_LIMIT && index < sorters.length - 1
        if (part.length < SMALLEST_SUBGROUP || dominates || result.length >= GROUP_LIMIT - 6) continue
        const inner = `${id}:${title}`
        result.push(group(inner, title, part, () => this.thin(inner, part, sorters.slice(index + 1), LANDMARKS)))
        const taken = new Set(part)
        loose = loose.filter((entry) => !taken.has(entry))
      }
    })
    return [...result, ...byAlphabet(id, loose, GROUP_LIMIT - result.length)]
  }

  private weight({ members }: Entry): number {
    return members.reduce((sum, { figure }) => sum + 1 + (this.dependents.get(figure.id) ?? 0), 0)
  }

  /** Classes go with the class that they descend from, and mixins with the first module that mixes them in. */
  private family({ members: [member] }: Entry): string | undefined {
    if (!member) return undefined
    const lastPart = ({ figure }: Member): string => figure.name.split('::').at(-1) ?? figure.name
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
  const size = Math.ceil(entries.length / Math.min(room, Math.ceil(entries.length / GROUP_LIMIT)))
  const initials = (entry: Entry | undefined): string => entry?.title.split('::').at(-1)?.slice(0, 3) ?? ''
  return Array.from({ length: Math.ceil(entries.length / size) }, (_, index) => {
    const part = entries.slice(index * size, (index + 1) * size)
    const title = size === entries.length ? 'Others' : `Others, ${initials(part[0])}–${initials(part.at(-1))}`
    const inner = `${id}:others:${index}`
    return group(inner, title, part, () => byAlphabet(inner, part, GROUP_LIMIT))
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
