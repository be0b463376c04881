import { cached } from '../cached'
import { RModule } from '../model/module'
import type { Program } from '../model/program'
import type { Answer, ConstantContext, Inference } from './answers/answer'
import { passingOf } from './answers/passing'
import { reachesOf } from './answers/reaching'
import { RecentAnswers } from './answers/recent'
import { surveyFile } from './answers/survey'
import { isKnownToName } from './answers/symbols'
import { answerInitialize, answerSite, TOO_DEEP } from './answers/verdict'
import { Engine } from './engine'
import { enclosingNodes, type CallSite, type ConstantSite } from './indexes/sites'
import { prepare } from './prepare'
import { typeOf } from './rules/expressions'
import { envOfScope } from './rules/scopes'

export type { Answer, Certainty, ConstantContext, Inference, Outcome, Passing, Reach } from './answers/answer'
export type { CallSite, ConstantSite, FileSites, Scope } from './indexes/sites'

export function createInference(program: Program): Inference {
  const engine = new Engine(program)
  const { search, work } = engine
  const answers = new RecentAnswers()
  const answer = (site: CallSite): Answer =>
    cached(answers, site, () => work.ask(site.scope.source.path, () => answerSite(engine, site), TOO_DEEP))
  const initializeOf = (site: CallSite): Answer | undefined => {
    const own = answer(site)
    return work.ask(site.scope.source.path, () => answerInitialize(engine, site, own), undefined)
  }

  function contextOf({ node, scope }: ConstantSite): ConstantContext {
    const find = (): ConstantContext => {
      const env = envOfScope(engine, scope)
      const { lexical } = env
      const written = node.scope
      if (typeof written !== 'object') return { lexical, scope: written && program.model.core.Object }
      const seen = written.kind === 'constant' ? program.trace.constants.get(written) : undefined
      const module = seen instanceof RModule ? seen : typeOf(engine, written, env).atoms[0]?.starts[0].attached
      return { lexical, scope: module instanceof RModule ? module : undefined }
    }
    return work.ask(scope.source.path, find, { lexical: program.topLevel, scope: undefined })
  }

  const namesMethod = (site: CallSite): boolean =>
    isKnownToName(engine, site) || answer(site).outcomes.some(({ first }) => first.status === 'found')

  const inference: Inference = {
    sitesOf: (path) => search.sitesOf(path),
    symbolsOf: (path) => search.sitesOf(path).symbols.filter(namesMethod),
    symbolsNamed: (name) => search.symbolsNamed(name).filter(namesMethod),
    passingOf: (start, found, asked) =>
      work.ask(
        found.body.location?.file ?? '',
        () => passingOf(engine, engine.families.only(start), found, asked),
        undefined
      ),
    sitesNamed: (name) => search.named(name),
    answer,
    survey: (path) => surveyFile(engine, path),
    initializeOf,
    callersOf: (body, name) => reachesOf(engine, inference, body, name),
    contextOf,
    enclosing: enclosingNodes,
    prepare: () => prepare(engine)
  }
  return inference
}
