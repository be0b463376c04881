import { isAbsolute } from 'node:path'
import type { Summary } from '../../../core/api'
import type { Note } from '../../../core/workspace'
import { counted } from '../terminal'

const MOST_SHOWN = 20

/** What makes the answer less than whole. Faults in the project's own files are always shown in full. */
export function noteLines({ notes, gems }: Summary, verbose: boolean): string[] {
  const isOwn = (note: Note): boolean => note.file === undefined || !isAbsolute(note.file)
  const isVital = (note: Note): boolean => isOwn(note) && note.kind !== 'missing' && note.kind !== 'raised'
  const others = notes.filter((note) => !isVital(note)).sort((a, b) => Number(isOwn(b)) - Number(isOwn(a)))
  const shown = verbose ? others : others.slice(0, MOST_SHOWN)
  const left = others.length - shown.length
  const lines = [
    ...[...notes.filter(isVital), ...shown].map(describe),
    ...(left > 0 ? [`${counted(left, 'more note')}; --verbose shows all.`] : []),
    ...gemLines(gems, verbose)
  ]
  return lines.map((line) => `note: ${line}`)
}

function describe({ file, line, message }: Note): string {
  if (file === undefined || (line === undefined && message.startsWith(file))) return message
  return `${file}${line === undefined ? '' : `:${line}`}: ${message}`
}

function gemLines(gems: Summary['gems'], verbose: boolean): string[] {
  const list = (names: string[]): string =>
    verbose || names.length <= MOST_SHOWN ? names.join(', ') : `${names.slice(0, MOST_SHOWN).join(', ')} and others`
  const missing = gems.filter((gem) => gem.status === 'missing').map((gem) => gem.name)
  const standIns = gems
    .filter((gem) => gem.status === 'stand-in')
    .map((gem) => `${gem.name} ${gem.installedVersion} for ${gem.version}`)
  return [
    ...(missing.length > 0 ? [`Not installed, so lookups that pass these gems are incomplete: ${list(missing)}.`] : []),
    ...(standIns.length > 0 ? [`Another installed version stands in: ${list(standIns)}.`] : [])
  ]
}
