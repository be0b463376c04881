import { append } from '../cached'
import fuzzysort, { type KeyResult, type SnapshotKey } from 'fuzzysort'
import { ownEntries, type MethodEntry } from '../model/methods'
import { RModule } from '../model/module'
import { keptWithModel, type Analysis } from './analysis'

export interface Named<Item> {
  readonly text: string
  readonly item: Item
}

/** Few enough names to be prepared between two clicks. */
interface Shard<Item> {
  readonly names: SnapshotKey<Named<Item>>
  /** The length of its shortest name. */
  readonly shortest: number
}

/** Lists that are searched apart, so that the many names of gems can't crowd out the project's. */
type Index<Item> = readonly (readonly Shard<Item>[])[]

export const THRESHOLD = 0.2
const SHARD_SIZE = 1000

function indexOf<Item>(...lists: Named<Item>[][]): Index<Item> {
  return lists.map((list) => {
    list.sort((a, b) => a.text.length - b.text.length)
    return Array.from({ length: Math.ceil(list.length / SHARD_SIZE) }, (_, shard) => {
      const part = list.slice(shard * SHARD_SIZE, (shard + 1) * SHARD_SIZE)
      return { names: fuzzysort.snapshot(part, { key: 'text' }), shortest: part[0]?.text.length ?? 0 }
    })
  })
}

export interface Match<Item> {
  readonly score: number
  readonly found: KeyResult<Named<Item>>
}

/** The best `limit` matches of each list. */
export function matching<Item>(index: Index<Item>, query: string, limit: number): Match<Item>[] {
  return index.flatMap((shards) => {
    let best: Match<Item>[] = []
    for (const { names, shortest } of shards) {
      const least = best[limit - 1]?.score
      if (least !== undefined && least > bestScore(query, shortest)) break
      // Only without a threshold does fuzzysort skip what cannot be among the best.
      for (const found of fuzzysort.go(query, names, { threshold: 0, limit })) {
        const { score } = found
        if (score < (least ?? THRESHOLD)) break
        best.push({ score, found })
      }
      best = best.sort((a, b) => b.score - a.score).slice(0, limit)
    }
    return best
  })
}

/** A name scores highest if the query is its first word, and the lower the longer it is. */
function bestScore(query: string, length: number): number {
  return length <= query.length + 1 ? 1 : (fuzzysort.single(query, `${query}_`.padEnd(length, 'x'))?.score ?? 1)
}

export const moduleIndex = keptWithModel(({ model, catalogue }) => {
  const named = model.modules
    .filter((module) => catalogue.ownsItsName(module))
    .map((item) => ({ text: item.name ?? '', item }))
  const isOwn = ({ item }: Named<RModule>): boolean => catalogue.originOf(item) === 'project'
  return indexOf(
    named.filter(isOwn),
    named.filter((entry) => !isOwn(entry))
  )
})

/** Each name once, with the methods that have it. */
export const methodIndex = keptWithModel(({ model, paths }) => {
  const [own, others] = [new Map<string, MethodEntry[]>(), new Map<string, MethodEntry[]>()]
  for (const module of model.modules) {
    if (module.attached && !(module.attached instanceof RModule) && module.attached !== model.main) continue
    for (const entry of ownEntries(module)) {
      const table = paths.isOwn(entry.body?.location?.file) ? own : others
      if (entry.body) append(table, entry.name, entry)
    }
  }
  return indexOf(...[own, others].map((table) => [...table].map(([text, item]) => ({ text, item }))))
})

export const fileIndex = keptWithModel(({ program, paths }) =>
  indexOf(program.workspace.projectFiles.map((item) => ({ text: paths.relative(item), item })))
)

export function* prepareSearch(analysis: Analysis): Generator<void> {
  for (const indexFor of [moduleIndex, methodIndex, fileIndex]) {
    const index: Index<unknown> = indexFor(analysis)
    for (const shard of index.flat()) {
      // Queries of one, two and more letters each have code of their own, which this gets compiled.
      for (const query of ['e', 'es', 'est']) yield void matching([[shard]], query, 1)
    }
  }
}
