import type { Card } from '../card'
import { compose, type Draft } from '../compose'
import type { Figure } from '../figure'
import type { Bounds, Point, Relation, Scene } from '../scene'
import { counted, shortenName } from '../text'
import { isShown, type ViewOptions } from '../view'
import { arrange } from './arrange'
import { groupTree, single, type Entry } from './groups'
import type { Footing } from './layered'
import type { Connection, Member, OverviewOutline, Tile } from './outline'
import { unfold } from './unfold'

/** A project with no more modules than this is drawn whole. */
const WHOLE = 40
/** With more modules than this, the edges to `Object` are only noise. */
const WITH_OBJECT = 10
/** Leaves room for the legend within sides of 3:1. */
const LONGEST_RATIO = 2.4

export interface OverviewDraft {
  readonly draft: Draft
  readonly footing: Footing
  /** Equal for two drafts that show the same. */
  readonly contents: string
}

/** The slow part of an overview, which pins do not affect. It keeps close to an `earlier` draft of the same view. */
export function draftOverview(
  outline: OverviewOutline,
  { switches, open }: Omit<ViewOptions, 'pins'>,
  earlier?: OverviewDraft
): OverviewDraft {
  const own = outline.members.filter(({ figure }) => figure.origin === 'project').length
  const isNoise = ({ kind, to }: Relation): boolean => kind === 'superclass' && to === 'Object' && own > WITH_OBJECT
  const relations = outline.relations.filter(
    (relation) => switches[relation.kind === 'singleton' ? 'singletons' : relation.kind] && !isNoise(relation)
  )
  const related = new Set(relations.flatMap(({ from, to }) => [from, to]))
  const switchedOn = outline.members.filter(({ figure }) => isShown(figure, switches))
  const isNeeded = ({ figure }: Member): boolean => figure.origin === 'project' || related.has(figure.id)
  const withReopened = switchedOn.filter((member) => member.touched === true || isNeeded(member))
  const shown = withReopened.length <= WHOLE ? withReopened : switchedOn.filter(isNeeded)
  const whole = shown.length <= WHOLE
  // Among namespaces, a module with no name has no place.
  const members = whole ? shown : shown.filter(({ figure }) => !figure.name.startsWith('#'))
  const { entries, opened } = whole
    ? { entries: members.map(single), opened: [] }
    : unfold(groupTree(members, relations), open)
  // Nearly every namespace has an error class or a Struct, so its edges to Ruby's own classes would say nothing.
  const builtins = new Set(entries.filter(({ members }) => members[0]?.figure.origin === 'builtin').map(({ id }) => id))
  const groups = new Set(entries.filter(({ children }) => children).map(({ id }) => id))
  const connections = connect(entries, relations).filter(({ from, to }) => !(groups.has(from) && builtins.has(to)))
  const joined = new Set(connections.flatMap(({ from, to }) => [from, to]))
  const tiles = entries
    .filter(({ id }) => whole || joined.has(id) || !builtins.has(id))
    .map((entry) => tileOf(entry, whole && switches.singletons))
  const contents = JSON.stringify([outline.title, tiles, connections])
  if (contents === earlier?.contents) return earlier
  const { nodes, edges, footing } = arrange(tiles, connections, earlier?.footing ?? new Map())
  return { draft: { kind: 'overview', title: outline.title, opened, nodes, edges }, footing, contents }
}

export function overviewScene({ draft }: OverviewDraft, pins: ReadonlyMap<string, Point>): Scene {
  const scene = compose(draft, pins)
  return { ...scene, bounds: squared(scene.bounds) }
}

function tileOf({ id, title, members, children }: Entry, withSingleton: boolean): Tile {
  const [member] = members
  if (member && !children) {
    return {
      card: cardOf(member.figure),
      singleton: withSingleton && member.singleton ? cardOf(member.singleton) : undefined
    }
  }
  const mark = member?.figure.origin === 'project' ? 'plain' : 'muted'
  const line = { detail: census(members) }
  return {
    card: {
      id,
      kind: 'namespace',
      mark,
      name: title,
      title: shortenName(title, 34),
      line,
      members: members.map(({ figure }) => figure.id)
    }
  }
}

function cardOf({ id, name, kind, origin }: Figure): Card {
  return { id, kind, mark: origin === 'project' ? 'plain' : 'muted', name, module: id, title: shortenName(name, 34) }
}

function census(members: readonly Member[]): string {
  const classes = members.filter(({ figure }) => figure.kind === 'class').length
  const modules = members.length - classes
  return [classes && counted(classes, 'class', 'classes'), modules && counted(modules, 'module')]
    .filter(Boolean)
    .join(', ')
}

function connect(entries: readonly Entry[], relations: readonly Relation[]): Connection[] {
  const homes = new Map(entries.flatMap(({ id, members }) => members.map(({ figure }) => [figure.id, id] as const)))
  const connections = new Map<string, Connection>()
  for (const relation of relations) {
    const [from, to] = [homes.get(relation.from), homes.get(relation.to)]
    if (from === undefined || to === undefined || from === to) continue
    const key = [relation.kind, from, to].join('\n')
    const connection = connections.get(key) ?? { kind: relation.kind, from, to, relations: [] }
    connection.relations.push(relation)
    connections.set(key, connection)
  }
  return [...connections.values()]
}

/** One long chain of subclasses can be laid out no other way, so the frame around it grows instead. */
function squared({ left, top, width, height }: Bounds): Bounds {
  const [wide, tall] = [
    Math.max(width, Math.ceil(height / LONGEST_RATIO)),
    Math.max(height, Math.ceil(width / LONGEST_RATIO))
  ]
  return {
    left: left - Math.round((wide - width) / 2),
    top: top - Math.round((tall - height) / 2),
    width: wide,
    height: tall
  }
}
