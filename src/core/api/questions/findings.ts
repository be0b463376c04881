import { cached } from '../../cached'
import { checkFile, plainText, settled, type Charge, type Checked, type Finding as Found } from '../../lookup'
import { kept, type Analysis } from '../analysis'
import type { Answers, Coverage, Finding } from '../answers'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { callSubject, groundsOf, subjectOf } from '../sites'

/** A finding that holds nothing of its program. */
type Kept = Charge & Pick<Finding, 'severity' | 'length' | 'subject' | 'cleaning'>

const MOST_MODULES = 3
const checkedByFile = kept(() => new Map<string, Checked<Kept>>())

export async function findings(project: Project, { file, tests }: Requests['findings']): Promise<Answers['findings']> {
  const { paths } = project
  if (file === undefined) return told(project, await checkAll(project, tests))
  const path = paths.absolute(file)
  if (!paths.isOwn(path)) return []
  return told(project, await settleAll(project, [check(await project.analysisOf(path, tests), path)]))
}

export async function checkReport(
  project: Project,
  { tests }: Requests['checkReport']
): Promise<Answers['checkReport']> {
  const all = await checkAll(project, tests)
  return {
    findings: told(project, all).map(({ rule, severity, file, line, column, name, message }) => {
      return { rule, severity, file, line, column, name, message }
    }),
    coverage: coverageOf(all)
  }
}

function commonestFirst<Key>(keys: readonly Key[]): [Key, number][] {
  const counts = new Map<Key, number>()
  for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1)
  return [...counts].sort((a, b) => b[1] - a[1])
}

function coverageOf(all: readonly Checked<Kept>[]): Coverage {
  const total = all.reduce((sum, { calls }) => sum + calls, 0)
  const met = all.flatMap(({ obstacles }) => obstacles)
  const obstacles = commonestFirst(met.map(({ reason }) => reason)).map(([reason, calls]) => {
    const modules = commonestFirst(met.flatMap((one) => (one.reason === reason && one.module) || []))
    return { reason, calls, modules: modules.slice(0, MOST_MODULES).map(([name]) => name) }
  })
  return { calls: total, judged: total - met.length, obstacles }
}

async function checkAll(project: Project, tests: boolean | undefined): Promise<Checked<Kept>[]> {
  const { workspace, options } = project
  const all = new Map<string, Checked<Kept>>()
  await project.visitByLayer(tests, (analysis, path) => {
    options.onProgress?.({ stage: 'inferring', done: all.size, total: workspace.projectFiles.length, file: path })
    all.set(path, check(analysis, path))
  })
  return settleAll(
    project,
    workspace.projectFiles.flatMap((path) => all.get(path) ?? [])
  )
}

function check(analysis: Analysis, path: string): Checked<Kept> {
  return cached(checkedByFile(analysis), path, () => {
    const checked = checkFile(groundsOf(analysis), path)
    const keep = (finding: Found): Kept => {
      const { site: _site, resolution: _resolution, ...plain } = finding
      return { ...plain, subject: subjectFor(analysis, finding) }
    }
    return { ...checked, findings: checked.findings.map(keep) }
  })
}

async function settleAll(project: Project, all: readonly Checked<Kept>[]): Promise<Checked<Kept>[]> {
  const testsLayer = await project.analysisOnDemand('tests')
  return all.map((checked) => settled(project.workspace, checked, () => groundsOf(testsLayer())))
}

function told({ paths }: Project, all: readonly Checked<Kept>[]): Finding[] {
  return all
    .flatMap((checked) => checked.findings)
    .map(({ rule, severity, name, message, at, length, subject, cleaning }) => {
      return { rule, severity, name, message: plainText(message), length, ...paths.place(at), subject, cleaning }
    })
}

/** The lookup that shows a finding: its own outcome, for its own receiver. */
function subjectFor(analysis: Analysis, { site, resolution }: Found): Finding['subject'] {
  const receiver = resolution && analysis.catalogue.idOf(resolution.start)
  if (!site) return resolution && receiver ? { kind: 'method', module: receiver, name: resolution.name } : undefined
  if (site.kind !== 'call') return subjectOf(analysis, site)
  const { inference } = groundsOf(analysis)
  const initialize = site.name === 'new' && resolution?.name === 'initialize' ? true : undefined
  const { outcomes = [] } = (initialize ? inference.initializeOf(site) : resolution && inference.answer(site)) ?? {}
  const outcome = outcomes.findIndex(({ first }) => first === resolution)
  return { ...callSubject(analysis, site), initialize, receiver, outcome: outcome > 0 ? outcome : undefined }
}
