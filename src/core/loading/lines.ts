/** Keeps a program's locations true through an edit that moves lines. */
import type { Runtime } from '../interpreter/runtime'
import { marks } from '../interpreter/state/marks'
import { LocationIndex } from '../model/locations'
import type { IdleEdit } from '../syntax/edit'
import type { Location } from '../syntax/source'

export const ownLocations = (rt: Runtime): LocationIndex =>
  new LocationIndex(rt.model, (file) => rt.isProjectFile(file))

export function moveLines(rt: Runtime, path: string, edit: IdleEdit): void {
  const { model, sources, notes, trace } = rt
  const index = rt.isProjectFile(path) ? rt.cache(ownLocations) : new LocationIndex(model, (file) => file === path)
  const modes: Location[] = []
  for (const list of rt.cache(marks).values()) for (const { modeCause } of list) if (modeCause) modes.push(modeCause.at)
  const mishaps = trace?.mishaps.flatMap(({ at, origin }) => [at, origin]) ?? []
  const others = [...sources.origins, ...notes, ...mishaps, ...modes].filter(({ file }) => file === path)
  // Everything that refers to a place shares its one object, so it moves there.
  for (const place of new Set<{ line?: number }>([...index.of(path), ...others])) {
    if (place.line !== undefined) place.line = edit.lineNow(place.line)
  }
}
