import type { Bounds, Point, Scene, SceneNode } from '../../core/api'

export interface Viewport {
  readonly zoom: number
  readonly pan: Point
}

export interface Size {
  readonly width: number
  readonly height: number
}

const padding = 14
const largestFit = 1.2
/** Below this a ladder's labels cannot be read, so showing the whole of it would show nothing. */
const smallestReadable = 0.68

export function fitted(bounds: Bounds, size: Size): Viewport {
  const zoom = Math.min(
    largestFit,
    (size.width - 2 * padding) / bounds.width,
    (size.height - 2 * padding) / bounds.height
  )
  return framed(bounds, size, Math.max(zoom, 0.05), centreOf(bounds))
}

/** The whole scene if that can be read; else, for a ladder, the part where the lookup is decided. */
export function opening(scene: Scene, size: Size): Viewport {
  const whole = fitted(scene.bounds, size)
  if (scene.kind === 'overview' || whole.zoom >= smallestReadable) return whole
  const marked = (...marks: SceneNode['mark'][]): SceneNode[] => scene.nodes.filter(({ mark }) => marks.includes(mark))
  const [decisive] = [
    ...marked('hit', 'refused'),
    ...marked('focus'),
    ...marked('other-side'),
    ...marked('passed').sort((a, b) => b.y - a.y)
  ]
  const path = enclosing([
    ...marked('passed', 'hit', 'refused', 'focus', 'other-side'),
    ...scene.nodes.filter(({ kind }) => kind === 'receiver')
  ])
  if (!decisive || !path) return whole
  const towards = (middle: number, extent: number, room: number, key: number, keyExtent: number): number => {
    // The middle of the path, but never so far from the decisive node that it would be out of sight.
    const reach = Math.max(0, (room / smallestReadable - keyExtent) / 2 - 4 * padding)
    return extent * smallestReadable <= room - 2 * padding ? middle : clamp(middle, key - reach, key + reach)
  }
  const middle = centreOf(path)
  return framed(scene.bounds, size, smallestReadable, {
    x: towards(middle.x, path.width, size.width, decisive.x, decisive.width),
    y: towards(middle.y, path.height, size.height, decisive.y, decisive.height)
  })
}

/** How far the picture moved as a whole: the median, so that a few nodes that really moved do not count. */
export function drift(before: Scene, after: Scene): Point {
  const earlier = new Map(before.nodes.map((node) => [node.id, node]))
  const moves = after.nodes.flatMap(({ id, x, y }) => {
    const old = earlier.get(id)
    return old ? [{ x: x - old.x, y: y - old.y }] : []
  })
  const median = (values: number[]): number => values.sort((a, b) => a - b)[Math.floor(values.length / 2)] ?? 0
  return { x: median(moves.map(({ x }) => x)), y: median(moves.map(({ y }) => y)) }
}

/** The nearest node in a direction, with a step to the side counting more than a step ahead. */
export function neighbour(nodes: readonly SceneNode[], from: Point, direction: Point): SceneNode | undefined {
  const cost = ({ x, y }: Point): number => {
    const ahead = (x - from.x) * direction.x + (y - from.y) * direction.y
    const aside = Math.abs((x - from.x) * direction.y - (y - from.y) * direction.x)
    return ahead > 1 ? ahead + aside * (direction.x === 0 ? 0.5 : 3) : Infinity
  }
  return nodes.filter((node) => cost(node) < Infinity).sort((a, b) => cost(a) - cost(b))[0]
}

/** Centres a point, but shows no empty space on one side while the scene runs out of sight on the other. */
function framed(bounds: Bounds, size: Size, zoom: number, centre: Point): Viewport {
  const axis = (start: number, extent: number, room: number, wanted: number): number => {
    const half = (room / 2 - padding) / zoom
    const at = extent <= 2 * half ? start + extent / 2 : clamp(wanted, start + half, start + extent - half)
    return room / 2 - at * zoom
  }
  return {
    zoom,
    pan: {
      x: axis(bounds.left, bounds.width, size.width, centre.x),
      y: axis(bounds.top, bounds.height, size.height, centre.y)
    }
  }
}

function enclosing(nodes: readonly SceneNode[]): Bounds | undefined {
  if (nodes.length === 0) return undefined
  const left = Math.min(...nodes.map(({ x, width }) => x - width / 2))
  const top = Math.min(...nodes.map(({ y, height }) => y - height / 2))
  const right = Math.max(...nodes.map(({ x, width }) => x + width / 2))
  const bottom = Math.max(...nodes.map(({ y, height }) => y + height / 2))
  return { left, top, width: right - left, height: bottom - top }
}

function centreOf({ left, top, width, height }: Bounds): Point {
  return { x: left + width / 2, y: top + height / 2 }
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(most, Math.max(least, value))
}
