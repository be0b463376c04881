/** A quick look at a call, for a reader who only wants to know whether it may fail. */
import { cached } from '../../cached'
import { entryAt, type Found } from '../../model/methods'
import type { RModule } from '../../model/module'
import { refusal, type Query } from '../../model/resolve'
import { table, type Engine } from '../engine'
import { countCandidates } from '../guesses/candidates'
import type { CallSite } from '../indexes/sites'
import { receiversIn } from '../rules/calls/targets'
import { envOfScope } from '../rules/scopes'
import { givingsOf } from '../rules/template-locals'
import type { Atom } from '../types/type'
import type { Survey } from './answer'
import { finalLookups, seenLookups, superLookups } from './lookups'
import { endsOf, type Group } from './outcomes'
import { accessAt, isOnSelf, receiverAt } from './receivers'

const universals = table<string, boolean>()
const blankSlates = new WeakMap<Engine, boolean>()

/** Neighbouring calls rest on the same variables, so all are surveyed together first. That can prove only that one works. */
export function surveyFile(engine: Engine, path: string): Map<CallSite, Survey> {
  const { work, search } = engine
  const { calls } = search.sitesOf(path)
  const together = work.askTogether(path, calls, (site) => surveySite(engine, site), 'unsettled')
  const alone = (site: CallSite): Survey => {
    const survey = (): Survey => surveySite(engine, site)
    // A receiver that may also be something else fails only if nothing has the method, so only then is it worth finding.
    return engine.model.holdersOf(site.name).some((holder) => isPublicIn(holder, site.name))
      ? work.askHastily(path, survey, 'unknown-receiver')
      : work.ask(path, survey, 'unknown-receiver')
  }
  return new Map(calls.map((site, place) => [site, together[place] === 'works' ? 'works' : alone(site)]))
}

/** It follows the receiver as `answerSite` does, but lists no outcomes, ranks no guesses and seeks no later change. */
function surveySite(engine: Engine, site: CallSite): Survey {
  const { node, form, name, naming } = site
  if (naming || form === 'method') return 'unsettled'
  const works = (group: Group): boolean => endsOf(engine, group).every(({ status }) => status === 'found')
  const seen = seenLookups(engine, site)
  if (seen.length > 0) return seen.every(works) ? 'works' : 'unsettled'
  if (node.kind === 'call' && !isOnSelf(site) && isUniversal(engine, name)) return 'works'
  const env = envOfScope(engine, site.scope)
  if (node.kind === 'super') return form === 'plain' && superLookups(engine, env).some(works) ? 'works' : 'unsettled'
  if (givingsOf(engine, node, env).length > 0) return 'works'
  const receiver = receiverAt(engine, site, env)
  if (receiver.certainty === 'guess' || receiversIn(receiver).length === 0) return 'unknown-receiver'
  const access = accessAt(site)
  const hasIt = ({ starts: [start] }: Atom): boolean => surelyRuns(engine.families.find(start, name), access)
  if (!env.lexical.refinements && receiversIn(receiver).some(hasIt)) return 'works'
  const groups = finalLookups(engine, receiver, name, access, env)
  if (groups.some(works)) return 'works'
  const lacksIt = (group: Group): boolean => endsOf(engine, group).every(({ stop, complete }) => !stop && complete)
  // It may be something else, and something else has the method.
  const isOther = receiver.open && groups.every(lacksIt) && countCandidates(engine, name) !== 0
  return isOther ? 'unknown-receiver' : 'unsettled'
}

function isPublicIn(holder: RModule, name: string): boolean {
  const entry = entryAt(holder, name)
  return entry?.body !== undefined && entry.visibility === 'public' && !holder.refines
}

/** Most calls are settled by the cached lookup of one class, without dividing its family or walking its chain. */
function surelyRuns(found: Found | undefined, access: Query['access']): boolean {
  if (!found || found.entry.conditional || refusal(found, access, undefined)) return false
  return found.chain[found.index]?.via.every(({ conditional }) => !conditional) ?? false
}

/** Whether any object answers to a name, such as `nil?`, so that its receiver need not be followed. */
function isUniversal(engine: Engine, name: string): boolean {
  const { model } = engine
  const hides = (holder: RModule): boolean => {
    const entry = entryAt(holder, name)
    return !!entry && (entry.kind === 'undefined' || entry.visibility !== 'public') && !isProxy(engine, holder)
  }
  return cached(universals(engine), name, () => {
    const entry = model.find(model.core.Object, name)?.entry
    if (entry?.visibility !== 'public' || entry.conditional || model.holdersOf(name).some(hides)) return false
    return entry.owner === model.core.BasicObject || !mayMakeBlankSlate(engine)
  })
}

/** It lacks even what every object has. */
function isBlank({ model }: Engine, module: RModule): boolean {
  return module.kind === 'class' && !model.find(module, 'inspect')
}

/** A library's class that passes on what it does not have, or the blank base of such classes. */
function isProxy(engine: Engine, module: RModule): boolean {
  const body = engine.model.find(module, 'method_missing')?.body
  if (body && body.kind !== 'builtin') return !engine.search.isProject(body.location?.file)
  return isBlank(engine, module) && !isOwn(engine, module)
}

function isOwn({ search }: Engine, module: RModule): boolean {
  return search.isProject(module.cause?.at.file)
}

/** Whether the project may make an object that lacks what every `Object` has. */
function mayMakeBlankSlate(engine: Engine): boolean {
  const { model, program, search } = engine
  return cached(
    blankSlates,
    engine,
    () =>
      model.modules.some((module) => isOwn(engine, module) && isBlank(engine, module)) ||
      search.projectPaths.some((path) => /\bBasicObject\.(new|allocate)\b/.test(program.text(path) ?? ''))
  )
}
