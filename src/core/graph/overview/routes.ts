/** Routes an edge through a layered part: straight across each layer, and curving only in the gaps between them. */
import type { Box, Point, Route } from '../scene'
import type { Direction, Layer, Layered } from './layers'

/** `along` runs from layer to layer, and `across` within one. */
function axes(direction: Direction): {
  along: 'x' | 'y'
  across: 'x' | 'y'
  depth: 'width' | 'height'
  point: (along: number, across: number) => Point
} {
  return direction === 'up'
    ? { along: 'y', across: 'x', depth: 'height', point: (y, x) => ({ x, y }) }
    : { along: 'x', across: 'y', depth: 'width', point: (x, y) => ({ x, y }) }
}

/** `shift` moves the edge sideways, to keep it apart from other kinds of edge between the same nodes. */
export function routeBetween(
  part: Layered,
  source: Box,
  target: Box,
  waypoints: readonly Point[],
  shift: number
): Route {
  const { along, across, depth, point } = axes(part.direction)
  const sign = Math.sign(target[along] - source[along]) || -1
  const [low, high] = [Math.min(source[along], target[along]), Math.max(source[along], target[along])]
  const crossed = part.layers.filter((layer) => layer.high >= low && layer.low <= high)
  if (sign < 0) crossed.reverse()
  const positionIn = (layer: Layer, index: number): number => {
    if (index === 0) return source[across]
    if (index === crossed.length - 1) return target[across]
    return waypoints.find((at) => at[along] >= layer.low && at[along] <= layer.high)?.[across] ?? source[across]
  }
  const controls = crossed.flatMap((layer, index) => {
    const next = crossed[index + 1]
    if (!next) return []
    const [exit, entry] = sign < 0 ? [layer.low, next.high] : [layer.high, next.low]
    const [from, to] = [positionIn(layer, index) + shift, positionIn(next, index + 1) + shift]
    const pull = (entry - exit) * 0.36
    const before = index > 0 ? [point(exit - pull, from)] : []
    const after = index < crossed.length - 2 ? [point(entry + pull, to)] : []
    return [...before, point(exit + pull, from), point(entry - pull, to), ...after]
  })
  return {
    start: point(source[along] + (sign * source[depth]) / 2, source[across] + shift),
    controls,
    end: point(target[along] - (sign * target[depth]) / 2, target[across] + shift)
  }
}
