/** The findings about calls that fail. */
import type { CallSite } from '../../inference'
import { say, words, type Sentence } from '../../text/sentence'
import { likelyLocals, likelyMeant } from '../clues/spelling'
import type { Grounds, Situation } from '../situation'
import { method, named, receiverAt } from '../wording'
import { failureAt } from './failure'
import { didYouMean, type Finding } from './finding'
import type { Rule } from './rules'
import { appealFor } from './test-only'

function describe(situation: Situation): [Rule, Sentence] {
  const { model, name, site, resolution } = situation
  const { stop, start, status } = resolution
  const receiver = receiverAt(model, start)
  if (site?.name === 'super' && site.form === 'plain') {
    return ['super-without-target', say`{super} finds no further ${name} for ${receiver}.`]
  }
  const visibility = stop?.entry.kind === 'undefined' || status === 'undefined' ? undefined : stop?.entry.visibility
  if (stop && (visibility === 'private' || visibility === 'protected')) {
    const breach =
      visibility === 'private'
        ? say`with a receiver`
        : say`where {self} is no ${stop.entry.owner.attached ? say`kind of ` : []}${named(model, stop.entry.owner)}`
    return [`${visibility}-call`, say`${method(model, stop.entry)} is ${words(visibility)}, and is called ${breach}.`]
  }
  const hint = didYouMean([...likelyLocals(situation), ...likelyMeant(situation)])
  return ['undefined-method', say`There is no method ${name} for ${receiver}.${hint}`]
}

export function callFinding(grounds: Grounds, site: CallSite): Finding | undefined {
  const failure = failureAt(grounds, site)
  if (!failure) return undefined
  const { situation, severity, isSure } = failure
  const appeal = appealFor(grounds, site, failure)
  if (!appeal && !isSure) return undefined
  const [rule, message] = describe(situation)
  const { source } = site.scope
  const [at, length] = [source.locate(site.start), [...source.text.slice(site.start, site.end)].length]
  return { rule, severity, name: site.name, message, at, length, site, resolution: situation.resolution, appeal }
}
