import type { Answers } from '../answers'
import { baseOf } from '../compare/base'
import { newAmong, withCode } from '../compare/failures'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { checkReport } from './findings'

export async function ciReport(project: Project, { since, tests }: Requests['ciReport']): Promise<Answers['ciReport']> {
  const base = since === undefined ? undefined : await baseOf(project, since)
  const report = await checkReport(project, { tests })
  const found = withCode(project, report.findings)
  const fresh = new Set(base ? await newAmong(found, project, base.old, tests) : found)
  const findings = found.map((finding) => ({ ...finding, isOld: !fresh.has(finding) }))
  return { ...report, findings, root: project.workspace.root, base: base?.label }
}
