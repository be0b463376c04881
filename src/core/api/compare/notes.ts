/** What makes a comparison less than whole. */
import type { Workspace } from '../../workspace'
import type { Change, Versions } from './change'

/** Nobody expects these in the object model. */
const NOT_THE_PROGRAM = /(^|\/)(tests?|spec|features|db|bin|exe|scripts?|tasks|rakelib|benchmarks?)\//
const MOST_FILES = 5

export function notesOn(versions: Versions, changes: readonly Change[]): string[] {
  const { before, after } = versions
  return [
    ...gemNotes(before.analysis.program.workspace, after.analysis.program.workspace),
    ...loadNotes(versions),
    ...unloadedNotes(versions),
    ...doubtNotes(changes)
  ]
}

/** Code in a folder that the application is not seen to load would otherwise change without a word. */
function unloadedNotes({ after }: Versions): string[] {
  const { program, paths } = after.analysis
  if (program.layer === 'tests') return []
  const loaded = new Set(program.loaded)
  const files = program.workspace.projectFiles
    .filter((path) => path.endsWith('.rb') && program.layerOf(path) === 'tests' && !loaded.has(path))
    .filter((path) => !NOT_THE_PROGRAM.test(paths.relative(path)) && after.editedLines(path).size > 0)
    .map((path) => paths.relative(path))
  if (files.length === 0) return []
  const more = files.length > MOST_FILES ? ` and ${files.length - MOST_FILES} more` : ''
  return [
    `Edited, but compared only with the tests, since nothing is seen to load them: ${files.slice(0, MOST_FILES).join(', ')}${more}.`
  ]
}

/** Said once, since it would hold for every new method of a class whose framework is missing. */
function doubtNotes(changes: readonly Change[]): string[] {
  const isBlind = ({ kind, before, module }: Change): boolean =>
    kind === 'winner' && before === null && module?.ancestors.some((place) => place.module.placeholder) === true
  return changes.some(isBlind) ? ['A method that a class gains may override one in code that is not installed.'] : []
}

function gemNotes(old: Workspace, now: Workspace): string[] {
  const versionIn = ({ gems }: Workspace, name: string): string | undefined =>
    gems.find((gem) => gem.name === name)?.version
  const unseen = [old, now].flatMap(({ gems }) =>
    gems
      .filter(({ name, status }) => status !== 'installed' && versionIn(old, name) !== versionIn(now, name))
      .map(({ name, version }) => [name, version ?? []].flat().join(' '))
  )
  return unseen.length > 0 ? [`Not installed, so what these gems change is not shown: ${unseen.join(', ')}.`] : []
}

/** A file that only one version can read or run would otherwise seem to have lost or gained all that it defines. */
function loadNotes({ before, after }: Versions): string[] {
  const [olds = [], news = []] = [before, after].map(({ analysis: { program, paths } }) =>
    program.notes.flatMap(({ kind, file, line, message }) => {
      if (!['syntax', 'raised', 'limit'].includes(kind) || file === undefined || !paths.isOwn(file)) return []
      return { key: `${kind} ${paths.relative(file)}`, text: `${paths.relative(file)}:${line ?? 1}: ${message}` }
    })
  )
  const onlyIn = (own: typeof olds, other: typeof olds, side: string): string[] =>
    own
      .filter(({ key }) => !other.some((one) => one.key === key))
      .map(({ text }) => `Only in the ${side} version: ${text}`)
  return [...onlyIn(news, olds, 'new'), ...onlyIn(olds, news, 'old')]
}
