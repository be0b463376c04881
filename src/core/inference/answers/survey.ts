/** A quick look at a call, for a reader who only wants to know whether it may fail. */
import type { Engine } from '../engine'
import type { CallSite } from '../indexes/sites'
import { envOfScope } from '../rules/scopes'
import { receiversIn } from '../rules/calls/targets'
import { givingsOf } from '../rules/template-locals'
import type { Survey } from './answer'
import { finalLookups, seenLookups } from './lookups'
import { succeeds } from './outcomes'
import { accessAt, receiverAt } from './receivers'

/** It follows the receiver as `answerSite` does, but lists no outcomes, ranks no guesses and seeks no later change. */
export function surveySite(engine: Engine, site: CallSite): Survey {
  const { node, form, name, naming } = site
  if (naming || form === 'method' || node.kind !== 'call') return 'unsettled'
  const seen = seenLookups(engine, site)
  if (seen.length > 0) return seen.every((group) => succeeds(engine, group)) ? 'works' : 'unsettled'
  const env = envOfScope(engine, site.scope)
  if (givingsOf(engine, node, env).length > 0) return 'works'
  const receiver = receiverAt(engine, site, env)
  if (receiver.certainty === 'guess' || receiversIn(receiver).length === 0) return 'unknown-receiver'
  const groups = finalLookups(engine, receiver, name, accessAt(site), env)
  return groups.some((group) => succeeds(engine, group)) ? 'works' : 'unsettled'
}
