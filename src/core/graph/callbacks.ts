/** Callbacks from the top down: a band for each stage, with its entries in reading order. */
import { cardHeight, cardWidth, placeCard, type Card } from './card'
import { compose } from './compose'
import { sceneEdge } from './edge'
import { bottomOf, topOf } from './geometry'
import { clip } from './names'
import type { Box, NodeChange, Scene, SceneFrame, SceneNode } from './scene'
import { byGems, counted, textWidth } from './text'
import type { ViewOptions } from './view'

export interface CallbackFigure {
  readonly number: number
  readonly name: string
  /** Its conditions, and who added it. */
  readonly detail: string
  readonly isConditional: boolean
  /** What a run of several like it is folded as, such as `validation`. */
  readonly folds: 'gem' | 'validation' | undefined
  /** In a comparison. */
  readonly change?: NodeChange | undefined
}

export interface CallbacksOutline {
  readonly title: string
  /** One with no figure is the work itself. */
  readonly stages: readonly { readonly title: string; readonly figures: readonly CallbackFigure[] }[]
  readonly skipped: readonly CallbackFigure[]
  /** Those that only the other version has. */
  readonly removed?: readonly CallbackFigure[]
}

const WIDTH = 716
const PADDING = { side: 12, top: 14, bottom: 8 }
const GAP = { across: 26, down: 14, arrow: 17 }
const WIDEST_TEXT = 244
const SHORTEST_FOLD = { gem: 1, validation: 4 }

type Piece = Box & { readonly id: string }

function cardOf({ number, name, detail, isConditional, folds }: CallbackFigure, isSkipped: boolean): Card {
  return {
    ...{
      id: `callback:${number}`,
      name,
      title: clip(name, WIDEST_TEXT, 'title'),
      shape: 'tight',
      numbered: !isSkipped
    },
    kind: isConditional && !isSkipped ? 'conditional' : 'callback',
    mark: isSkipped || folds === 'gem' ? 'muted' : 'plain',
    line: detail === '' ? undefined : { detail: clip(detail, WIDEST_TEXT, 'detail') },
    steps: { first: number, last: number }
  }
}

function cardsOf(figures: readonly CallbackFigure[], view: ViewOptions, opened: Scene['opened'][number][]): Card[] {
  const runs: [CallbackFigure, ...CallbackFigure[]][] = []
  for (const figure of figures) {
    const run = runs.at(-1)
    if (run && figure.folds && run[0].folds === figure.folds) run.push(figure)
    else runs.push([figure])
  }
  return runs.flatMap((run): Card[] => {
    const [{ folds, number }] = run
    const [id, cards] = [`fold:callbacks:${number}`, run.map((figure) => cardOf(figure, false))]
    if (!folds || run.length < SHORTEST_FOLD[folds]) return cards
    const title = folds === 'gem' ? byGems(run.length) : counted(run.length, 'validation')
    if (view.open.includes(id)) {
      opened.push({ id, title })
      return cards
    }
    const steps = { first: number, last: number + run.length - 1 }
    return [{ id, kind: 'fold', mark: 'muted', name: title, title, members: [], steps, shape: 'tight' }]
  })
}

/** Fills lines from the left, as words do. */
function flow(cards: readonly Card[], left: number, top: number): SceneNode[] {
  const lines: Card[][] = []
  let end = Infinity
  for (const card of cards) {
    if (end + cardWidth(card) > WIDTH - PADDING.side) {
      lines.push([])
      end = left
    }
    lines.at(-1)?.push(card)
    end += cardWidth(card) + GAP.across
  }
  let y = top
  return lines.flatMap((line) => {
    const height = Math.max(...line.map(cardHeight))
    let x = left
    const nodes = line.map((card) => {
      const width = Math.ceil(cardWidth(card))
      x += width + GAP.across
      return placeCard(card, { x: x - GAP.across - width / 2, y: y + height / 2 }, width)
    })
    y += height + GAP.down
    return nodes
  })
}

export function callbacksScene({ title, stages, skipped, removed = [] }: CallbacksOutline, view: ViewOptions): Scene {
  const [nodes, frames, pieces, opened] = [
    new Array<SceneNode>(),
    new Array<SceneFrame>(),
    new Array<Piece>(),
    new Array<Scene['opened'][number]>()
  ]
  const titles = stages.filter(({ figures }) => figures.length > 0).map((stage) => clip(stage.title, 170, 'detail'))
  const left = PADDING.side + Math.max(60, ...titles.map((one) => textWidth(one, 'detail'))) + GAP.across
  let top = 0
  const band = (heading: string, cards: readonly Card[]): Piece => {
    const isQuiet = cards.every(({ numbered }) => !numbered)
    const held = flow(cards, left, top + (isQuiet ? PADDING.bottom : PADDING.top))
    const height = Math.max(...held.map(bottomOf)) + PADDING.bottom - top
    const label = {
      text: clip(heading, 170, 'detail'),
      role: 'detail',
      anchor: 'start',
      x: PADDING.side,
      y: held[0]?.y ?? top
    } as const
    const box = { x: WIDTH / 2, y: top + height / 2, width: WIDTH, height }
    const frame = { id: `stage:${frames.length}`, outlined: true, ...box, label, holds: held.map(({ id }) => id) }
    nodes.push(...held)
    frames.push(frame)
    return frame
  }
  const deed = (name: string): Piece => {
    const card: Card = {
      id: `deed:${nodes.length}`,
      kind: 'callback',
      mark: 'hit',
      name,
      title: clip(name, 400, 'title'),
      shape: 'tight'
    }
    const width = Math.max(left - GAP.across, cardWidth(card))
    const node = placeCard(card, { x: width / 2, y: top + cardHeight(card) / 2 }, width)
    nodes.push(node)
    return node
  }
  for (const stage of stages) {
    const piece = stage.figures.length > 0 ? band(stage.title, cardsOf(stage.figures, view, opened)) : deed(stage.title)
    pieces.push(piece)
    top = bottomOf(piece) + GAP.arrow
  }
  top += GAP.arrow
  for (const [heading, figures] of Object.entries({ removed, skipped })) {
    const cards = figures.map((figure) => cardOf(figure, true))
    if (cards.length > 0) top = bottomOf(band(heading, cards)) + GAP.arrow
  }
  const edges = pieces.slice(1).flatMap((to, index) => {
    const from = pieces[index]
    const route = from && { start: { x: 36, y: bottomOf(from) }, controls: [], end: { x: 36, y: topOf(to) } }
    return from && route ? [sceneEdge('next', [from, to], route)] : []
  })
  const ids = nodes.map(({ id }) => id)
  const figures = [...stages.flatMap((stage) => stage.figures), ...skipped, ...removed]
  const changes = new Map(figures.flatMap(({ number, change }) => (change ? [[`callback:${number}`, change]] : [])))
  const marked = nodes.map((node) => (changes.has(node.id) ? { ...node, change: changes.get(node.id) } : node))
  const subject = changes.size > 0 ? [...changes.keys()] : ids.slice(0, 1)
  const draft = { title, nodes: marked, edges, frames, opened, subject, context: ids }
  return compose({ kind: 'callbacks', ...draft }, view.pins)
}
