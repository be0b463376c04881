/** A node's contents, and the size that they need. */
import type { Label, Point, SceneNode } from './scene'
import { shorten, textWidth } from './text'
import { sizes } from './tokens'

export interface Card extends Pick<
  SceneNode,
  'id' | 'kind' | 'mark' | 'name' | 'module' | 'members' | 'steps' | 'secondStep'
> {
  readonly title: string
  /** A line under the title: a method on the left and its place on the right, or a detail alone in the middle. */
  readonly line?: { readonly method?: string; readonly detail: string }
  /** Whether it shows the numbers of its steps. */
  readonly numbered?: boolean
}

const METHOD_LIMIT = 30
const DETAIL_LIMIT = 44
const GAP_IN_LINE = 18

export function cardWidth({ title, line }: Card): number {
  const method = line?.method === undefined ? 0 : textWidth(shorten(line.method, METHOD_LIMIT), 'method') + GAP_IN_LINE
  const detail = line ? textWidth(shorten(line.detail, DETAIL_LIMIT), 'detail') : 0
  return Math.max(textWidth(title, 'title'), method + detail) + 2 * sizes.nodePadding
}

export function cardHeight({ line }: Card): number {
  return sizes.nodeHeight + (line ? sizes.lineHeight : 0)
}

export function placeCard(card: Card, centre: Point, width = cardWidth(card)): SceneNode {
  const { id, kind, mark, name, module, members, steps, secondStep } = card
  const height = cardHeight(card)
  return {
    ...{ id, kind, mark, name, module, members, steps, secondStep, x: centre.x, y: centre.y, width, height },
    badge: badgeOf(card, width, height),
    labels: labelsOf(card, width),
    pinned: false,
    changed: false
  }
}

function labelsOf({ title, line }: Card, width: number): Label[] {
  if (!line) return [{ text: title, role: 'title', anchor: 'middle', x: 0, y: 0 }]
  const y = sizes.lineHeight / 2
  const heading: Label = { text: title, role: 'title', anchor: 'middle', x: 0, y: -y }
  const detail = shorten(line.detail, DETAIL_LIMIT)
  if (line.method === undefined) return [heading, { text: detail, role: 'detail', anchor: 'middle', x: 0, y }]
  const edge = width / 2 - sizes.nodePadding
  return [
    heading,
    { text: shorten(line.method, METHOD_LIMIT), role: 'method', anchor: 'start', x: -edge, y: y + 1 },
    { text: detail, role: 'detail', anchor: 'end', x: edge, y: y + 1 }
  ]
}

function badgeOf({ numbered, steps, secondStep }: Card, nodeWidth: number, nodeHeight: number): SceneNode['badge'] {
  const walked = numbered && steps && (steps.first === steps.last ? `${steps.first}` : `${steps.first}–${steps.last}`)
  const text = [walked, secondStep].filter(Boolean).join(', ')
  if (text === '') return undefined
  const width = text.length === 1 ? sizes.badge : textWidth(text, 'title') + 8
  // A wide badge grows away from the title.
  return { text, x: -nodeWidth / 2 + 12 - width / 2, y: -nodeHeight / 2 + 1, width, height: sizes.badge }
}
