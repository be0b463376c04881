/** The questions about what is where in a file. */
import { diffArrays } from 'diff'
import type { Answers, FilePath } from '../answers'
import { ApiError } from '../error'
import type { Project } from '../project'
import type { CallSubject, ConstantSubject, Requests, Subject } from '../requests'
import { lengthOf, locationOf, nothingAt, sitesAt, sitesIn, subjectOf, type Site } from '../sites'

export async function spans(project: Project, { file, tests }: Requests['spans']): Promise<Answers['spans']> {
  // The sites are the same in both layers, so a test file's need not wait for the tests to load.
  const sites = sitesIn(await project.analysis(tests), file)
  return sites
    .filter((site, index) => site.start !== sites[index - 1]?.start)
    .map((site) => {
      const { line, column } = locationOf(site)
      return { kind: site.kind, line, column, length: lengthOf(site), name: site.name }
    })
}

/** With no column: the calls on the line, or its constants if it has none. */
export async function subjectsAt(
  project: Project,
  { file, line, column }: { file: FilePath; line: number; column: number | undefined },
  tests: boolean | undefined
): Promise<Subject[]> {
  const analysis = await project.analysisOf(project.paths.absolute(file), tests)
  const onLine = sitesIn(analysis, file).filter((site) => locationOf(site).line === line)
  const calls = onLine.filter(({ kind }) => kind === 'call')
  const sites = column === undefined ? (calls.length > 0 ? calls : onLine) : sitesAt(onLine, { file, line, column })
  if (sites.length > 0) return sites.map((site) => subjectOf(analysis, site))
  if (column === undefined) throw new ApiError('unknown-target', `There is no call or constant at ${file}:${line}.`)
  const error = nothingAt('call or constant', { file, line, column })
  const others = onLine.map((site) => `${site.name} at column ${locationOf(site).column}`)
  throw others.length > 0 ? new ApiError(error.code, `${error.message} That line has ${others.join(', ')}.`) : error
}

export async function relocate(
  project: Project,
  { subject, tests }: Requests['relocate']
): Promise<Answers['relocate']> {
  switch (subject.kind) {
    case 'overview':
      return subject
    case 'module':
    case 'method':
      return (await project.analysis(tests)).catalogue.find(subject.module) ? subject : null
    case 'call':
    case 'constant':
      return relocateSite(project, subject, tests)
  }
}

async function relocateSite(
  project: Project,
  subject: CallSubject | ConstantSubject,
  tests: boolean | undefined
): Promise<Subject | null> {
  const path = project.paths.absolute(subject.file)
  const analysis = await project.analysisOf(path, tests)
  const text = analysis.program.parsed(path)?.source.text
  if (text === undefined) return null
  const sites = sitesIn(analysis, subject.file).filter(({ kind }) => kind === subject.kind)
  const before = (project.previousTexts.get(path) ?? text).split('\n')
  const written = [...(before[subject.line - 1] ?? '')].slice(subject.column - 1).join('')
  const name = (subject.kind === 'call' ? subject.name : undefined) ?? /^[\p{L}\p{N}_]+[?!]?/u.exec(written)?.[0]

  const { first, last } = linesNow(before, text.split('\n'), subject.line)
  const isWithin = (site: Site): boolean => first <= locationOf(site).line && locationOf(site).line <= last
  const offBy = (site: Site): number =>
    Math.abs(locationOf(site).line - first) * 1000 + Math.abs(locationOf(site).column - subject.column)
  const namesakes = sites.filter((site) => site.name === name).sort((a, b) => offBy(a) - offBy(b))
  // The same name on the same line; else whatever was typed over it; else the only one left, which was moved.
  const [typedOver] = first === last ? sitesAt(sites.filter(isWithin), { ...subject, line: first }) : []
  const site = namesakes.find(isWithin) ?? typedOver ?? (namesakes.length === 1 ? namesakes[0] : undefined)
  return site ? { ...subject, ...subjectOf(analysis, site) } : null
}

/** Where a line is after an edit: one line if it was kept, else those that replaced it and its neighbours. */
function linesNow(before: string[], after: string[], line: number): { first: number; last: number } {
  const changes = diffArrays(before, after, { maxEditLength: 2000 }) ?? []
  let [old, now] = [1, 1]
  for (const [index, { added, removed, count }] of changes.entries()) {
    if (!added && line < old + count) {
      if (!removed) return { first: now + line - old, last: now + line - old }
      const next = changes[index + 1]
      return { first: now, last: now + (next?.added ? next.count : 0) - 1 }
    }
    if (!added) old += count
    if (!removed) now += count
  }
  return { first: 1, last: after.length }
}
