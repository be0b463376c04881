import fuzzysort, { type SnapshotKey } from 'fuzzysort'
import { firstEntry, ownEntries, type MethodEntry } from '../../model/methods'
import { RModule } from '../../model/module'
import { methodName } from '../../model/names'
import { kept, type Analysis } from '../analysis'
import type { Answers, Origin, SearchResult } from '../answers'
import { baseName } from '../paths'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { bodyLocation } from './model-report'

interface Named<Item> {
  readonly text: string
  readonly item: Item
}

/** A match, which becomes a result only if it ranks high enough. */
interface Candidate {
  readonly score: number
  readonly result: () => SearchResult
}

const DEFAULT_LIMIT = 40
/** How many classes the part before `#` or `.` may mean. */
const RECEIVERS = 4
const DEFINERS_OF_A_NAME = 12
const BONUS: Readonly<Record<Origin, number>> = { project: 0.15, builtin: 0.02, gem: 0 }
const PRIVATE_PENALTY = 0.1
const MATCHING = { threshold: 0.2 }

function index<Item>(items: readonly Named<Item>[]): SnapshotKey<Named<Item>> {
  return fuzzysort.snapshot(items, { key: 'text' })
}

/** The project's modules are searched apart, so that a gem's many can't crowd them out. */
const moduleIndexes = kept(({ model, catalogue }) => {
  const named = model.modules.flatMap((item) =>
    item.name !== undefined && catalogue.idOf(item) === item.name ? { text: item.name, item } : []
  )
  return [true, false].map((own) => index(named.filter(({ item }) => (catalogue.originOf(item) === 'project') === own)))
})

const methodIndexes = kept(({ model, paths }) => {
  const tables = [new Map<string, MethodEntry[]>(), new Map<string, MethodEntry[]>()]
  for (const module of model.modules) {
    if (module.attached && !(module.attached instanceof RModule) && module.attached !== model.main) continue
    for (const entry of ownEntries(module)) {
      const table = entry.body && tables[paths.isOwn(entry.body.location?.file) ? 0 : 1]
      if (table && !table.get(entry.name)?.push(entry)) table.set(entry.name, [entry])
    }
  }
  return tables.map((table) => index([...table].map(([text, item]) => ({ text, item }))))
})

const fileIndex = kept(({ program, paths }) =>
  index(program.workspace.projectFiles.map((item) => ({ text: paths.relative(item), item })))
)

/** Builds the indexes, one at a time. */
export function* prepareSearch(analysis: Analysis): Iterable<void> {
  for (const find of [modulesLike, methodsLike, filesLike]) {
    find(analysis, 'e', 1)
    yield
  }
}

export async function search(project: Project, request: Requests['search']): Promise<Answers['search']> {
  const analysis = await project.analysis(request.tests)
  const { limit = DEFAULT_LIMIT } = request
  const query = request.query.trim().replace(/^::/, '')
  if (query === '') return []
  const [, receiver, separator, name = ''] = /^([^#./]*)([#.])(.*)$/.exec(query) ?? []
  const candidates =
    receiver === undefined
      ? [...modulesLike(analysis, query, limit), ...methodsLike(analysis, query, limit)]
      : receiver === ''
        ? methodsLike(analysis, name, limit)
        : methodsOf(analysis, receiver, separator === '.', name, limit)
  return [...candidates, ...filesLike(analysis, query, limit)]
    .sort((a, b) => b.score - a.score)
    .slice(0, limit)
    .map(({ result }) => result())
}

function modulesLike(analysis: Analysis, query: string, limit: number): (Candidate & Named<RModule>)[] {
  const { catalogue, paths } = analysis
  return moduleIndexes(analysis)
    .flatMap((modules) => fuzzysort.go(query, modules, { ...MATCHING, limit }))
    .map(({ obj, score, indexes }) => {
      const { id, origin } = catalogue.ref(obj.item)
      const matches = [...indexes]
      const result = (): SearchResult => {
        const place = paths.place(analysis.homeOf(obj.item))
        const [kind, subject] = [obj.item.isClass ? 'class' : 'module', { kind: 'module', module: id }] as const
        return { kind, label: obj.text, matches, detail: whereabouts(analysis, place), origin, subject, place }
      }
      return { ...obj, score: score + BONUS[origin] + (/^\p{Lu}/u.test(query) ? 0.05 : -0.02), result }
    })
}

function methodsLike(analysis: Analysis, query: string, limit: number): Candidate[] {
  return methodIndexes(analysis)
    .flatMap((names) => fuzzysort.go(query, names, { ...MATCHING, limit }))
    .flatMap(({ obj, score, indexes }) =>
      obj.item
        .slice(0, DEFINERS_OF_A_NAME)
        .map((entry) => methodCandidate(analysis, entry.owner, entry, score, [], [...indexes]))
    )
}

/** For `Issue#save`: all that the class answers to, inherited methods too. */
function methodsOf(
  analysis: Analysis,
  receiver: string,
  classSide: boolean,
  query: string,
  limit: number
): Candidate[] {
  const receivers = modulesLike(analysis, receiver, RECEIVERS)
    .sort((a, b) => b.score - a.score)
    .slice(0, RECEIVERS)
  return receivers.flatMap(({ item, text, score }) => {
    const start = classSide ? analysis.model.singletonOf(item) : item
    const before = [...(fuzzysort.single(receiver, text)?.indexes ?? [])]
    const names = [...new Set(start.ancestors.flatMap(({ module }) => [...module.methods.keys()]))]
    const matches =
      query === ''
        ? names.slice(0, limit).map((target) => ({ target, score: 1, indexes: [] }))
        : fuzzysort.go(query, names, { ...MATCHING, limit: limit * 4 })
    return matches.flatMap(({ target, score: nameScore, indexes }) => {
      const entry = firstEntry(start.ancestors, target)?.entry
      return entry ? methodCandidate(analysis, start, entry, score * nameScore, before, [...indexes]) : []
    })
  })
}

function methodCandidate(
  analysis: Analysis,
  start: RModule,
  entry: MethodEntry,
  score: number,
  inReceiver: readonly number[],
  inName: readonly number[]
): Candidate {
  const { model, catalogue, paths } = analysis
  const at = bodyLocation(entry)
  const origin = at === undefined ? 'builtin' : paths.isOwn(at.file) ? 'project' : 'gem'
  const result = (): SearchResult => {
    const label = methodName(model, start, entry.name)
    const place = paths.place(at)
    return {
      kind: 'method',
      label,
      matches: [...inReceiver, ...inName.map((at) => at + label.length - entry.name.length)],
      detail: entry.owner === start ? whereabouts(analysis, place) : `from ${catalogue.ref(entry.owner).name}`,
      origin,
      subject: { kind: 'method', module: catalogue.idOf(start), name: entry.name },
      place
    }
  }
  const isFarOff = origin !== 'project' && entry.visibility === 'private'
  return { score: score + BONUS[origin] - (isFarOff ? PRIVATE_PENALTY : 0), result }
}

function filesLike(analysis: Analysis, query: string, limit: number): Candidate[] {
  return fuzzysort.go(query, fileIndex(analysis), { ...MATCHING, limit }).map(({ obj: { text }, score, indexes }) => {
    const place = { file: text, line: 1, column: 1 }
    const result: SearchResult = {
      kind: 'file',
      label: text,
      matches: [...indexes],
      detail: '',
      origin: 'project',
      place
    }
    return { score: score + (/\/|\.e?rb$/.test(query) ? 0.4 : 0.1), result: () => result }
  })
}

function whereabouts({ paths }: Analysis, place: SearchResult['place']): string {
  if (!place) return 'built in'
  const path = paths.absolute(place.file)
  if (paths.isOwn(path)) return `${place.file}:${place.line}`
  return [paths.gemOf(path), `${baseName(path)}:${place.line}`].filter(Boolean).join(' · ')
}
