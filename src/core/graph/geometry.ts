import type { Bounds, Box, Point, Route } from './scene'

export const leftOf = (box: Box): number => box.x - box.width / 2
export const rightOf = (box: Box): number => box.x + box.width / 2
export const topOf = (box: Box): number => box.y - box.height / 2
export const bottomOf = (box: Box): number => box.y + box.height / 2

export const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y)
export const midpoint = (a: Point, b: Point): Point => ({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })

/** The point that lies `length` from `from`, on the way to `to`. */
export function toward(from: Point, to: Point, length: number): Point {
  const share = length / (distance(from, to) || 1)
  return { x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share }
}

export function overlaps(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height
}

/** Where the line from a box's centre to `target` leaves the box. */
export function borderPoint(box: Box, target: Point): Point {
  const dx = target.x - box.x
  const dy = target.y - box.y
  if (dx === 0 && dy === 0) return { x: box.x, y: topOf(box) }
  const share = Math.min(box.width / 2 / Math.abs(dx), box.height / 2 / Math.abs(dy))
  return { x: box.x + dx * share, y: box.y + dy * share }
}

export function enclose(boxes: readonly Box[], margin: number): Bounds {
  if (boxes.length === 0) return { left: -margin, top: -margin, width: 2 * margin, height: 2 * margin }
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity]
  for (const box of boxes) {
    left = Math.min(left, leftOf(box))
    top = Math.min(top, topOf(box))
    right = Math.max(right, rightOf(box))
    bottom = Math.max(bottom, bottomOf(box))
  }
  left = Math.floor(left - margin)
  top = Math.floor(top - margin)
  return { left, top, width: Math.ceil(right + margin - left), height: Math.ceil(bottom + margin - top) }
}

/** The box around some that stand side by side. */
export function spanOf(boxes: readonly Box[]): Box {
  const [left, right] = [Math.min(...boxes.map(leftOf)), Math.max(...boxes.map(rightOf))]
  return { x: (left + right) / 2, y: boxes[0]?.y ?? 0, width: right - left, height: boxes[0]?.height ?? 0 }
}

/** Straight runs from `start` through `corners` to `end`, with each corner rounded by up to `radius`. */
export function roundedRoute(start: Point, corners: readonly Point[], end: Point, radius: number): Route {
  const controls = corners.flatMap((corner, index) => {
    // A curve ends halfway to the next control point, so that point lies two radii out. Two corners share a run.
    const guide = (neighbour: Point | undefined, terminal: Point): Point[] => {
      const room = neighbour ? distance(corner, neighbour) / 2 : distance(corner, terminal)
      if (room > 2 * radius + 1) return [toward(corner, neighbour ?? terminal, 2 * radius)]
      return []
    }
    return [...guide(corners[index - 1], start), corner, ...guide(corners[index + 1], end)]
  })
  return { start, controls, end }
}

/** From border to border, with its control point `bow` to one side of the straight line. */
export function directRoute(source: Box, target: Box, bow: number): Route {
  const middle = midpoint(source, target)
  const share = bow / (distance(source, target) || 1)
  const control = { x: middle.x + (source.y - target.y) * share, y: middle.y + (target.x - source.x) * share }
  return {
    start: borderPoint(source, control),
    controls: bow === 0 ? [] : [control],
    end: borderPoint(target, control)
  }
}

export interface Curve {
  readonly from: Point
  readonly control: Point
  readonly to: Point
}

export function curvesOf({ start, controls, end }: Route): Curve[] {
  if (controls.length === 0) return [{ from: start, control: midpoint(start, end), to: end }]
  return controls.map((control, index) => {
    const [before, after] = [controls[index - 1], controls[index + 1]]
    return { from: before ? midpoint(before, control) : start, control, to: after ? midpoint(control, after) : end }
  })
}

/** The point a `share` of the way along a route, counting each of its curves as equally long. */
export function pointOn(route: Route, share: number): Point {
  const curves = curvesOf(route)
  const index = Math.min(curves.length - 1, Math.floor(share * curves.length))
  const curve = curves[index]
  if (!curve) return route.start
  const t = share * curves.length - index
  const along = (axis: 'x' | 'y'): number =>
    (1 - t) ** 2 * curve.from[axis] + 2 * t * (1 - t) * curve.control[axis] + t ** 2 * curve.to[axis]
  return { x: along('x'), y: along('y') }
}

/** The width of the smallest window, of a usual shape, that shows all of something. */
export function screenSize({ width, height }: Pick<Box, 'width' | 'height'>): number {
  return Math.max(width, height * 1.35)
}
