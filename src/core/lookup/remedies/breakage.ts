/** Whether a fix makes some other call fail. */
import type { CallSite } from '../../inference'
import type { MethodBody } from '../../model/methods'
import type { Program } from '../../model/program'
import { resolve, type Resolution } from '../../model/resolve'
import { codeOf } from '../code'
import type { Analysis } from '../situation'
import type { EditedFile } from './edits'

export interface Trial {
  readonly before: Analysis
  readonly after: Analysis
  readonly files: ReadonlyMap<string, EditedFile>
  /** The method that the fix is about. */
  readonly name: string
  /** The body that the fixed call runs. */
  readonly body: MethodBody | undefined
  /** Whether calls of the method are meant to be refused from now on. */
  readonly restricts: boolean
}

function isFailure({ status, complete }: Resolution): boolean {
  return complete && status !== 'found' && status !== 'method_missing'
}

const loadFailures = new WeakMap<Program, Map<string, number>>()

/** How many lookups of each name failed while loading. */
function failuresByName(program: Program): Map<string, number> {
  let counts = loadFailures.get(program)
  if (counts) return counts
  loadFailures.set(program, (counts = new Map()))
  for (const { lookups } of program.trace.sites.values()) {
    for (const query of lookups)
      if (isFailure(resolve(query))) counts.set(query.name, (counts.get(query.name) ?? 0) + 1)
  }
  return counts
}

function troubles({ notes }: Program): number {
  return notes.filter(({ kind }) => kind === 'syntax' || kind === 'raised' || kind === 'missing').length
}

/** Whether a call fails for all its receivers, failed while loading, or fails for `self` in `running`. */
function fails({ inference }: Analysis, site: CallSite, running?: MethodBody): boolean {
  const { certainty, outcomes } = inference.answer(site)
  const failing = outcomes.filter(({ resolutions }) => resolutions.some(isFailure))
  if (certainty === 'guess' || failing.length === 0) return false
  const code = running && codeOf(running)
  const isRunning = code?.source === site.scope.source && code.node.start <= site.start && site.end <= code.node.end
  return isRunning || failing.length === outcomes.length || failing.some(({ seen }) => seen)
}

export function breaksOtherCalls({ before, after, files, name, body, restricts }: Trial): boolean {
  if (troubles(after.program) > troubles(before.program)) return true
  const earlier = failuresByName(before.program)
  for (const [other, count] of failuresByName(after.program)) {
    if (other !== name && count > (earlier.get(other) ?? 0)) return true
  }
  const edited = [...files.keys()].flatMap((path) => before.inference.sitesOf(path).calls)
  const suspects = new Set([...edited, ...before.inference.sitesNamed(name)])
  return [...suspects].some((site) => {
    const fixed = followSite(site, after, files)
    return fixed && !(restricts && site.name === name) && fails(after, fixed, body) && !fails(before, site)
  })
}

/** A call's counterpart in the fixed program. */
export function followSite(site: CallSite, { inference }: Analysis, files: Trial['files']): CallSite | undefined {
  const { path } = site.scope.source
  const start = files.get(path)?.follow(site.start) ?? site.start
  const here = inference.sitesOf(path).calls.filter((other) => other.start === start)
  return here.find(({ name }) => name === site.name) ?? here[0]
}
