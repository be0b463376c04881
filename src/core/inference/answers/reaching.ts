/** From a method back to the calls that may run it. */
import { optionOf } from '../../frameworks/written'
import type { MethodBody, MethodEntry } from '../../model/methods'
import type { Resolution } from '../../model/resolve'
import type { Engine } from '../engine'
import { accepts } from '../guesses/candidates'
import type { CallSite } from '../indexes/sites'
import type { Answer, Inference, Passing, Reach } from './answer'
import { accessAt, isOnSelf } from './receivers'

/** A longer row of forwarders is a circle. */
const MOST_PASSINGS = 4

export function reachesOf(engine: Engine, inference: Inference, body: MethodBody, name: string): Reach[] {
  const names = new Set([name, ...engine.methods.entriesOf(body).map((entry) => entry.name)])
  const reachAt = (site: CallSite, answer: Answer | undefined, initialize = false): Reach[] => {
    if (!answer) return []
    const direct = answer.outcomes.findIndex(({ first }) => first.found?.body === body)
    if (direct >= 0) return [{ site, answer, outcome: direct, initialize, passings: [] }]
    for (const [outcome, { first }] of answer.outcomes.entries()) {
      const passings = passingsTo(inference, first, body, MOST_PASSINGS)
      if (passings) return [{ site, answer, outcome, initialize, passings }]
    }
    const supposed = answer.certainty === 'guess' ? unlisted(engine, site, body)?.owner : undefined
    return supposed ? [{ site, answer, outcome: undefined, supposed, initialize, passings: [] }] : []
  }
  const reaches: Reach[] = []
  // A delegation may give the method another name, which then joins those that are searched for.
  for (const one of names) {
    const sites = [...inference.sitesNamed(one), ...inference.symbolsNamed(one).filter(leadsToCall)]
    for (const reach of sites.flatMap((site) => reachAt(site, inference.answer(site)))) {
      reaches.push(reach)
      const through = reach.site.naming?.through
      if (through !== undefined) names.add(through)
    }
  }
  const supers = inference.sitesNamed('super').filter((site) => mayBeIn(site, names))
  const makers = names.has('initialize') ? inference.sitesNamed('new') : []
  return [
    ...makers.flatMap((site) => reachAt(site, inference.initializeOf(site), true)),
    ...reaches,
    ...supers.flatMap((site) => reachAt(site, inference.answer(site)))
  ]
}

function passingsTo(inference: Inference, from: Resolution, body: MethodBody, left: number): Passing[] | undefined {
  const { start, found, name, status } = from
  const isRun = status === 'found' || status === 'method_missing'
  const passing = found && isRun && left > 0 ? inference.passingOf(start, found, name) : undefined
  if (!passing) return undefined
  if (passing.answer.outcomes.some(({ first }) => first.found?.body === body)) return [passing]
  for (const { first } of passing.answer.outcomes) {
    const rest = passingsTo(inference, first, body, left - 1)
    if (rest) return [passing, ...rest]
  }
  return undefined
}

/** `private :total`, `skip_before_action :total` and `only: :total` name the method, but never have it run. */
function leadsToCall({ naming, node, start }: CallSite): boolean {
  if (naming?.isAtOnce || node.kind !== 'call' || node.name.startsWith('skip_')) return false
  return ![optionOf(node, 'only'), optionOf(node, 'except')].some(
    (list) => list && list.start <= start && start < list.end
  )
}

/** A guess lists only its likeliest methods. Any other of the name may run too, if it can take the call. */
function unlisted({ model }: Engine, site: CallSite, body: MethodBody): MethodEntry | undefined {
  const { node, form, name, naming } = site
  const isDelegated = naming?.through !== undefined
  if (node.kind === 'super' || (isOnSelf(site) && !isDelegated)) return undefined
  if (form === 'plain' && !accepts(body, node)) return undefined
  const mayBePrivate = !isDelegated && accessAt(site) === 'any'
  return model
    .holdersOf(name)
    .map((holder) => holder.methods.get(name))
    .find((entry) => entry?.body === body && (mayBePrivate || entry.visibility !== 'private'))
}

/** Whether a site is in a method of one of the names, or in one whose name the text does not tell. */
function mayBeIn(site: CallSite, names: ReadonlySet<string>): boolean {
  let scope: CallSite['scope'] | undefined = site.scope
  while (scope?.node.kind === 'block') scope = scope.parent
  return scope?.node.kind !== 'def' || names.has(scope.node.name) || site.scope.node.kind === 'block'
}
