import { cached } from '../../cached'
import { kept } from '../analysis'
import type { Answers } from '../answers'
import type { DiffEntry, ReportedChange } from '../answers/diff'
import { baseOf } from '../compare/base'
import type { Change, Versions } from '../compare/change'
import { compareModels, versionsOf } from '../compare/comparison'
import { entriesOf, type Entry } from '../compare/entries'
import { comparedFiles, newFailures } from '../compare/failures'
import { notesOn } from '../compare/notes'
import { sentenceOf } from '../phrases'
import type { Project } from '../project'
import type { Requests } from '../requests'

export interface Comparison {
  readonly label: string
  readonly old: Project
  readonly versions: Versions
  /** Those of the model: not the calls that fail. */
  readonly changes: readonly Change[]
}

/** Each holds a whole program, so only the latest is kept. */
const latestOf = kept(() => new Map<string, Promise<Comparison>>())

export async function comparisonWith(project: Project, base: string, tests: boolean | undefined): Promise<Comparison> {
  const analysis = await project.analysis(tests)
  const latest = latestOf(analysis)
  if (!latest.has(base)) latest.clear()
  const comparison = cached(latest, base, async () => {
    const { label, old } = await baseOf(project, base)
    const versions = versionsOf(await old.analysis(tests), analysis)
    return { label, old, versions, changes: compareModels(versions) }
  })
  comparison.catch(() => latest.clear())
  return comparison
}

export async function diff(project: Project, request: Requests['diff']): Promise<Answers['diff']> {
  const { base, modelOnly, tests = project.options.tests } = request
  // A wrong name is refused before anything is loaded, and a branch that has moved is followed.
  const { old } = await baseOf(project, base)
  const latest = latestOf(await project.analysis(tests))
  if ((await latest.get(base))?.old !== old) latest.clear()
  const { label, versions, changes, ...compared } = await comparisonWith(project, base, tests)
  const failures = modelOnly ? [] : await newFailures(versions, [compared.old, project], changes, tests)
  const entries = entriesOf(versions, [...changes, ...failures]).filter(({ statements }) => statements.length > 0)
  return {
    base: label,
    unchecked: modelOnly
      ? comparedFiles(versions.after.analysis).map((path) => project.paths.relative(path))
      : undefined,
    changes: entries.flatMap((entry, index) => entry.changes.map((one) => reported(versions, one, entry, index))),
    entries: entries.map((entry) => told(project, entry)),
    notes: notesOn(versions, changes)
  }
}

export async function bases(project: Project): Promise<Answers['bases']> {
  return (await (await project.options.bases?.())?.suggest(project.workspace)) ?? []
}

function reported({ after: names }: Versions, change: Change, entry: Entry, index: number): ReportedChange {
  const { kind, module, name, before, after, certain } = change
  const { file, line } = change.kind === 'call' ? change.finding : (entry.lines.get(change) ?? entry.heading)
  const source = entry.inheritedFrom.get(change)
  return {
    ...{ kind, module: module ? names.nameOf(module) : null, name, before, after, file, line, certain },
    ...{ inheritedFrom: source ? names.nameOf(source) : null, entry: index }
  }
}

function told({ paths }: Project, { heading, lines, statements, also }: Entry): DiffEntry {
  return {
    ...heading,
    otherLines: [...new Set(lines.values())].filter((one) => one !== heading).map(({ file, line }) => ({ file, line })),
    statements: statements.map(({ text, subject, at }) => ({
      text: sentenceOf(paths, text),
      subject,
      place: paths.place(at)
    })),
    also
  }
}
