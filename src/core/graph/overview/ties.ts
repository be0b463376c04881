import { append } from '../../cached'
import type { Relation, SceneNode } from '../scene'

/** The module that a node shows, or the mixins that it stands for. */
export function mixinsShownBy({ module, members = [], part }: SceneNode): readonly string[] {
  return module !== undefined ? [module] : part?.list === 'mixins' ? members : []
}

/** Tells each node which of the picture's modules it mixes in or inherits as mixins, so that a selection can light them. */
export function withTies(nodes: readonly SceneNode[], relations: readonly Relation[]): SceneNode[] {
  const drawn = new Set(nodes.flatMap(mixinsShownBy))
  const superclasses = new Map<string, string>()
  const mixins = new Map<string, NonNullable<SceneNode['ties']>[number][]>()
  for (const { kind, from, to } of relations) {
    if (kind === 'superclass') superclasses.set(from, to)
    if (kind === 'superclass' || kind === 'singleton' || !drawn.has(to) || from === to) continue
    append(mixins, from, { kind, module: to })
  }
  return nodes.map((node) => {
    const hosts = new Set(node.part?.list === 'mixins' ? [] : node.members)
    for (let at = node.module; at !== undefined && !hosts.has(at); at = superclasses.get(at)) hosts.add(at)
    const ties = new Map(
      [...hosts]
        .flatMap((host) => mixins.get(host) ?? [])
        .reverse()
        .map((tie) => [tie.module, tie])
    )
    return ties.size > 0 ? { ...node, ties: [...ties.values()] } : node
  })
}
