import { intentOf } from '../../lookup/relatives/intent'
import { foreignHiddenBy, methodsWrittenIn, overriddenBy, overridersOf } from '../../lookup/relatives/overriding'
import type { MethodEntry } from '../../model/methods'
import { nameOf } from '../../model/names'
import { kept, type Analysis } from '../analysis'
import type { Answers, MethodRef, Override, OverrideKind, Relatives } from '../answers'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { methodOf, methodRef, type Meant } from './method'

const KINDS: readonly OverrideKind[] = ['accidental', 'replaces', 'extends', 'hook']

export async function relatives(
  project: Project,
  { subject, tests }: Requests['relatives']
): Promise<Relatives | null> {
  const method = await methodOf(project, subject, tests)
  return method ? relativesOf(method) : null
}

export function relativesOf({ analysis, entry }: Meant): Relatives {
  const { model, paths } = analysis
  const isOwn = ({ body }: MethodEntry): number => Number(paths.isOwn(body?.location?.file))
  const refs = (entries: readonly MethodEntry[]): MethodRef[] => entries.map((other) => methodRef(analysis, other))
  return {
    method: methodRef(analysis, entry),
    overrides: refs(overriddenBy(model, entry)),
    overriders: refs(overridersOf(model, entry).sort((a, b) => isOwn(b) - isOwn(a)))
  }
}

/** Those that most deserve a look come first; then by file and line. */
const overridesIn = kept((analysis: Analysis) => {
  const { model, program } = analysis
  return program.workspace.projectFiles
    .flatMap((file) =>
      methodsWrittenIn(model, file)
        .flatMap((entry) => foreignHiddenBy(program, entry).map((hidden) => ({ entry, hidden })))
        .flatMap(({ entry, hidden }) => {
          const { place, ...method } = methodRef(analysis, entry)
          const kind = intentOf(program, entry, hidden)
          const override = place && { kind, method: { ...method, place }, hides: methodRef(analysis, hidden) }
          return override ? [{ entry, hidden, override: override satisfies Override }] : []
        })
        .sort((a, b) => a.override.method.place.line - b.override.method.place.line)
    )
    .sort((a, b) => KINDS.indexOf(a.override.kind) - KINDS.indexOf(b.override.kind))
})

export async function overrides(project: Project, { tests }: Requests['overrides']): Promise<Answers['overrides']> {
  return overridesIn(await project.analysis(tests)).map(({ override }) => override)
}

export async function overridesReport(
  project: Project,
  { tests }: Requests['overridesReport']
): Promise<Answers['overridesReport']> {
  const analysis = await project.analysis(tests)
  const { model } = analysis
  return {
    overrides: overridesIn(analysis).map(({ entry, hidden, override: { kind, method, hides } }) => ({
      ...{ owner: nameOf(model, entry.owner), name: entry.name, label: method.label },
      ...{ file: method.place.file, line: method.place.line },
      hides: {
        ...{ owner: nameOf(model, hidden.owner), label: hides.label },
        ...{ file: hides.place?.file ?? null, line: hides.place?.line ?? null }
      },
      callsSuper: method.callsSuper,
      kind
    }))
  }
}
