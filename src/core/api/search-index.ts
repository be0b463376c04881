import fuzzysort, { type KeyResult, type SnapshotKey } from 'fuzzysort'
import { ownEntries, type MethodEntry } from '../model/methods'
import { RModule } from '../model/module'
import { keptWithModel, type Analysis } from './analysis'

export interface Named<Item> {
  readonly text: string
  readonly item: Item
}

/** In shards, each small enough to be prepared between two clicks. */
type Index<Item> = readonly SnapshotKey<Named<Item>>[]

export const THRESHOLD = 0.2
const SHARD_SIZE = 2500

/** No shard mixes two lists, so that the many names of gems can't crowd out the project's. */
function indexOf<Item>(...lists: Named<Item>[][]): Index<Item> {
  return lists.flatMap((list) =>
    Array.from({ length: Math.ceil(list.length / SHARD_SIZE) }, (_, shard) =>
      fuzzysort.snapshot(list.slice(shard * SHARD_SIZE, (shard + 1) * SHARD_SIZE), { key: 'text' })
    )
  )
}

/** The best `limit` matches of each shard. */
export function matching<Item>(index: Index<Item>, query: string, limit: number): KeyResult<Named<Item>>[] {
  return index.flatMap((shard) => fuzzysort.go(query, shard, { threshold: THRESHOLD, limit }))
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
      if (entry.body && !table.get(entry.name)?.push(entry)) table.set(entry.name, [entry])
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
    for (const shard of index) {
      yield
      matching([shard], 'e', 1)
    }
  }
}
