import type { Runtime } from '../interpreter/runtime'

import type { Program } from '../model/program'
import { IdleEdit } from '../syntax/edit'
import { Source } from '../syntax/source'
import { planRedefinitions } from './definitions'
import { moveLines } from './lines'
import { requiresIn } from './order'
import { LoadedProgram } from './program'

/** How a saved file can be taken in without loading again. */
interface Absorption {
  /** Whether it adds or removes methods. Otherwise it cannot change the model. */
  readonly redefines: boolean
  apply(): void
}

/**
 * Takes in saved files without loading again, and gives the programs as they then are. Each edit must be in a template,
 * in comments, inside methods that never ran, or with `mayRedefine` of `def`s that loading had no use for. If one is
 * not, nothing is changed. Pass every program that shares one `parses`, since their trees are changed in place.
 */
export function absorbEdits(
  programs: readonly Program[],
  paths: readonly string[],
  mayRedefine: boolean
): Program[] | undefined {
  const loaded = programs.filter((program) => program instanceof LoadedProgram)
  const plans: Absorption[] = []
  for (const path of paths) {
    const plan = loaded.length === programs.length ? planAbsorption(loaded, path) : undefined
    // The plans of two files could each make the other untrue.
    if (!plan || (plan.redefines && (!mayRedefine || plans.some(({ redefines }) => redefines)))) return undefined
    plans.push(plan)
  }
  for (const plan of plans) plan.apply()
  return loaded.map((program) => program.renewed(plans.some(({ redefines }) => redefines)))
}

function planAbsorption(loaded: readonly LoadedProgram[], path: string): Absorption | undefined {
  const all = loaded.map(({ runtime }) => runtime)
  const [first] = all
  const text = first?.workspace.files.kind(path) === 'file' ? first.sources.files.read(path) : undefined
  if (!first || text === undefined) return undefined
  if (all.some(({ sources }) => sources.readAsData.has(path))) return undefined
  const namesOthers = ({ autoloads, runtime, layer }: LoadedProgram): boolean =>
    (layer === 'tests' || loaded[0]?.layerOf(path) === 'base') &&
    autoloads.differ(runtime.sources.text(path) ?? '', text)
  if (loaded.some(namesOthers)) return undefined
  const readers = all.filter(({ sources }) => sources.has(path))
  const before = readers[0]?.sources.get(path)
  const hasRun = (rt: Runtime): boolean => rt.loader.hasRun(path)
  if (!before && !path.endsWith('.erb') && all.some(({ sources }) => sources.wasSkimmed(path))) return undefined
  if (path.endsWith('.erb') || !before) {
    const apply = (): void => all.forEach(({ sources }) => sources.forget(path))
    return first.workspace.projectFiles.includes(path) ? { redefines: false, apply } : undefined
  }
  if (before.source.text === text) return { redefines: false, apply: () => undefined }

  if (readers.some(({ sources }) => sources.get(path) !== before)) return undefined
  // Even a `require` that never runs has a say in the order of loading.
  if (String(requiresIn(before.source.text)) !== String(requiresIn(text))) return undefined
  const after = first.sources.parser.parse(new Source(path, text))
  if (after.source.freezesLiterals !== before.source.freezesLiterals) return undefined
  const edit = IdleEdit.between(before, after, (method) =>
    readers.some(({ trace }) => !trace || trace.runs.has(method))
  )
  const plans = edit?.redefinitions.length
    ? readers.filter(hasRun).map((rt) => planRedefinitions(rt, edit.redefinitions))
    : []
  if (!edit || plans.includes(undefined)) return undefined
  const apply = (): void => {
    edit.apply()
    if (edit.movesLines) for (const rt of readers) moveLines(rt, path, edit)
    for (const { sources } of all) sources.replaceText(path, text)
    for (const plan of plans) plan?.()
  }
  return { redefines: plans.length > 0, apply }
}
