/** Marks on a ladder, or on any other picture, what differs from the other version. */
import type { Plan } from '../../frameworks/rails/callbacks/events'
import type { Figure } from '../../graph/figure'
import type { LadderOutline, Rung, Side } from '../../graph/ladder/outline'
import type { NodeChange, Scene, SceneNode } from '../../graph/scene'
import { labelOf } from '../../lookup/callbacks/wording'
import { entryIn } from '../../model/methods'
import type { Ancestor, RModule } from '../../model/module'
import { ChainChanges } from '../compare/chains'
import type { Versions } from '../compare/change'
import { runOf } from '../compare/lookups'
import { holderOf, isGenerated } from '../compare/generated'
import { runsEvent } from '../compare/occasions'
import type { Comparison } from '../questions/diff'
import type { CallbackMarks } from './callbacks'
import { rungsOf } from './rungs'

/** Starts the id of a module that only the old version has. */
const GONE = 'gone:'
/** Where more of a library's modules came or went at once, they stay folded or are left out. */
const MOST_SPELT_OUT = 6

/** For a module of either version. */
export function figureOf({ before, after, pairing }: Versions, module: RModule): Figure {
  const now = after.has(module) ? module : pairing.twinOf(module)
  if (now) return after.analysis.catalogue.ref(now)
  const figure = before.analysis.catalogue.ref(module)
  return { ...figure, id: GONE + figure.id }
}

export function withoutLinksToGone(scene: Scene): Scene {
  return {
    ...scene,
    nodes: scene.nodes.map((node) => (node.module?.startsWith(GONE) ? { ...node, module: undefined } : node))
  }
}

/** The ladder has the ancestors of both versions. `draw` lays it out; `name` is the method that it looks up. */
export function comparedLadder(
  { versions }: Comparison,
  outline: LadderOutline,
  name: string | undefined,
  draw: (outline: LadderOutline) => Scene
): Scene {
  const marks = new Map<string, NodeChange>()
  const merged = (side: Side): readonly Rung[] =>
    mergedChain(versions, outline[side], side === outline.side ? name : undefined, marks)
  const scene = draw({ ...outline, instance: merged('instance'), singleton: merged('singleton') })
  const changeOf = ({ module, members = [] }: SceneNode): NodeChange | undefined => {
    if (module !== undefined) return marks.get(module)
    const found = members.flatMap((id) => marks.get(id) ?? [])
    return found.length === 0 ? undefined : found.length === members.length ? found[0] : 'altered'
  }
  const nodes = scene.nodes.map((node) => ({ ...node, change: changeOf(node) }))
  const edges = scene.edges.map((edge) => {
    const change =
      edge.relations.length > 0 && edge.kind !== 'singleton' && nodes.find(({ id }) => id === edge.target)?.change
    return change === 'added' || change === 'removed' ? { ...edge, change } : edge
  })
  const context = [...nodes.filter(({ change }) => change).map(({ id }) => id), ...scene.context]
  return withoutLinksToGone({ ...scene, nodes, edges, context: [...new Set(context)] })
}

function mergedChain(
  versions: Versions,
  rungs: readonly Rung[],
  name: string | undefined,
  marks: Map<string, NodeChange>
): readonly Rung[] {
  const { before, after, pairing } = versions
  const now = after.analysis.catalogue.find(rungs.find(({ spine }) => spine)?.figure.id ?? '')
  const old = now && pairing.twinOf(now)
  // Refinements add places of their own to a lookup's chain.
  if (!now || !old || now.ancestors.length !== rungs.length) return rungs
  const chain = new ChainChanges(versions, { old, now })
  const [ranBefore = [], runs = []] = [old, now].map((start) =>
    (name === undefined ? [] : runOf(start, name)).map((found) => found.chain[found.targetIndex])
  )
  const isFew = chain.blames.size <= MOST_SPELT_OUT
  const isTelling = (rung: Rung, { module }: Ancestor): boolean =>
    !isGenerated(versions, module) && (isFew || rung.chosen === true || rung.figure.origin === 'project' || rung.spine)
  const noted = (rung: Rung, change: NodeChange, word: string | undefined, method = rung.line?.method): Rung => {
    marks.set(rung.figure.id, change)
    const rest = rung.line?.detail.replace(/^hidden( · )?/, '')
    return word === undefined ? rung : { ...rung, line: { method, detail: [word, rest].filter(Boolean).join(' · ') } }
  }

  const current = now.ancestors.flatMap((place, index): Rung[] => {
    const [rung, was] = [rungs[index], chain.kept.get(place)]
    if (!rung) return []
    if (!was) return [noted(rung, 'added', isTelling(rung, place) || rung.line ? 'added' : undefined)]
    const [had, has] = [was, place].map((at) => (name === undefined ? undefined : entryIn(at, name)))
    if (had && !has) return [noted(rung, 'altered', 'removed here', name)]
    if (has && !had) return [noted(rung, 'altered', 'new', name)]
    if (ranBefore.includes(was) && !runs.includes(place)) return [noted(rung, 'altered', 'ran before', name)]
    if (had && has && had.visibility !== has.visibility) return [noted(rung, 'altered', `was ${had.visibility}`, name)]
    return [chain.blames.has(place) ? noted(rung, 'altered', isTelling(rung, place) ? 'moved' : undefined) : rung]
  })

  const indexes = new Map([...chain.kept].map(([place, was]) => [was, now.ancestors.indexOf(place)]))
  const gone = new Map<number, Rung[]>()
  let below = -1
  const isNewUnder = (next: Ancestor | undefined, { host }: Ancestor): boolean =>
    next !== undefined && !chain.kept.has(next) && next.host === pairing.twinOf(host)
  for (const [index, rung] of rungsOf(before.analysis, old.ancestors, 'muted').entries()) {
    const place = old.ancestors[index]
    if (!place) continue
    below = indexes.get(place) ?? below
    const ran = ranBefore.includes(place)
    if (indexes.has(place) || !(ran || isTelling(rung, place))) continue
    // It stands beside the chain, so that no edge of today's passes through it.
    const isHeld = old.ancestors.some((other) => other.module === place.host && indexes.has(other))
    const beside = {
      figure: figureOf(versions, place.module),
      spine: false,
      mark: rung.mark,
      link: isHeld ? rung.link : undefined
    }
    const word = rung.spine ? 'no longer inherited' : 'removed'
    // After what took its place, where the lookup's path need not go round it.
    while (isHeld && isNewUnder(now.ancestors[below + 1], place)) below++
    gone.set(below, [
      ...(gone.get(below) ?? []),
      noted(beside, 'removed', ran ? 'ran before' : word, ran ? name : undefined)
    ])
  }
  return [...(gone.get(-1) ?? []), ...current.flatMap((rung, index) => [rung, ...(gone.get(index) ?? [])])]
}

export function callbackMarks({ versions, changes }: Comparison, plan: Plan): CallbackMarks {
  const { paths, program } = versions.after.analysis
  const own = changes.flatMap((change) =>
    change.kind === 'callback' && change.module === plan.klass && !change.isRoutine && runsEvent(plan, change.name)
      ? change
      : []
  )
  return {
    removed: own.flatMap(({ before, after }) => (after === null ? String(before) : [])),
    changeOf({ label, kind, place }) {
      const change = own.find(({ now }) => {
        const at = paths.place(now?.at)
        return (
          now?.kind === kind && at?.file === place?.file && at?.line === place?.line && labelOf(program, now) === label
        )
      })
      return change && (change.before === null ? 'added' : 'altered')
    }
  }
}

/** On the map, a part is marked if anything in it is. */
export function withChanges({ versions, changes }: Comparison, scene: Scene): Scene {
  const marks = new Map<string, NodeChange>()
  for (const { module, kind } of changes) {
    const { id } = module ? figureOf(versions, holderOf(module)) : {}
    if (id !== undefined) marks.set(id, kind === 'module' ? 'added' : 'altered')
  }
  const changeOf = ({ module = '', members = [] }: SceneNode): NodeChange | undefined =>
    marks.get(module) ?? (members.some((id) => marks.has(id)) ? 'altered' : undefined)
  return { ...scene, nodes: scene.nodes.map((node) => ({ ...node, change: changeOf(node) })) }
}
