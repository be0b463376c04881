import { useEffect, useLayoutEffect, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import type { Point, Scene, SceneNode, View } from '../../core/api'
import { palettes } from '../../core/graph/tokens'
import { setFocus, useHistory } from '../state/history'
import { useTheme } from '../theme/theme'
import { Canvas } from './canvas'
import { graphControls } from './controls'
import { chooseEdge, chooseNode, enterNode, nodeInFocus, pinNode } from './gestures'
import { pressKey } from './keys'
import { EdgeLabels, NodeLabels } from './Labels'

/** `view` is the request that `scene` answers. */
export function SceneView({ scene, view }: { readonly scene: Scene; readonly view: View }): ReactNode {
  const palette = palettes[useTheme()]
  const focus = useHistory((state) => state.focus)
  const surface = useRef<HTMLDivElement>(null)
  const layer = useRef<SVGGElement>(null)
  const [canvas, setCanvas] = useState<Canvas>()
  const [drag, setDrag] = useState<{ readonly id: string; readonly centre: Point }>()
  const [cursorId, setCursorId] = useState<string>()
  const focused = nodeInFocus(scene, focus)
  // Among an overview's many edges, those of the focused node stand out.
  const hubId = scene.kind === 'overview' ? focused?.id : undefined
  const cursor =
    scene.nodes.find(({ id }) => id === cursorId) ??
    focused ??
    scene.nodes.find(({ mark }) => mark === 'hit' || mark === 'focus') ??
    scene.nodes[0]

  useLayoutEffect(() => {
    if (!surface.current) return
    const created = new Canvas(surface.current, {
      onNode: chooseNode,
      onNodeTwice: enterNode,
      onEdge: chooseEdge,
      onBackground: () => setFocus(undefined),
      onDrag: (id, centre, isDropped) => {
        setDrag({ id, centre })
        if (isDropped) pinNode(id, centre)
      },
      onViewport: ({ zoom, pan }) =>
        layer.current?.setAttribute('transform', `translate(${pan.x} ${pan.y}) scale(${zoom})`)
    })
    setCanvas((graphControls.current = created))
    return () => {
      graphControls.current = undefined
      created.destroy()
    }
  }, [])

  useLayoutEffect(() => {
    canvas?.show(scene, JSON.stringify([useHistory.getState().selection, view.subject.kind, view.fix]), palette)
    setDrag(undefined)
  }, [canvas, scene, view, palette])

  const contents = JSON.stringify([view.switches, view.tests, scene.kind === 'overview' && view.open])
  useLayoutEffect(() => canvas?.reframe(), [canvas, contents])

  useEffect(() => {
    canvas?.emphasise(focus?.kind === 'edge' ? focus.id : undefined, hubId)
    if (focused) canvas?.reveal(focused)
  }, [canvas, scene, palette, focus, focused, hubId])

  const moveCursor = (node: SceneNode | undefined): void => {
    if (!node) return
    setCursorId(node.id)
    layer.current?.querySelector<SVGElement>(`[data-node="${CSS.escape(node.id)}"]`)?.focus({ preventScroll: true })
    canvas?.reveal(node)
  }
  const onKeyDown = (event: KeyboardEvent): void => {
    if (canvas && cursor && pressKey(event, { canvas, nodes: scene.nodes, cursor, moveCursor })) event.preventDefault()
  }

  // When a fold opens, the node that had the keyboard is gone.
  const hadKeyboard = useRef(false)
  useEffect(() => {
    if (hadKeyboard.current && document.activeElement === document.body) {
      layer.current?.querySelector<SVGElement>('[data-main-control]')?.focus({ preventScroll: true })
    }
  }, [scene])

  return (
    <div
      className="scene"
      onPointerDown={() => (hadKeyboard.current = false)}
      onKeyDownCapture={() => (hadKeyboard.current = true)}
    >
      <div className="scene-surface" ref={surface} />
      <svg
        className="scene-labels"
        role="group"
        aria-label={scene.title}
        onKeyDown={onKeyDown}
        onFocus={({ target }) => setCursorId(target.getAttribute('data-node') ?? undefined)}
      >
        <g ref={layer}>
          {!drag && <EdgeLabels edges={scene.edges} hubId={hubId} palette={palette} />}
          {scene.nodes.map((node) => (
            <NodeLabels
              key={node.id}
              node={node}
              palette={palette}
              dragged={drag?.id === node.id ? drag.centre : undefined}
              isFocused={node === focused}
              isTabStop={node === cursor}
            />
          ))}
        </g>
      </svg>
    </div>
  )
}
