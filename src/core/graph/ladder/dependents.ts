/** Hangs a module's subclasses, includers, prependers and extenders below it. */
import { cardWidth, placeCard, type Card } from '../card'
import type { Draft } from '../compose'
import { sceneEdge } from '../edge'
import type { Figure } from '../figure'
import { bottomOf, leftOf, roundedRoute, topOf } from '../geometry'
import type { Point, SceneEdge, SceneNode } from '../scene'
import { counted, shortenName } from '../text'
import { sizes } from '../tokens'
import { isShown, type ViewOptions } from '../view'
import type { DependentGroup } from './outline'

type Kind = DependentGroup['kind']

interface Item {
  readonly kind: Kind
  readonly card: Card
  readonly figures: readonly Figure[]
}

type Hung = Pick<Draft, 'nodes' | 'edges'>

const NOUNS: Readonly<Record<Kind, readonly [one: string, many: string]>> = {
  superclass: ['subclass', 'subclasses'],
  include: ['includer', 'includers'],
  prepend: ['prepender', 'prependers'],
  extend: ['extender', 'extenders']
}

/** A group larger than this is bundled. */
const LISTED = 6
/** How many more each click on a bundle shows. */
const PAGE = 96
const IN_ONE_ROW = 3
/** A multiple of the dash patterns' lengths, so that the edges that share a trunk put their dashes in the same places. */
const PITCH = 48
const BRANCH = 32
const BEND = 8

export function hangDependents(
  groups: readonly DependentGroup[],
  focus: SceneNode,
  floor: number,
  view: ViewOptions
): Hung & Pick<Draft, 'opened'> {
  const opened: { id: string; title: string }[] = []
  const lists = groups
    .filter(({ kind }) => view.switches[kind])
    .map(({ kind, figures }) => {
      const shown = figures.filter((figure) => isShown(figure, view.switches))
      return itemsOf({ kind, figures: shown }, view, opened)
    })
    .filter((items) => items.length > 0)
  const hang = lists.flat().length <= IN_ONE_ROW ? inRow : inColumns
  return { ...hang(lists, focus, floor), opened }
}

function itemsOf(
  { kind, figures }: DependentGroup,
  view: ViewOptions,
  opened: { id: string; title: string }[]
): Item[] {
  const bundleAt = (start: number): Card => {
    const rest = figures.slice(start)
    const [one, many] = NOUNS[kind]
    const title = start === 0 ? counted(rest.length, one, many) : counted(rest.length, `more ${one}`, `more ${many}`)
    const members = rest.map(({ id }) => id)
    return { id: `bundle:${kind}:${start}`, kind: 'bundle', mark: 'plain', name: title, title, members }
  }
  let shown = figures.length <= LISTED ? figures.length : 0
  for (; shown < figures.length && view.open.includes(bundleAt(shown).id); shown += PAGE) {
    const { id, title } = bundleAt(shown)
    opened.push({ id, title })
  }
  const items = figures.slice(0, shown).map((figure): Item => {
    const { id, name } = figure
    const card = {
      id: `${kind}:${id}`,
      kind: figure.kind,
      mark: 'plain',
      name,
      module: id,
      title: shortenName(name)
    } as const
    return { kind, card, figures: [figure] }
  })
  return shown < figures.length ? [...items, { kind, card: bundleAt(shown), figures: figures.slice(shown) }] : items
}

function inRow(lists: readonly Item[][], focus: SceneNode, floor: number): Hung {
  const items = lists.flat()
  const widths = items.map(({ card }) => Math.max(110, cardWidth(card)))
  let left = focus.x - widths.reduce((sum, width) => sum + width + 20, -20) / 2
  const hung = items.map((item, index) => {
    const width = widths[index] ?? 0
    const node = placeCard(item.card, { x: left + width / 2, y: floor + 80 }, width)
    left += width + 20
    const [start, end] = [{ x: node.x, y: topOf(node) }, portOf(focus, index, items.length)]
    const bend = floor + 30
    const route = {
      start,
      controls: [
        { x: start.x, y: bend + 8 },
        { x: end.x, y: bend }
      ],
      end
    }
    const side =
      node.x < focus.x - 1 ? ({ anchor: 'end', x: node.x - 7 } as const) : ({ anchor: 'start', x: node.x + 7 } as const)
    const label = item.kind === 'superclass' ? undefined : { ...side, text: item.kind, y: start.y - 13 }
    return { node, edge: sceneEdge(item.kind, [node, focus], route, { label, relations: relationsOf(item, focus) }) }
  })
  return { nodes: hung.map(({ node }) => node), edges: hung.map(({ edge }) => edge) }
}

function inColumns(lists: readonly Item[][], focus: SceneNode, floor: number): Hung {
  const depth = Math.max(3, Math.ceil(Math.sqrt(lists.flat().length * 2.2)))
  const columns = lists.flatMap((items, group) => {
    const count = Math.ceil(items.length / depth)
    const startOf = (column: number): number => Math.ceil((column * items.length) / count)
    return Array.from({ length: count }, (_, index) => {
      const part = items.slice(startOf(index), startOf(index + 1))
      const widest = Math.max(110, ...part.map(({ card }) => cardWidth(card)))
      return { group, items: part, width: Math.ceil(widest / 16) * 16 }
    })
  })
  const nodes: SceneNode[] = []
  const edges: SceneEdge[] = []
  let trunkX = focus.x - columns.reduce((sum, { width }) => sum + width + 2 * BRANCH, -BRANCH) / 2
  for (const { group, items, width } of columns) {
    const port = portOf(focus, group, lists.length)
    const busY = floor + 34 + 10 * (trunkX < port.x ? group : lists.length - 1 - group)
    const bus =
      Math.abs(trunkX - port.x) < 1
        ? []
        : [
            { x: trunkX, y: busY },
            { x: port.x, y: busY }
          ]
    items.forEach((item, row) => {
      const y = floor + 10 * lists.length + 46 + sizes.nodeHeight / 2 + row * PITCH
      const node = placeCard(item.card, { x: trunkX + BRANCH + width / 2, y }, width)
      const route = roundedRoute({ x: leftOf(node), y }, [{ x: trunkX, y }, ...bus], port, BEND)
      nodes.push(node)
      edges.push(sceneEdge(item.kind, [node, focus], route, { relations: relationsOf(item, focus) }))
    })
    trunkX += width + 2 * BRANCH
  }
  return { nodes, edges }
}

function portOf(focus: SceneNode, index: number, count: number): Point {
  return { x: focus.x + (index - (count - 1) / 2) * 20, y: bottomOf(focus) }
}

function relationsOf({ kind, figures }: Item, focus: SceneNode): SceneEdge['relations'] {
  return figures.map(({ id }) => ({ kind, from: id, to: focus.module ?? focus.id }))
}
