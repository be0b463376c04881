import cytoscape, { type Core, type EventObject } from 'cytoscape'
import dagre from 'cytoscape-dagre'
import type { Point, Scene, SceneEdge, SceneNode } from '../../core/api'
import type { Palette } from '../../core/graph/tokens'
import { elementsOf, stylesheet } from './elements'
import { makeRendererLean } from './lean-renderer'
import { clamp, drift, fitted, opening, type Size, type Viewport } from './viewport'

cytoscape.use(dagre)
makeRendererLean()

export interface CanvasListener {
  onNode(node: SceneNode): void
  onNodeTwice(node: SceneNode): void
  onEdge(edge: SceneEdge): void
  onBackground(): void
  /** Called all through a drag, and with `isDropped` at its end. */
  onDrag(id: string, centre: Point, isDropped: boolean): void
  onViewport(viewport: Viewport): void
}

const zoomLimits = { minZoom: 0.05, maxZoom: 3 }

/** Cytoscape, showing one scene at a time: it paints the boxes and edges, and handles pan, zoom, clicks and drags. */
export class Canvas {
  private readonly cy: Core
  private readonly resizes = new ResizeObserver(() => this.resize())
  private shown: { readonly scene: Scene; readonly picture: string; readonly palette: Palette } | undefined
  /** Until the user pans or zooms, the picture follows the size of the pane. */
  private framing: 'opening' | 'whole' | 'own' = 'opening'

  constructor(
    private readonly container: HTMLElement,
    listener: CanvasListener
  ) {
    const cy = (this.cy = cytoscape({ container, ...zoomLimits, boxSelectionEnabled: false, autounselectify: true }))
    const nodeOf = ({ target }: EventObject): SceneNode => target.data('node')
    const report = (event: EventObject, isDropped: boolean): void => {
      const { x, y } = event.target.position()
      listener.onDrag(nodeOf(event).id, { x: Math.round(x), y: Math.round(y) }, isDropped)
    }
    cy.on('tap', 'node', (event) => listener.onNode(nodeOf(event)))
    cy.on('dbltap', 'node', (event) => listener.onNodeTwice(nodeOf(event)))
    cy.on('tap', 'edge', ({ target }) => listener.onEdge(target.data('edge')))
    cy.on('tap', ({ target }) => target === cy && listener.onBackground())
    cy.on('drag', 'node', (event) => report(event, false))
    cy.on('dragfree', 'node', (event) => report(event, true))
    cy.on('viewport', () => listener.onViewport({ zoom: cy.zoom(), pan: cy.pan() }))
    cy.on('dragpan scrollzoom pinchzoom dragfree', () => (this.framing = 'own'))
    cy.on('mouseover', 'node, edge', (event) => this.hover(event, true))
    cy.on('mouseout', 'node, edge', (event) => this.hover(event, false))
    this.resizes.observe(container)
  }

  /** `picture` names what the scene is of. A new scene of the same picture keeps its place on the screen. */
  show(scene: Scene, picture: string, palette: Palette): void {
    const { cy, shown: before } = this
    this.shown = { scene, picture, palette }
    Object.assign(this.container, { title: '' }).style.cursor = ''
    cy.batch(() => {
      cy.elements().remove()
      if (before?.palette !== palette) cy.style(stylesheet(palette))
      cy.add(elementsOf(scene, palette))
    })
    if (before?.picture !== picture || before.scene.nodes.length === 0) return this.frame('opening')
    const { x, y } = drift(before.scene, scene)
    cy.panBy({ x: -x * cy.zoom(), y: -y * cy.zoom() })
  }

  /** Lights one edge, or lets all but one node's edges fade. */
  emphasise(edgeId: string | undefined, nodeId: string | undefined): void {
    const { cy } = this
    cy.batch(() => {
      cy.edges().removeClass('focused lit aside')
      if (edgeId !== undefined) cy.getElementById(edgeId).addClass('focused lit')
      if (nodeId !== undefined)
        cy.edges().difference(cy.getElementById(nodeId).connectedEdges().addClass('lit')).addClass('aside')
    })
  }

  fit(): void {
    this.frame('whole')
  }

  /** For a change that moves every node: the next scene is framed as a new picture would be. */
  frameNext(): void {
    this.shown &&= { ...this.shown, picture: '' }
  }

  /** Frames the scene anew, unless the user has chosen a view of their own. */
  reframe(): void {
    if (this.framing !== 'own') this.frame(this.framing)
  }

  zoomBy(factor: number): void {
    const { width, height } = this.size()
    this.framing = 'own'
    this.cy.zoom({ level: this.cy.zoom() * factor, renderedPosition: { x: width / 2, y: height / 2 } })
  }

  /** Pans as little as brings a node into sight. */
  reveal({ x, y, width, height }: SceneNode): void {
    const { x1, y1, x2, y2 } = this.cy.extent()
    const shift = (centre: number, extent: number, low: number, high: number): number => {
      const half = Math.min(extent / 2 + 20, (high - low) / 2)
      return (clamp(centre, low + half, high - half) - centre) * this.cy.zoom()
    }
    this.cy.panBy({ x: shift(x, width, x1, x2), y: shift(y, height, y1, y2) })
  }

  /** Lays the nodes out afresh with dagre, ancestors above or to the left, and gives their new centres. */
  arrange(rankDir: 'BT' | 'RL'): Record<string, Point> {
    const options: dagre.DagreLayoutOptions = { name: 'dagre', rankDir, nodeSep: 22, rankSep: 64, fit: false }
    const trial = cytoscape({
      headless: true,
      styleEnabled: true,
      elements: this.cy.elements().jsons() as cytoscape.ElementDefinition[],
      style: [{ selector: 'node', style: { width: 'data(width)', height: 'data(height)' } }]
    })
    trial.layout(options).run()
    const centres = trial
      .nodes()
      .map((node) => [node.id(), { x: Math.round(node.position('x')), y: Math.round(node.position('y')) }] as const)
    trial.destroy()
    return Object.fromEntries(centres)
  }

  destroy(): void {
    this.resizes.disconnect()
    this.cy.destroy()
  }

  private frame(framing: 'opening' | 'whole'): void {
    const size = this.size()
    this.framing = framing
    if (!this.shown || size.width === 0 || size.height === 0) return
    const { scene } = this.shown
    this.cy.viewport(framing === 'whole' ? fitted(scene.bounds, size) : opening(scene, size))
  }

  private resize(): void {
    this.cy.resize()
    this.reframe()
  }

  private size(): Size {
    return { width: this.container.clientWidth, height: this.container.clientHeight }
  }

  private hover({ target }: EventObject, isOver: boolean): void {
    target.toggleClass('hovered', isOver)
    this.container.style.cursor = isOver ? 'pointer' : ''
    this.container.title = isOver ? (target.data('node')?.name ?? 'Click to see what caused this') : ''
  }
}
