import type { Analysis } from '../analysis'
import { printJson, printLines } from '../terminal'
import { callLines, findingLines, modelLines } from '../text/reports'

export interface ReportFlags {
  readonly json?: boolean
}

export async function model(analysis: Analysis, { json }: ReportFlags): Promise<void> {
  if (json) return analysis.printJson('modelReport')
  printLines(modelLines(await analysis.ask('modelReport', {})))
}

export async function calls(analysis: Analysis, { json }: ReportFlags): Promise<void> {
  if (json) return analysis.printJson('callsReport')
  printLines(callLines(await analysis.ask('callsReport', {})))
}

export async function check(analysis: Analysis, { json }: ReportFlags): Promise<void> {
  const report = await analysis.ask('checkReport', {})
  if (json) printJson(report)
  else printLines(findingLines(report))
  if (report.findings.some((finding) => finding.severity === 'error')) process.exitCode = 1
}
