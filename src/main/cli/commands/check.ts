import type { CiFinding } from '../../../core/api'
import { unknownAmong } from '../../../core/api/compare/known'
import { workTreeAround } from '../../project/base/work-tree'
import { absolute, relativeTo } from '../../project/files/paths'
import { ProjectProblem } from '../../project/problem'
import type { Analysis } from '../analysis'
import { readBaseline, writeBaseline } from '../baseline'
import { annotationLines } from '../formats/github'
import { sarifOf } from '../formats/sarif'
import { writeLines } from '../output'
import { counted, printLines } from '../terminal'
import { findingLines } from '../text/reports'

export interface CheckFlags {
  readonly format?: 'text' | 'json' | 'sarif' | 'github'
  readonly json?: boolean
  readonly output?: string
  readonly baseline?: string
  readonly updateBaseline?: boolean
  readonly since?: string
  readonly strict?: boolean
}

export async function check(analysis: Analysis, flags: CheckFlags): Promise<void> {
  const { baseline, updateBaseline = false, since, strict, output } = flags
  if (updateBaseline && baseline === undefined)
    throw new ProjectProblem('--update-baseline needs --baseline FILE, the file to write.')
  const accepted = baseline === undefined ? [] : readBaseline(baseline, updateBaseline)
  const { root, coverage, findings: all, base } = await analysis.askLast('ciReport', { since })
  if (updateBaseline && baseline !== undefined) writeBaseline(baseline, all)
  const { fresh, gone } = unknownAmong(all, updateBaseline ? all : accepted)
  const findings = fresh.filter(({ isOld }) => !isOld)
  const excused = { baseline: all.length - fresh.length, since: fresh.length - findings.length }
  const remarks = [
    baseline !== undefined && `${counted(excused.baseline, 'finding')} accepted in ${baseline}.`,
    gone.length > 0 &&
      `${counted(gone.length, 'finding')} of the baseline no longer found; --update-baseline tidies it.`,
    base !== undefined && `${counted(excused.since, 'finding')} already in ${base}.`
  ].filter((remark) => remark !== false)

  const fromTop = (): CiFinding[] => {
    const top = workTreeAround(root)?.top ?? root
    return findings.map((finding) => ({ ...finding, file: relativeTo(top, absolute(root, finding.file)) }))
  }
  const format = flags.format ?? (flags.json ? 'json' : 'text')
  const lines = {
    text: () => findingLines({ findings, coverage }, remarks),
    json: () => [JSON.stringify({ coverage, findings: findings.map(({ isOld: _isOld, ...rest }) => rest), excused })],
    sarif: () => [JSON.stringify(sarifOf(fromTop()))],
    // A log shows an annotation's message without its place, so the last lines of the text follow.
    github: () => [
      ...annotationLines(fromTop()),
      ...findingLines({ findings, coverage }, remarks).slice(findings.length)
    ]
  }
  writeLines(output, lines[format]())
  if (format === 'json' || format === 'sarif')
    printLines(
      remarks.map((remark) => `note: ${remark}`),
      process.stderr
    )
  if (findings.some(({ severity }) => strict || severity === 'error')) process.exitCode = 1
}
