/** Compares what each name runs on one module. Only the names that a changed table or ancestor holds can differ. */
import { superPath } from '../../lookup'
import { firstEntry, NOW, search, type Found } from '../../model/methods'
import type { Ancestor, RModule } from '../../model/module'
import { awaitedChange, resolve } from '../../model/resolve'
import type { ChainChanges } from './chains'
import type { Change, Pair, Run, Versions } from './change'
import type { TableChanges } from './tables'
import { likeliest, type Blame, type Version } from './version'

export interface Scope {
  readonly versions: Versions
  /** For a module of either version; undefined if the other lacks it. */
  readonly tableOf: (module: RModule) => TableChanges | undefined
  /** Whether a change among gems alone is worth telling. */
  readonly isMentioned: (name: string) => boolean
}

export function compareLookups(scope: Scope, pair: Pair, chain: ChainChanges): Change[] {
  const names = new Set<string>()
  const add = (some: Iterable<string>): void => {
    for (const name of some) names.add(name)
  }
  for (const { module } of chain.blames.keys()) add(module.methods.keys())
  const tables = pair.now.ancestors.flatMap(({ module }) => scope.tableOf(module) ?? [])
  for (const { blames } of tables) add(blames.keys())
  if (names.size === 0) return []
  const aliases = tables.flatMap((table) => table.aliases)
  // `super` may lead from alias to alias, and an alias's place to go on from may itself have moved.
  for (let known = 0; known < names.size;) {
    known = names.size
    for (const { name, originalName, originalOwner } of aliases) {
      const hasMoved = (): boolean => [...chain.blames.keys()].some(({ module }) => module === originalOwner)
      if (names.has(originalName) || hasMoved()) names.add(name)
    }
  }
  return [...names].flatMap((name) => compareName(scope, pair, chain, name))
}

export function runOf(start: RModule, name: string): Run {
  const first = search(start.ancestors, name)
  return first ? [first, ...superPath(first, NOW).map(({ found }) => found)] : []
}

/** The owners of the bodies that run, after the winner. A change of visibility leads on as `super` does. */
function reachedBy(run: Run): RModule[] {
  return run.flatMap(({ entry, target }, index) => (index > 0 || target !== entry ? [target.owner] : []))
}

function compareName(scope: Scope, pair: Pair, chain: ChainChanges, name: string): Change[] {
  const { before, after, pairing } = scope.versions
  const [old, now] = [runOf(pair.old, name), runOf(pair.now, name)]
  const isSame = (one: RModule | undefined, other: RModule | undefined): boolean =>
    one ? other !== undefined && pairing.twinOf(one) === other : other === undefined
  const [from, to] = [reachedBy(old), reachedBy(now)]
  const hasNewWinner = !isSame(old[0]?.entry.owner, now[0]?.entry.owner)
  const hasNewSupers =
    old.length > 0 && now.length > 0 && (from.length !== to.length || from.some((one, at) => !isSame(one, to[at])))
  if (!hasNewWinner && !hasNewSupers) return newlyHidden(scope, pair, chain, old, now)

  const blame = blameFor(scope, pair, chain, name, old, now)
  const isOwn = (version: Version, run: Run): boolean => run.some(({ body }) => version.isOwn(body.location))
  if (!blame.version.isEdited(blame.at) && !isOwn(before, old) && !isOwn(after, now) && !scope.isMentioned(name))
    return []
  const common = { module: pair.now, name, old, now, blame, certain: isSure(pair.old, name) && isSure(pair.now, name) }
  const winnerOf = (version: Version, [first]: Run): string | null => (first ? version.nameOf(first.entry.owner) : null)
  const changes: Change[] = []
  if (hasNewWinner)
    changes.push({ kind: 'winner', ...common, before: winnerOf(before, old), after: winnerOf(after, now) })
  if (hasNewSupers) {
    const [olds, news] = [from.map((one) => before.nameOf(one)), to.map((one) => after.nameOf(one))]
    changes.push({ kind: 'super', ...common, before: olds, after: news })
  }
  return changes
}

function isSure(start: RModule, name: string): boolean {
  const resolution = resolve({ start, name, access: 'any' })
  const { complete, conditional, stop } = resolution
  return complete && (!conditional || stop?.entry.exhaustive === true) && !awaitedChange(resolution)
}

/** Why a place, or its entry for a name, is not as in the other version. */
function blameAt(scope: Scope, chain: ChainChanges, place: Ancestor | undefined, name: string): Blame | undefined {
  if (!place) return undefined
  const isKept = chain.kept.has(place) || [...chain.kept.values()].includes(place)
  return (isKept ? scope.tableOf(place.module)?.blames.get(name) : undefined) ?? chain.blames.get(place)
}

/** Looks where the two runs part: at the stops themselves, and then at the last method that both ran. */
function blameFor(scope: Scope, pair: Pair, chain: ChainChanges, name: string, old: Run, now: Run): Blame {
  const { pairing, after } = scope.versions
  const stopsOf = (start: RModule, run: Run): { place: Ancestor | undefined; name: string }[] => {
    const stop = run.length === 0 ? firstEntry(start.ancestors, name) : undefined
    if (stop) return [{ place: start.ancestors[stop.index], name }]
    return run.flatMap(({ index, targetIndex, entry }) =>
      [...new Set([index, targetIndex])].map((at) => ({ place: start.ancestors[at], name: entry.name }))
    )
  }
  const [olds, news] = [stopsOf(pair.old, old), stopsOf(pair.now, now)]
  let parting = news.findIndex(({ place }, at) => {
    const was = olds[at]?.place
    return !place || !was || pairing.twinOf(place.module) !== was.module
  })
  if (parting < 0) parting = news.length
  const suspects = [news[parting], olds[parting], ...news.slice(0, parting).reverse()]
  const [first = after.blameLine(undefined), ...others] = suspects.flatMap(
    (stop) => (stop && blameAt(scope, chain, stop.place, stop.name)) ?? []
  )
  return likeliest(first, ...others)
}

/** The project's method runs as it did, but there is now one above it that it keeps from running. */
function newlyHidden(scope: Scope, pair: Pair, chain: ChainChanges, old: Run, now: Run): Change[] {
  const { after } = scope.versions
  const beyond = (last: Found | undefined): Found | undefined =>
    last && search(last.chain, last.target.name, last.targetIndex + 1)
  const [winner, hidden] = [now.at(-1), beyond(now.at(-1))]
  if (!winner || !hidden || beyond(old.at(-1)) || !after.isOwn(winner.body.location)) return []
  const { name } = winner.entry
  const blame = blameAt(scope, chain, hidden.chain[hidden.index], name) ?? after.blame(hidden.entry.cause)
  const names = { name, before: null, after: after.nameOf(hidden.entry.owner) }
  return [{ kind: 'hides', module: pair.now, ...names, winner, hidden, blame, certain: !hidden.entry.conditional }]
}
