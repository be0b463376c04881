import type { Workspace } from '../../workspace'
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
import { withTests } from './test-only'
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

/** What settling reads of a finding. A reader who lets the program go keeps these, and what it needs besides. */
export type Charge = Pick<Finding, 'rule' | 'name' | 'message' | 'at' | 'appeal'>

export interface Checked<Kept extends Charge = Finding> {
  readonly file: string
  readonly findings: readonly Kept[]
  readonly calls: number
  /** One for each call that could not be judged. */
  readonly obstacles: readonly Obstacle[]
}

/** All that a file's own layer finds in it. It has yet to be `settled`. */
export function checkFile(grounds: Grounds, file: string): Checked {
  const { calls, constants } = grounds.inference.sitesOf(file)
  const unread = textFindings(grounds, file)
  if (unread.length > 0) {
    const obstacles = calls.map((): Obstacle => ({ reason: 'syntax-error' }))
    return { file, findings: unread, calls: calls.length, obstacles }
  }
  const findings: Finding[] = []
  const obstacles: Obstacle[] = []
  for (const [site, survey] of grounds.inference.survey(file)) {
    if (survey === 'unknown-receiver') obstacles.push({ reason: survey })
    if (survey === 'unsettled') {
      const finding = callFinding(grounds, site)
      const obstacle = finding ? undefined : obstacleAt(grounds, site)
      if (finding) findings.push(finding)
      if (obstacle) obstacles.push(obstacle)
    }
    findings.push(...callbackFindings(grounds, site))
  }
  findings.push(...constants.flatMap((site) => constantFinding(grounds, site) ?? []))
  findings.push(...OF_THE_FILE.flatMap((find) => find(grounds, file)))
  return { file, findings, calls: calls.length, obstacles }
}

/**
 * The findings in the order of the source, less those that are silenced or that the tests excuse. `tests` gives the
 * tests layer, and is asked only about a call that fails without it.
 */
export function settled<Kept extends Charge>(
  workspace: Workspace,
  checked: Checked<Kept>,
  tests?: () => Grounds
): Checked<Kept> {
  const obstacles = [...checked.obstacles]
  const findings = checked.findings.flatMap((finding): Kept[] => {
    const { appeal } = finding
    const tested = appeal && tests && withTests(tests(), appeal)
    if (typeof tested === 'object') return [{ ...finding, rule: 'test-only-method', message: tested }]
    if (!appeal || (appeal.isSure && !tested)) return [finding]
    if (appeal.obstacle) obstacles.push(appeal.obstacle)
    return []
  })
  return { ...checked, findings: toReport(workspace, checked.file, findings), obstacles }
}

export function findingsIn(grounds: Grounds, file: string, tests?: () => Grounds): readonly Finding[] {
  return settled(grounds.program.workspace, checkFile(grounds, file), tests).findings
}

function toReport<Kept extends Charge>(
  { settings, files }: Workspace,
  file: string,
  findings: readonly Kept[]
): Kept[] {
  if (findings.length === 0) return []
  const lines = files.read(file)?.split('\n') ?? []
  const distinct = new Map(
    findings.map((finding) => [`${finding.at.line}:${finding.at.column} ${finding.rule} ${finding.name}`, finding])
  )
  return [...distinct.values()]
    .filter(({ rule, at }) => !settings.silencedRules.includes(rule) && !isSilenced(lines, at.line, rule))
    .sort((a, b) => a.at.line - b.at.line || a.at.column - b.at.column)
}
