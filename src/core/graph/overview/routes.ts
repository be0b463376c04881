/** Routes an edge through a layered part: straight across each layer, and curving only in the gaps between them. */
import type { Box, Point, Route } from '../scene'
import { AXES, STRAND_SPACE, type Layer, type Layered } from './layered'

/** How far an edge that dagre has not made room for keeps from a node. */
const CLEARANCE = 7
/** An edge goes straight on rather than swerve by less than this. */
const WOBBLE = 26
const ARC = 30
const PORT_SPACE = { up: 20, left: 9 }

/** Keeps kinds of edge apart, in steps from the middle: `strand` between the same two nodes, `port` at the target. */
interface Lane {
  readonly strand: number
  readonly port: number
}

export function routeBetween(part: Layered, source: Box, target: Box, waypoints: readonly Point[], lane: Lane): Route {
  const shift = lane.port * PORT_SPACE[part.direction]
  const offset = lane.strand * STRAND_SPACE
  const { along, across, depth, breadth, point } = AXES[part.direction]
  const sign = Math.sign(target[along] - source[along]) || -1
  const [low, high] = [Math.min(source[along], target[along]), Math.max(source[along], target[along])]
  const crossed = part.layers.filter((layer) => layer.high >= low && layer.low <= high)
  if (crossed.length < 2) return arc(part, source, target, crossed[0]?.high ?? high, shift)
  if (sign < 0) crossed.reverse()

  const positions = [source[across] + offset]
  for (const layer of crossed.slice(1, -1)) {
    const given = waypoints.find((at) => at[along] >= layer.low && at[along] <= layer.high)
    const straightOn = freeNear(part, layer, positions.at(-1) ?? 0)
    const isWobble = straightOn === positions.at(-1) && given && Math.abs(given[across] - straightOn) < WOBBLE
    positions.push(given && !isWobble ? given[across] + offset : straightOn)
  }
  positions.push(target[across] + shift)
  // Edges leave a node fanned out, each on the side that it is bound for.
  const lean = Math.tanh(((positions[1] ?? 0) - source[across]) / 320)
  positions[0] = source[across] + lean * Math.max(0, source[breadth] / 2 - 18) + offset

  const controls = crossed.flatMap((layer, index) => {
    const next = crossed[index + 1]
    if (!next) return []
    const [exit, entry] = sign < 0 ? [layer.low, next.high] : [layer.high, next.low]
    const [from = 0, to = 0] = positions.slice(index)
    const pull = (entry - exit) * 0.36
    const before = index > 0 ? [point(exit - pull, from)] : []
    const after = index < crossed.length - 2 ? [point(entry + pull, to)] : []
    return [...before, point(exit + pull, from), point(entry - pull, to), ...after]
  })
  return {
    start: point(source[along] + (sign * source[depth]) / 2, positions[0]),
    controls,
    end: point(target[along] - (sign * target[depth]) / 2, target[across] + shift)
  }
}

/** Between two nodes of one layer. */
function arc({ direction }: Layered, source: Box, target: Box, rim: number, shift: number): Route {
  const { along, across, depth, point } = AXES[direction]
  const [from, to] = [source[across] - shift, target[across] + shift]
  const bend = Math.sign(to - from) * Math.min(ARC * 2, Math.abs(to - from) / 3)
  return {
    start: point(source[along] + source[depth] / 2, from),
    controls: [from, from + bend, to - bend, to].map((at) => point(rim + ARC, at)),
    end: point(target[along] + target[depth] / 2, to)
  }
}

/** The place nearest to `wanted` at which an edge can cross a layer without going behind a node. */
function freeNear(part: Layered, layer: Layer, wanted: number): number {
  const { along, across, breadth } = AXES[part.direction]
  const boxes = [...part.boxes.values()].filter((box) => layer.low <= box[along] && box[along] <= layer.high)
  const isFree = (at: number): boolean => boxes.every((box) => Math.abs(box[across] - at) > box[breadth] / 2 + 2)
  const sides = boxes.flatMap((box) => [-1, 1].map((side) => box[across] + side * (box[breadth] / 2 + CLEARANCE)))
  return [wanted, ...sides].filter(isFree).sort((a, b) => Math.abs(a - wanted) - Math.abs(b - wanted))[0] ?? wanted
}
