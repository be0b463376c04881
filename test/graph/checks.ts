import { expect } from 'vitest'
import { overlaps } from '../../src/core/graph/geometry'
import { labelBox } from '../../src/core/graph/text'

export const named = (scene, name) => scene.nodes.find((node) => node.name === name)

/** No two nodes or labels overlap, each label fits its node, and all is in the bounds and well joined. */
export function expectTidy({ nodes, edges, bounds }) {
  const labels = edges.flatMap(({ label }) => (label ? { ...labelBox(label), id: `label ${label.text}` } : []))
  const boxes = [...nodes, ...labels]
  const clashes = boxes.flatMap((a, index) =>
    boxes.slice(0, index).flatMap((b) => (overlaps(a, b) ? `${a.id} / ${b.id}` : []))
  )
  expect(clashes).toEqual([])
  const spills = (node) => node.labels.map(labelBox).some(({ x, width }) => Math.abs(x) + width / 2 > node.width / 2)
  expect(nodes.filter(spills)).toEqual([])
  const isInside = ({ x, y, width, height }) =>
    x - width / 2 >= bounds.left &&
    x + width / 2 <= bounds.left + bounds.width &&
    y - height / 2 >= bounds.top &&
    y + height / 2 <= bounds.top + bounds.height
  expect(boxes.filter((box) => !isInside(box))).toEqual([])
  const ids = [...nodes, ...edges].map(({ id }) => id)
  expect(ids).toEqual([...new Set(ids)])
  expect(edges.filter(({ source, target }) => !ids.includes(source) || !ids.includes(target))).toEqual([])
}

export function expectOverviewInBounds(scene, svg) {
  expect(scene.nodes.length).toBeLessThanOrEqual(150)
  const written = svg ? [/width="(\d+)" height="(\d+)"/.exec(svg).slice(1)] : []
  for (const [width, height] of [[scene.bounds.width, scene.bounds.height], ...written]) {
    expect(Math.max(width / height, height / width)).toBeLessThanOrEqual(3)
  }
  expectTidy(scene)
}
