import { findingsIn, plainText } from '../../lookup'
import { kept } from '../analysis'
import type { Answers, Finding } from '../answers'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { callSubject, groundsOf } from '../sites'

const findingsByFile = kept(() => new Map<string, readonly Finding[]>())

export async function findings(project: Project, { file, tests }: Requests['findings']): Promise<Answers['findings']> {
  const { paths, workspace, options } = project
  if (file !== undefined)
    return paths.isOwn(paths.absolute(file)) ? findingsOf(project, paths.absolute(file), tests) : []
  const all: Finding[] = []
  for (const [done, path] of workspace.projectFiles.entries()) {
    options.onProgress?.({ stage: 'inferring', done, total: workspace.projectFiles.length, file: path })
    all.push(...(await findingsOf(project, path, tests)))
  }
  return all
}

export async function checkReport(
  project: Project,
  { tests }: Requests['checkReport']
): Promise<Answers['checkReport']> {
  const found = await findings(project, { tests })
  return {
    findings: found.map(({ rule, severity, file, line, column, name, message }) => {
      return { rule, severity, file, line, column, name, message }
    })
  }
}

async function findingsOf(project: Project, path: string, tests: boolean | undefined): Promise<readonly Finding[]> {
  const analysis = await project.analysisOf(path, tests)
  const { catalogue, paths } = analysis
  const known = findingsByFile(analysis).get(path)
  if (known) return known
  const testsLayer = await project.analysisOnDemand('tests')
  const found = findingsIn(groundsOf(analysis), path, () => groundsOf(testsLayer())).map(
    ({ rule, severity, name, message, at, length, site, resolution }): Finding => ({
      ...{ rule, severity, name, message: plainText(message), length, ...paths.place(at) },
      subject: site && { ...callSubject(analysis, site), receiver: resolution && catalogue.idOf(resolution.start) }
    })
  )
  findingsByFile(analysis).set(path, found)
  return found
}
