import { kept, type Analysis } from '../analysis'
import type { Answers } from '../answers'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { inferenceOf } from '../sites'
import { prepareSearch } from './search'

/** Long enough to make headway, short enough that a click that arrives meanwhile is not felt to wait. */
const SLICE_MS = 8

const workOf = kept(function* (analysis: Analysis): Iterator<void> {
  yield* inferenceOf(analysis).prepare()
  yield* prepareSearch(analysis)
})

export async function prepare(project: Project, { tests }: Requests['prepare']): Promise<Answers['prepare']> {
  const work = workOf(await project.analysis(tests))
  const until = Date.now() + SLICE_MS
  do {
    if (work.next().done) return { done: true }
  } while (Date.now() < until)
  return { done: false }
}
