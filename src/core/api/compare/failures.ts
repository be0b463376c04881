/** Finds the findings that the old version did not have. */
import { cached } from '../../cached'
import type { Analysis } from '../analysis'
import type { Finding } from '../answers'
import type { Project } from '../project'
import { findings } from '../questions/findings'
import type { Change, Versions } from './change'
import { unknownAmong, type Known } from './known'

export function withCode<Found extends Pick<Finding, 'file' | 'line'>>(
  { workspace, paths }: Project,
  found: readonly Found[]
): (Found & { code: string })[] {
  const byFile = new Map<string, readonly string[]>()
  return found.map((finding) => {
    const { file, line } = finding
    const lines = cached(byFile, file, () => workspace.files.read(paths.absolute(file))?.split('\n') ?? [])
    return { ...finding, code: lines[line - 1]?.trim().slice(0, 240) ?? '' }
  })
}

/** The old version is checked only where that can excuse something, and not even loaded if nothing was found. */
export async function newAmong<Found extends Known>(
  found: readonly Found[],
  project: Project,
  old: Project,
  tests: boolean | undefined
): Promise<Found[]> {
  const known: Known[] = []
  const checked = new Set<string>()
  const check = async (files: readonly string[]): Promise<Found[]> => {
    for (const file of files) {
      if (checked.has(file)) continue
      checked.add(file)
      for (const finding of withCode(old, await findings(old, { file, tests }))) known.push(finding)
    }
    return unknownAmong(found, known).fresh
  }
  const fresh = await check(found.map(({ file }) => file))
  if (fresh.length === 0) return fresh
  const mayHaveHeld = (path: string): boolean => {
    const text = old.workspace.files.read(path) ?? ''
    const isSame = text === project.workspace.files.read(project.paths.absolute(old.paths.relative(path)))
    return !isSame && fresh.some(({ code }) => text.includes(code))
  }
  return check(old.workspace.projectFiles.filter(mayHaveHeld).map((path) => old.paths.relative(path)))
}

export function comparedFiles({ program }: Analysis): string[] {
  return program.workspace.projectFiles.filter((path) => program.layer === 'tests' || program.layerOf(path) === 'base')
}

/** A call that now fails is put down to the change that took its method or its constant away, if there is one. */
export async function newFailures(
  { after }: Versions,
  [old, project]: readonly [Project, Project],
  changes: readonly Change[],
  tests: boolean | undefined
): Promise<Change[]> {
  const { paths } = after.analysis
  const files = comparedFiles(after.analysis)
  const errors: (Finding & Known)[] = []
  for (const [done, file] of files.entries()) {
    project.options.onProgress?.({ stage: 'inferring', done, total: files.length, file })
    const found = await findings(project, { file, tests })
    errors.push(...withCode(project, found).filter(({ severity }) => severity === 'error'))
  }
  return (await newAmong(errors, project, old, tests)).map((finding) => {
    const { name, file, line, column, message } = finding
    const explains = (change: Change): boolean =>
      change.kind === 'module'
        ? `::${String(change.before)}`.endsWith(`::${name}`)
        : change.name === name && change.kind !== 'callback' && (change.before !== null || change.after !== 'public')
    const at = { file: paths.absolute(file), line, column }
    const candidates = changes.filter(explains)
    const cause = candidates.find((change) => change.after === null) ?? candidates[0]
    const blame = cause?.blame ?? after.blameLine(at)
    return { kind: 'call', module: undefined, name, before: null, after: message, certain: true, finding, blame }
  })
}
