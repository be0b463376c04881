/** Turns changes into a few entries: one for each cause, the most surprising first. */
import type { RModule } from '../../model/module'
import { byCause, type Heading } from './causes'
import type { Change, Versions } from './change'
import { holderOf, isGenerated } from './generated'
import { groupedBy } from './groups'
import { SURPRISE } from './words/phrasing'
import { statementsOf, type Statement } from './words/statements'

export interface Entry {
  readonly heading: Heading
  readonly changes: readonly Change[]
  /** The line of each change, where several lines share the entry. */
  readonly lines: ReadonlyMap<Change, Heading>
  readonly inheritedFrom: ReadonlyMap<Change, RModule>
  readonly statements: readonly Statement[]
  readonly also: readonly string[]
}

type Cause = ReturnType<typeof byCause>[number]

interface Alone {
  readonly cause: Cause
  readonly entry: Entry
}

export function entriesOf(versions: Versions, changes: readonly Change[]): Entry[] {
  const alone = byCause(versions, changes).map((cause) => ({ cause, entry: entryOf(versions, [cause]) }))
  const entries = sharing(alone).flatMap((group) => {
    const causes = group.map(({ cause }) => cause).sort((a, b) => (place(a) < place(b) ? -1 : 1))
    return group.length > 1 ? entryOf(versions, causes) : group.map(({ entry }) => entry)
  })
  return entries.sort(
    (a, b) => surpriseOf(b) - surpriseOf(a) || b.also.length - a.also.length || (place(a) < place(b) ? -1 : 1)
  )
}

/**
 * The lines that share an entry. Methods and classes that come or go, and affect nothing else, are plain to see in the
 * text, so a file's are told together, and a folder's classes. So are the places where the same line was added, and then
 * a class's callbacks.
 */
function sharing(all: readonly Alone[]): Alone[][] {
  const isPlain = ({ entry }: Alone): boolean => surpriseOf(entry) <= SURPRISE.gone
  const isOfModules = ({ cause }: Alone): boolean => cause.changes.every(({ kind }) => kind === 'module')
  const isCallback = ({ cause, entry }: Alone): boolean =>
    surpriseOf(entry) === SURPRISE.callback && cause.changes.every(({ kind }) => kind !== 'ancestor')
  const isEdit = ({ cause: { heading, changes } }: Alone): boolean =>
    heading.edit !== 'kept' && changes[0]?.blame.version.isOwn(changes[0].blame.at) === true
  const keyOf = (group: readonly Alone[], field: 'file' | 'code'): string =>
    JSON.stringify([
      field,
      ...new Set(group.map(({ cause: { heading } }) => `${heading.edit} ${heading[field]}`).sort())
    ])
  const groups = groupedBy(all, (one) => (isEdit(one) ? keyOf([one], isPlain(one) ? 'file' : 'code') : one))
  const alike = groupedBy(groups.values(), (group) => {
    if (!group.every(isEdit)) return group
    const { edit, file, code = '' } = group[0]?.cause.heading ?? {}
    if (group.every(isOfModules)) return `${edit} ${file?.replace(/[^/]*$/, '')}`
    if (group.every(isPlain)) return keyOf(group, 'code')
    // Those of one sort, such as `after_create` and `after_update`, or `has_one` and `has_many`.
    return group.every(isCallback) ? keyOf(group, 'file') + /^[a-z]*/.exec(code)?.[0] : group
  })
  return [...alike.values()].map((some) => some.flat())
}

/** As in a patch, a line that was removed comes before the one in its place. */
function place({ heading }: { readonly heading: Heading }): string {
  return `${heading.file}:${String(heading.line).padStart(9)} ${heading.edit === 'removed' ? 0 : 1}`
}

function surpriseOf({ statements }: Entry): number {
  return statements[0]?.surprise ?? 0
}

function entryOf(versions: Versions, causes: readonly Cause[]): Entry {
  const changes = causes.flatMap((cause) => cause.changes)
  const lines = new Map(causes.flatMap(({ heading, changes: own }) => own.map((change) => [change, heading] as const)))
  const inheritedFrom = new Map<Change, RModule>()
  const keyOf = ({ kind, name, before, after, module }: Change): string =>
    JSON.stringify([kind, name, before, after, kind === 'method' || kind === 'body' ? module?.id : 0])
  // Of the modules with the same change, one that passes it on to the others speaks for them.
  const speakers = [...groupedBy(changes, keyOf).values()].flatMap((alike) => {
    if (alike[0]?.kind === 'call') return alike
    const written = alike.filter(({ module }) => module && !isGenerated(versions, module))
    const modules = new Set(written.map(({ module }) => module))
    for (const change of alike) {
      const above = change.module?.ancestors.filter(({ module }) => module !== change.module && modules.has(module))
      const source = above?.at(-1)?.module
      if (source) inheritedFrom.set(change, source)
    }
    return written.find((change) => !inheritedFrom.has(change)) ?? written[0] ?? alike.slice(0, 1)
  })
  const byName = groupedBy(changes, ({ name }) => name)
  const { statements, named } = statementsOf(versions, speakers, byName)
  const reached = new Set(changes.flatMap(({ module }) => (module ? holderOf(module) : [])))
  const others = [...reached].filter((module) => !named.has(module) && !isGenerated(versions, module))
  const also = others.map((module) => versions.after.nameOf(module)).sort()
  const heading = causes[0]?.heading ?? { file: null, line: null, edit: 'kept', code: '' }
  return { heading, changes, lines, inheritedFrom, statements, also }
}
