/** What a click, a key or a drag in the graph means. */
import type { Point, Scene, SceneEdge, SceneNode } from '../../core/api'
import { currentBookmark, setFocus, type Focus } from '../state/history'
import { showModule } from '../state/modules'
import { changeView } from '../state/navigation'

export function chooseNode({ id, members, steps, secondStep, module }: SceneNode): void {
  const step = secondStep ?? steps?.first
  const open = currentBookmark().view.open ?? []
  if (members) changeView({ open: [...open.filter((other) => other !== id), id] })
  else if (step !== undefined) setFocus({ kind: 'step', number: step })
  else setFocus(module === undefined ? undefined : { kind: 'module', module })
}

export function enterNode({ module, members }: SceneNode): void {
  if (module !== undefined && !members) showModule(module)
}

export function chooseEdge({ id, relations, count }: SceneEdge): void {
  setFocus({ kind: 'edge', id, relations, count })
}

export function closeFold(id: string): void {
  changeView({ open: currentBookmark().view.open?.filter((other) => other !== id) })
}

/** Without a centre, the node is released. */
export function pinNode(id: string, centre: Point | undefined): void {
  const { [id]: _old, ...others } = currentBookmark().view.pins ?? {}
  changeView({ pins: centre ? { ...others, [id]: centre } : others })
}

export function nodeInFocus({ nodes }: Scene, focus: Focus | undefined): SceneNode | undefined {
  if (focus?.kind === 'module') return nodes.find(({ module }) => module === focus.module)
  if (focus?.kind !== 'step') return undefined
  const { number } = focus
  return nodes.find(
    ({ steps, secondStep }) => secondStep === number || (steps && steps.first <= number && number <= steps.last)
  )
}
