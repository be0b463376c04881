import { kept, type Analysis } from '../analysis'
import type { Answers } from '../answers'
import type { Project } from '../project'
import type { Requests } from '../requests'
import { prepareSearch } from '../search-index'
import { inferenceOf } from '../sites'

/** Long enough to make headway, short enough that a click that arrives meanwhile is not felt to wait. */
const SLICE_MS = 8

const indexingOf = kept(function* (analysis: Analysis): Generator<void> {
  yield* inferenceOf(analysis).prepare()
  yield* prepareSearch(analysis)
})

const answeringOf = kept(() => new Map<string, Iterator<void>>())

function* answerAll(analysis: Analysis, path: string): Generator<void> {
  const inference = inferenceOf(analysis)
  for (const site of inference.sitesOf(path).calls) {
    inference.answer(site)
    yield
  }
}

export async function prepare(project: Project, { file, tests }: Requests['prepare']): Promise<Answers['prepare']> {
  const path = file === undefined ? undefined : project.paths.absolute(file)
  const analysis = await (path === undefined
    ? project.analysis(tests ?? project.shownLayer === 'tests')
    : project.analysisOf(path, tests))
  const jobs: Iterator<void>[] = [indexingOf(analysis)]
  if (path !== undefined) {
    const answering = answeringOf(analysis).get(path) ?? answerAll(analysis, path)
    answeringOf(analysis).set(path, answering)
    jobs.push(answering)
  }
  const until = Date.now() + SLICE_MS
  for (const job of jobs) {
    while (!job.next().done) if (Date.now() >= until) return { done: false }
  }
  return { done: true }
}
