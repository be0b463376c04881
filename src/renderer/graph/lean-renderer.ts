/**
 * Cytoscape's renderer is made for thousands of moving elements: it runs in every frame, and draws through textures.
 * A scene has a few hundred still ones at most, so this has it draw them directly, and only after a change. There is no
 * option for either, which is why Cytoscape's minor version is pinned. It leaves no tick for animations.
 */
import cytoscape from 'cytoscape'

interface Renderer {
  readonly destroyed?: boolean
  requestedFrame?: boolean
  readonly renderOptions?: object
  startRenderLoop(): void
  redraw(options?: object): void
  flushRenderedStyleQueue(): void
  render(options?: object): void
  drawElements(): void
  drawLayeredElements(): void
}

export function makeRendererLean(): void {
  // Cytoscape's types do not describe its renderers.
  const { prototype } = cytoscape('renderer', 'canvas') as unknown as { prototype: Renderer }
  const { redraw, drawElements } = prototype
  prototype.drawLayeredElements = drawElements
  prototype.startRenderLoop = (): void => undefined
  prototype.redraw = function (this: Renderer, options): void {
    if (!this.requestedFrame) requestAnimationFrame(() => draw(this))
    redraw.call(this, options)
  }
}

function draw(renderer: Renderer): void {
  if (renderer.destroyed) return
  try {
    renderer.flushRenderedStyleQueue()
  } finally {
    renderer.requestedFrame = false
  }
  renderer.render(renderer.renderOptions)
}
