/** Says what the changes of one entry are, the most surprising first. */
import type { RModule } from '../../../model/module'
import type { Location } from '../../../syntax/source'
import { plainText, type Sentence } from '../../../text/sentence'
import type { Subject } from '../../requests'
import type { Change, Versions } from '../change'
import { holderOf, isGenerated } from '../generated'
import { groupedBy } from '../groups'
import { occasionOf } from '../occasions'
import { some, SURPRISE, type Phrasing } from './phrasing'
import { phrasingOf } from './wording'

export interface Statement {
  readonly text: Sentence
  readonly subject: Subject
  readonly at: Location | undefined
  readonly surprise: number
}

/** `named` are the modules that the statements are about. */
export function statementsOf(
  versions: Versions,
  speakers: readonly Change[],
  byName: ReadonlyMap<string | null, readonly Change[]>
): { statements: Statement[]; named: ReadonlySet<RModule> } {
  const all = speakers.flatMap((change) => {
    const phrasing = phrasingOf(versions, change, byName.get(change.name) ?? [])
    return phrasing ? [{ change, ...phrasing, surprise: weighed(versions, change, phrasing.surprise) }] : []
  })
  const telling = all.filter(({ surprise }) => surprise > SURPRISE.routine)
  const phrased = telling.length > 0 ? telling : all
  const repeaters = repeatersAmong(phrased)
  const groups = groupedBy(
    phrased.filter(({ change: { module } }) => !module || !repeaters.has(holderOf(module))),
    ({ change: { kind, module }, key }) => (kind === 'module' || !module ? key : `${holderOf(module).id} ${key}`)
  )
  const statements = [...groups.values()].flatMap((group) => {
    const [first] = group
    const items = [...new Map(group.map(({ item }) => [plainText(item), item])).values()]
    if (!first) return []
    // Of the methods that a macro makes, the one that it is named after is the shortest.
    if (first.surprise <= SURPRISE.loses) items.sort((a, b) => plainText(a).length - plainText(b).length)
    const text = first.write(some(items), items.length === 1)
    return {
      text,
      surprise: first.surprise,
      subject: subjectOf(versions, first.change),
      at: lineOf(versions, first.change)
    }
  })
  const named = phrased.flatMap(({ change: { module } }) => (module ? holderOf(module) : []))
  return {
    statements: statements.sort((a, b) => b.surprise - a.surprise),
    named: new Set(named.filter((one) => !repeaters.has(one)))
  }
}

/** Modules that gain the same methods may each have them from another owner, as models have their columns. */
function repeatersAmong(phrased: readonly (Phrasing & { readonly change: Change })[]): Set<RModule> {
  const told: ReadonlySet<string>[] = []
  const repeaters = new Set<RModule>()
  for (const [module, own] of groupedBy(phrased, ({ change: { module } }) => module && holderOf(module))) {
    const isOfTables = own.every(({ surprise }) => surprise === SURPRISE.gains || surprise === SURPRISE.loses)
    const said = own.map(({ key, item }) => key + plainText(item))
    if (module && isOfTables && told.some((other) => said.every((one) => other.has(one)))) repeaters.add(module)
    else told.push(new Set(said))
  }
  return repeaters
}

/** What a gem's upgrade does to the project's own methods comes before what it does among its own. */
function weighed(versions: Versions, change: Change, surprise: number): number {
  const { module, blame, kind } = change
  if (module && isGenerated(versions, module)) return SURPRISE.routine
  const runs = change.kind === 'winner' || change.kind === 'super' ? change.now : []
  const isProjects =
    kind === 'hides' ||
    kind === 'call' ||
    blame.version.isOwn(blame.at) ||
    runs.some(({ body }) => versions.after.isOwn(body.location))
  return isProjects || surprise <= SURPRISE.gains ? surprise : surprise / 2
}

function lineOf({ after }: Versions, change: Change): Location | undefined {
  if (change.kind === 'call') return { ...change.finding, file: after.analysis.paths.absolute(change.finding.file) }
  if (change.kind === 'hides') return change.winner.body.location
  const { module, blame } = change
  if (blame.version === after && blame.at) return blame.at
  return module && after.has(module) ? after.analysis.homeOf(module) : undefined
}

/** What shows a change best. It is in the new version. */
function subjectOf({ after }: Versions, change: Change): Subject {
  if (change.kind === 'call') return change.finding.subject ?? { kind: 'overview' }
  const { module, name, kind } = change
  if (!module || (kind === 'module' && change.after === null)) return { kind: 'overview' }
  const { catalogue } = after.analysis
  const occasion = change.kind === 'callback' && occasionOf(after.analysis, change)
  if (occasion) return occasion
  if (name === null || kind === 'callback') return { kind: 'module', module: catalogue.idOf(holderOf(module)) }
  return { kind: 'method', module: catalogue.idOf(module), name }
}
