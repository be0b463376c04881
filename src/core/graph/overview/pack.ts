/** Splits an overview into its connected parts, and packs the parts into a shape that suits a screen. */
import { screenSize } from '../geometry'
import type { Point } from '../scene'
import type { Block, Link } from './layered'

interface Size {
  readonly width: number
  readonly height: number
}

const GAP = 36

/** The largest first. A block with no link is a part of its own. */
export function connectedParts(blocks: readonly Block[], links: readonly Link[]): { blocks: Block[]; links: Link[] }[] {
  const parts = new Map(blocks.map((block) => [block.id, new Set([block.id])]))
  for (const { from, to } of links) {
    const [kept, merged] = [parts.get(from), parts.get(to)]
    if (!kept || !merged || kept === merged) continue
    for (const id of merged) parts.set(id, kept.add(id))
  }
  return [...new Set(parts.values())]
    .sort((a, b) => b.size - a.size)
    .map((ids) => ({
      blocks: blocks.filter(({ id }) => ids.has(id)),
      links: links.filter(({ from }) => ids.has(from))
    }))
}

/** The top left corner of each, in the arrangement that can be shown the largest. */
export function pack(sizes: readonly Size[]): Point[] {
  const widest = Math.max(0, ...sizes.map(({ width }) => width))
  const area = sizes.reduce((sum, { width, height }) => sum + (width + GAP) * (height + GAP), 0)
  const tries = [0.8, 1, 1.2, 1.4, 1.7, 2].map((factor) => fill(sizes, Math.max(widest, Math.sqrt(area) * factor)))
  return tries.reduce((best, next) => (screenSize(next) < screenSize(best) ? next : best)).corners
}

/** Puts each one at the highest place where it fits within `limit`. */
function fill(sizes: readonly Size[], limit: number): Size & { corners: Point[] } {
  const placed: (Point & Size)[] = []
  for (const size of sizes) {
    const candidates = [0, ...placed.map(({ x, width }) => x + width + GAP)]
      .filter((x) => x + size.width <= limit)
      .map((x) => {
        const above = placed.filter((other) => other.x < x + size.width + GAP && x < other.x + other.width + GAP)
        return { x, y: Math.max(0, ...above.map(({ y, height }) => y + height + GAP)) }
      })
    const [corner = { x: 0, y: 0 }] = candidates.sort((a, b) => a.y - b.y || a.x - b.x)
    placed.push({ ...corner, ...size })
  }
  return {
    corners: placed,
    width: Math.max(0, ...placed.map(({ x, width }) => x + width)),
    height: Math.max(0, ...placed.map(({ y, height }) => y + height))
  }
}
