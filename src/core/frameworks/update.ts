import type { Runtime } from '../interpreter/runtime'
import { locationsIn } from '../model/locations'
import type { Program } from '../model/program'
import { applyBodyEdit, findBodyEdit } from '../syntax/edit'
import { Source } from '../syntax/source'

const runtimes = new WeakMap<Program, Runtime>()

export function keepRuntime(program: Program, rt: Runtime): Program {
  runtimes.set(program, rt)
  return program
}

/**
 * Takes in a saved file without loading again, where that cannot change the model: the edit is in a template, or
 * inside one method that never ran. False if the programs must be loaded anew. Pass every program that shares one
 * `parses`, since their trees are changed in place; and drop whatever was inferred from them.
 */
export function absorbEdit(programs: readonly Program[], path: string): boolean {
  const all = programs.flatMap((program) => runtimes.get(program) ?? [])
  const [first] = all
  const text = first?.workspace.files.kind(path) === 'file' ? first.sources.files.read(path) : undefined
  if (!first || all.length < programs.length || text === undefined) return false
  if (all.some(({ sources }) => sources.readAsData.has(path))) return false
  const readers = all.filter(({ sources }) => sources.has(path))
  const before = readers[0]?.sources.get(path)
  if (!before && all.some(({ sources }) => sources.wasSkimmed(path))) return false
  if (path.endsWith('.erb') || !before) {
    for (const { sources } of all) sources.forget(path)
    return first.workspace.projectFiles.includes(path)
  }
  if (before.source.text === text) return true

  const after = first.sources.parser.parse(new Source(path, text))
  const edit = findBodyEdit(before, after)
  if (!edit || readers.some((rt) => rt.trace.runs.has(edit.method) || rt.sources.get(path) !== before)) return false
  applyBodyEdit(before, after, edit)
  for (const rt of edit.addedLines === 0 ? [] : readers) {
    const origins = rt.sources.origins.filter(({ file }) => file === path)
    for (const place of new Set([
      ...locationsIn(rt.model, path),
      ...origins,
      ...rt.notes.filter(({ file }) => file === path)
    ])) {
      if (place.line !== undefined && place.line > edit.lastLine)
        Object.assign(place, { line: place.line + edit.addedLines })
    }
  }
  return true
}
