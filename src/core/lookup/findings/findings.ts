import type { Grounds } from '../situation'
import { argumentFindings } from './arguments'
import { callbackFindings } from './callbacks'
import { callFinding } from './calls'
import { constantFinding } from './constants'
import { obstacleAt, type Obstacle } from './coverage'
import { ineffectiveVisibility, monkeyPatches, topLevelIncludes } from './definitions'
import type { Finding } from './finding'
import { accidentalOverrides } from './overrides'
import { isSilenced } from './silence'
import { symbolFindings } from './symbols'
import { textFindings } from './text'
import { skippedWriters } from './writers'

const OF_THE_FILE = [
  argumentFindings,
  symbolFindings,
  skippedWriters,
  ineffectiveVisibility,
  topLevelIncludes,
  monkeyPatches,
  accidentalOverrides
]

export interface Checked {
  readonly findings: Finding[]
  readonly calls: number
  /** One for each call that could not be judged. */
  readonly obstacles: readonly Obstacle[]
}

/**
 * A file's findings, in the order of the source, less those that are silenced. `grounds` is of the file's own layer.
 * `tests` gives the tests layer, and is asked only about a call that fails without it.
 */
export function checkFile(grounds: Grounds, file: string, tests?: () => Grounds): Checked {
  const { calls, constants } = grounds.inference.sitesOf(file)
  const unread = textFindings(grounds, file)
  if (unread.length > 0) {
    const obstacles = calls.map((): Obstacle => ({ reason: 'syntax-error' }))
    return { findings: toReport(grounds, file, unread), calls: calls.length, obstacles }
  }
  const findings: Finding[] = []
  const obstacles: Obstacle[] = []
  for (const site of calls) {
    const survey = grounds.inference.survey(site)
    if (survey === 'unknown-receiver') obstacles.push({ reason: survey })
    if (survey === 'unsettled') {
      const finding = callFinding(grounds, site, tests)
      const obstacle = finding ? undefined : obstacleAt(grounds, site)
      if (finding) findings.push(finding)
      if (obstacle) obstacles.push(obstacle)
    }
    findings.push(...callbackFindings(grounds, site))
  }
  findings.push(...constants.flatMap((site) => constantFinding(grounds, site) ?? []))
  findings.push(...OF_THE_FILE.flatMap((find) => find(grounds, file)))
  return { findings: toReport(grounds, file, findings), calls: calls.length, obstacles }
}

export function findingsIn(grounds: Grounds, file: string, tests?: () => Grounds): Finding[] {
  return checkFile(grounds, file, tests).findings
}

function toReport({ program }: Grounds, file: string, findings: readonly Finding[]): Finding[] {
  const { settings, files } = program.workspace
  if (findings.length === 0) return []
  const lines = files.read(file)?.split('\n') ?? []
  const distinct = new Map(
    findings.map((finding) => [`${finding.at.line}:${finding.at.column} ${finding.rule} ${finding.name}`, finding])
  )
  return [...distinct.values()]
    .filter(({ rule, at }) => !settings.silencedRules.includes(rule) && !isSilenced(lines, at.line, rule))
    .sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column)
}
