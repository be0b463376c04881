import fuzzysort from 'fuzzysort'
import { firstEntry, type MethodEntry } from '../../model/methods'
import type { RModule } from '../../model/module'
import { methodName } from '../../model/names'
import { kept, type Analysis } from '../analysis'
import type { Answers, Origin, SearchResult } from '../answers'
import { baseName } from '../paths'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { fileIndex, matching, methodIndex, moduleIndex, THRESHOLD, type Named } from '../search-index'
import { bodyLocation } from './model-report'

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
/** A name that is typed in full comes before all that merely start with it, wherever it is from. */
const EXACT_BONUS = 0.2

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
  return matching(moduleIndex(analysis), query, limit).map(({ score, found: { obj, indexes } }) => {
    const origin = catalogue.originOf(obj.item)
    const matches = [...indexes]
    const result = (): SearchResult => {
      const id = catalogue.idOf(obj.item)
      const place = paths.place(analysis.homeOf(obj.item))
      const [kind, subject] = [obj.item.isClass ? 'class' : 'module', { kind: 'module', module: id }] as const
      return { kind, label: obj.text, matches, detail: whereabouts(analysis, place), origin, subject, place }
    }
    return {
      ...obj,
      score: score + exactness(query, obj.text) + BONUS[origin] + (/^\p{Lu}/u.test(query) ? 0.05 : -0.02),
      result
    }
  })
}

function methodsLike(analysis: Analysis, query: string, limit: number): Candidate[] {
  return matching(methodIndex(analysis), query, limit).flatMap(({ score, found: { obj, indexes } }) =>
    obj.item
      .slice(0, DEFINERS_OF_A_NAME)
      .map((entry) =>
        methodCandidate(analysis, entry.owner, entry, score + exactness(query, obj.text), [], [...indexes])
      )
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
    const names = namesAnsweredBy(analysis, start)
    const matches =
      query === ''
        ? names.slice(0, limit).map((target) => ({ target, score: 1, indexes: [] }))
        : fuzzysort.go(query, names, { threshold: 0, limit: limit * 4 }).filter(({ score }) => score >= THRESHOLD)
    return matches.flatMap(({ target, score: nameScore, indexes }) => {
      const entry = firstEntry(start.ancestors, target)?.entry
      return entry
        ? methodCandidate(analysis, start, entry, score * nameScore + exactness(query, target), before, [...indexes])
        : []
    })
  })
}

const recentNames = kept(() => new Map<RModule, readonly string[]>())

/** Each further letter asks about the same few receivers. */
function namesAnsweredBy(analysis: Analysis, start: RModule): readonly string[] {
  const recent = recentNames(analysis)
  const known = recent.get(start)
  if (known) return known
  if (recent.size >= 10 * RECEIVERS) recent.clear()
  const all = new Set<string>()
  for (const { module } of start.ancestors) for (const name of module.methods.keys()) all.add(name)
  const names = [...all]
  recent.set(start, names)
  return names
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
  return matching(fileIndex(analysis), query, limit).map(({ score, found: { obj, indexes } }) => {
    const { text } = obj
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

function exactness(query: string, name: string): number {
  return query.length > 1 && query.toLowerCase() === name.toLowerCase() ? EXACT_BONUS : 0
}

function whereabouts({ paths }: Analysis, place: SearchResult['place']): string {
  if (!place) return 'built in'
  const path = paths.absolute(place.file)
  if (paths.isOwn(path)) return `${place.file}:${place.line}`
  return [paths.gemOf(path), `${baseName(path)}:${place.line}`].filter(Boolean).join(' · ')
}
