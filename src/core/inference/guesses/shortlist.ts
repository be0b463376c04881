/** Where a name has very many methods, weighing them all for each call would take the square of the project's size. */
import { cached } from '../../cached'
import { constantScope } from '../../model/constants'
import { RModule } from '../../model/module'
import type { Candidate } from './candidates'
import { wordsOfModule } from './clues'
import { standingOf, type Question } from './evidence'

/** Up to so many methods of a name are all weighed. */
const MOST_WEIGHED = 250
/** How many are taken on their standing alone, and how many for each thing that they share with the call. */
const [LEADERS, MOST_ALIKE] = [60, 30]
/** A name that more modules have than this points at no candidate in particular. */
const MOST_HOLDERS = 50

/** The places of the candidates that have each trait, those of the best standing first. */
interface Index {
  readonly leaders: readonly number[]
  readonly byTrait: ReadonlyMap<unknown, readonly number[]>
}

const indexes = new WeakMap<readonly Candidate[], Index>()

/** The file, and the folders around it that are near enough to count. */
function placesOf(file: string | undefined): string[] {
  const parts = file?.split('/') ?? []
  return [0, 1, 2, 3].flatMap((up) => (parts.length > up + 1 ? parts.slice(0, parts.length - up).join('/') : []))
}

function traitsOf({ self, found }: Candidate): unknown[] {
  const [start] = self.starts
  const module = start.attached instanceof RModule ? start.attached : start
  const words = [...wordsOfModule(start), ...wordsOfModule(found.entry.owner)]
  return [
    ...placesOf(found.body.location?.file),
    ...words,
    module,
    start,
    module.namespace,
    start.attached && CLASS_SIDE
  ]
}

const CLASS_SIDE = Symbol('class side')

function indexOf(candidates: readonly Candidate[]): Index {
  const ranked = candidates
    .map((one, place) => ({ one, place, points: standingOf(one) }))
    .sort((a, b) => b.points - a.points)
  const byTrait = new Map<unknown, number[]>()
  for (const { one, place } of ranked) {
    for (const trait of new Set(traitsOf(one))) {
      const alike = cached(byTrait, trait, () => [])
      if (alike.length < MOST_ALIKE) alike.push(place)
    }
  }
  return { leaders: ranked.slice(0, LEADERS).map(({ place }) => place), byTrait }
}

/** Those that any evidence may speak for, in their own order. */
export function shortlist(
  { engine, env, words, named, calls }: Question,
  candidates: readonly Candidate[]
): readonly Candidate[] {
  if (candidates.length <= MOST_WEIGHED) return candidates
  const { leaders, byTrait } = cached(indexes, candidates, () => indexOf(candidates))
  const answering = calls.map((name) => engine.model.holdersOf(name)).filter(({ length }) => length <= MOST_HOLDERS)
  const traits = [
    ...placesOf(env.source.path),
    ...words,
    ...named,
    ...answering.flat(),
    constantScope(env.lexical),
    CLASS_SIDE
  ]
  const places = new Set([...leaders, ...traits.flatMap((trait) => byTrait.get(trait) ?? [])])
  return [...places].sort((a, b) => a - b).flatMap((place) => candidates[place] ?? [])
}
