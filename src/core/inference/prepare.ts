import { methodsByFile } from '../model/written'
import type { Steps } from '../steps'
import type { Engine } from './engine'
import { classesByName } from './guesses/clues'
import { prepareLateChanges } from './late/search'
import { instancesSeen } from './rules/shared-variables'

/** How many modules one step indexes. */
const MODULES_A_STEP = 200

/** Builds what a first answer would otherwise wait for. */
export function* prepare(engine: Engine): Steps {
  const { methods, search, program } = engine
  while (methods.extend(MODULES_A_STEP)) yield
  while (search.extend()) yield
  for (const path of program.indexes ? [] : search.projectPaths) yield void search.sitesOf(path)
  yield void methodsByFile(program.model)
  for (const index of program.indexes ? [] : [instancesSeen, classesByName]) yield void index(engine)
  yield* prepareLateChanges(engine)
  yield* program.prepareEdits?.() ?? []
}
