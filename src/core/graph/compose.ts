/** The last step of every layout: applies the user's pins, and finds the bounds and the legend. */
import { directRoute, enclose, pointOn } from './geometry'
import type { Box, EdgeKind, NodeKind, Point, Scene, SceneEdge, SceneNode } from './scene'
import { labelBox } from './text'
import { sizes } from './tokens'

export type Draft = Pick<Scene, 'kind' | 'title' | 'nodes' | 'edges' | 'opened'>

const NODE_ORDER: readonly NodeKind[] = [
  'class',
  'module',
  'singleton',
  'refinement',
  'placeholder',
  'namespace',
  'fold',
  'bundle'
]
const EDGE_ORDER: readonly EdgeKind[] = ['superclass', 'include', 'prepend', 'extend', 'singleton', 'super', 'lookup']

/** How far apart two edges between the same nodes bow. */
const BOW = 36

export function compose(draft: Draft, pins: ReadonlyMap<string, Point>): Scene {
  const nodes = draft.nodes.map((node) => {
    const pin = pins.get(node.id)
    return pin ? { ...node, x: pin.x, y: pin.y, pinned: true } : node
  })
  const layer = (edge: SceneEdge): number => (edge.muted ? -1 : EDGE_ORDER.indexOf(edge.kind))
  const edges = followPins(draft.edges, nodes).sort((a, b) => layer(a) - layer(b))
  return {
    ...draft,
    nodes,
    edges,
    bounds: enclose(extentsOf(nodes, edges), sizes.margin),
    legend: {
      nodes: NODE_ORDER.filter((kind) => nodes.some((node) => node.kind === kind)),
      edges: EDGE_ORDER.filter((kind) => edges.some((edge) => edge.kind === kind))
    }
  }
}

export function extentsOf(nodes: readonly SceneNode[], edges: readonly SceneEdge[]): Box[] {
  const badges = nodes.flatMap(({ x, y, badge }) => (badge ? [{ ...badge, x: x + badge.x, y: y + badge.y }] : []))
  const labels = edges.flatMap(({ label }) => (label ? [labelBox(label)] : []))
  const bends = edges.flatMap(({ route }) => route.controls.map((point) => ({ ...point, width: 0, height: 0 })))
  return [...nodes, ...badges, ...labels, ...bends]
}

function followPins(edges: readonly SceneEdge[], nodes: readonly SceneNode[]): SceneEdge[] {
  const byId = new Map(nodes.map((node) => [node.id, node]))
  const drawn = new Map<string, number>()
  return edges.map((edge) => {
    const [source, target] = [byId.get(edge.source), byId.get(edge.target)]
    if (!source || !target || !(source.pinned || target.pinned)) return edge
    const pair = [source.id, target.id].sort().join('\n')
    const earlier = drawn.get(pair) ?? 0
    drawn.set(pair, earlier + 1)
    return joinDirectly(edge, source, target, earlier * BOW)
  })
}

function joinDirectly(edge: SceneEdge, source: Box, target: Box, bow: number): SceneEdge {
  const route = directRoute(source, target, bow)
  const { x, y } = pointOn(route, 0.5)
  return { ...edge, route, label: edge.label && { ...edge.label, anchor: 'middle', x, y: y - 9 } }
}
