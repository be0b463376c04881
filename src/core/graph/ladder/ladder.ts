import { compose } from '../compose'
import { bottomOf } from '../geometry'
import type { Scene } from '../scene'
import type { ViewOptions } from '../view'
import { placeAside } from './aside'
import { hangDependents } from './dependents'
import { fold } from './fold'
import type { LadderOutline, Rung, Side } from './outline'
import { pathOf } from './path'
import { place } from './place'
import { mixinEdges, singletonEdges, superclassEdges } from './relations'
import { trim } from './trim'

/** Lays out one module or one lookup. A node's row is its place in the ancestor chain, so a lookup always climbs. */
export function ladderScene(outline: LadderOutline, view: ViewOptions): Scene {
  const { switches } = view
  const idOf = nodeIds()
  const folded = (side: Side): ReturnType<typeof fold> => {
    const part = outline.receiver === undefined ? 'inspected' : side === outline.side ? 'walked' : 'beside'
    return fold(trim(outline, side, switches), { side, view, part, idOf })
  }
  const [instance, singleton] = [folded('instance'), folded('singleton')]
  const wings = place({ instance: instance.rows, singleton: singleton.rows })
  const both = [wings.instance, wings.singleton]
  const nodes = both.flatMap(({ rows }) => rows.map(({ node }) => node))
  const edges = [
    ...(switches.superclass ? both.flatMap(superclassEdges) : []),
    ...both.flatMap(mixinEdges),
    ...singletonEdges(wings.instance.rows, wings.singleton.rows)
  ]
  const opened = [...instance.opened, ...singleton.opened]

  if (outline.aside) {
    const aside = placeAside(outline.aside, idOf(outline.aside), wings[outline.side])
    nodes.push(...aside.nodes)
    edges.push(...aside.edges)
  }

  const focus = nodes.find(({ mark }) => mark === 'focus')
  if (focus) {
    const below = hangDependents(outline.dependents, focus, Math.max(...nodes.map(bottomOf)), view)
    nodes.push(...below.nodes)
    edges.push(...below.edges)
    opened.push(...below.opened)
  }
  if (outline.receiver !== undefined) {
    const path = pathOf(wings[outline.side], outline.receiver)
    nodes.push(...path.nodes)
    edges.push(...path.edges)
  }
  return compose({ kind: 'ladder', title: outline.title, nodes, edges, opened }, view.pins)
}

/** A node's id is its module's, numbered from the second time that the module occurs. */
function nodeIds(): (rung: Rung) => string {
  const seen = new Map<string, number>()
  return ({ figure: { id } }) => {
    const occurrence = (seen.get(id) ?? 0) + 1
    seen.set(id, occurrence)
    return occurrence === 1 ? id : `${id}@${occurrence}`
  }
}
