import { linkKey, type Link } from './layered'
import type { Connection, Tile } from './outline'

/** Up to this many links, every one shapes the layout. */
const FEW = 30

/**
 * In a crowded picture the main links are a class's to its superclass, and each tile's two strongest outgoing ones and
 * its strongest incoming one. The others are still drawn, but faintly, so that the main structure stands out.
 */
export function linksOf(connections: readonly Connection[], tiles: ReadonlyMap<string, Tile>): Link[] {
  const strengths = new Map<string, Link>()
  for (const { kind, from, to, relations } of connections) {
    const isOwn = tiles.get(to)?.card.mark !== 'muted'
    const strength = relations.length * (kind === 'superclass' ? 2 : 1) * (isOwn ? 2 : 1)
    const isSuperclass = kind === 'superclass' && tiles.get(from)?.card.members === undefined
    const known = strengths.get(linkKey(from, to))
    strengths.set(linkKey(from, to), {
      from,
      to,
      weight: strength + (known?.weight ?? 0),
      strands: (known?.strands ?? 0) + 1,
      isMain: isSuperclass || known?.isMain === true
    })
  }
  const all = [...strengths.values()]
  const main = new Set(all.filter(({ isMain }) => isMain || all.length <= FEW))
  const [outgoing, reached] = [new Map<string, number>(), new Set<string>()]
  for (const link of [...all].sort((a, b) => b.weight - a.weight)) {
    const rank = outgoing.get(link.from) ?? 0
    const isOwn = tiles.get(link.to)?.card.mark !== 'muted'
    if (rank < (isOwn ? 2 : 1) || !reached.has(link.to)) main.add(link)
    outgoing.set(link.from, rank + 1)
    reached.add(link.to)
  }
  return all.map((link) => ({ ...link, weight: Math.ceil(Math.log2(link.weight + 1)), isMain: main.has(link) }))
}
