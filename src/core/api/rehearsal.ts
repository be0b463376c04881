/** Follows every call on, as a click or a list of callers would, so that a shared snapshot holds what that reads. */
import { cached } from '../cached'
import { methodsRun } from '../lookup/walk/onward'
import { ownEntries } from '../model/methods'
import type { RModule } from '../model/module'
import { resolveAll, type Resolution } from '../model/resolve'
import type { Analysis } from './analysis'
import { inferenceOf, sitesIn } from './sites'

export function followAllCalls(analysis: Analysis, attempt: (question: () => void) => void): void {
  const { program, catalogue } = analysis
  const inference = inferenceOf(analysis)
  const followed = new Map<RModule, Set<string>>()
  const follow = (resolution: Resolution): void => {
    const { start, name, stop, status } = resolution
    const known = cached(followed, start, () => new Set<string>())
    if (known.size === known.add(`${name} ${status} ${stop?.index}`).size) return
    if (status === 'method_missing') program.probeMissing(start, name)
    for (const found of methodsRun(resolution))
      for (const { first } of inference.passingOf(start, found, name)?.answer.outcomes ?? []) follow(first)
  }
  for (const path of program.workspace.projectFiles) {
    if (program.layer === 'base' && program.layerOf(path) === 'tests') continue
    for (const site of program.parsed(path) ? sitesIn(analysis, path) : []) {
      attempt(() => {
        const answers = site.kind === 'call' ? [inference.answer(site), inference.initializeOf(site)] : []
        for (const answer of answers) for (const { first } of answer?.outcomes ?? []) follow(first)
      })
    }
  }
  for (const start of catalogue.touched().flatMap((module) => [module, module.singleton ?? []].flat()))
    for (const { name } of ownEntries(start)) attempt(() => resolveAll({ start, name, access: 'any' }).forEach(follow))
}
