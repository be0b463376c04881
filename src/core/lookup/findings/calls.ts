/** The findings about calls that fail. */
import type { CallSite } from '../../inference'
import type { Found } from '../../model/methods'
import { because, causeOf, mixinWord } from '../cause'
import { resolutionsOf, sameReceiver } from '../counterpart'
import { likelyLocals, likelyMeant } from '../clues/spelling'
import { atLine, listOf, say, words, type Sentence } from '../sentence'
import type { Analysis, Situation } from '../situation'
import { locationOf, method, named, receiverAt } from '../wording'
import { failureAt } from './failure'
import type { Finding } from './finding'
import type { Rule } from './rules'

function describe(situation: Situation): [Rule, Sentence] {
  const { model, name, site, resolution } = situation
  const { stop, start, status } = resolution
  const receiver = receiverAt(model, start)
  if (site?.name === 'super' && site.form === 'plain') {
    return ['super-without-target', say`{super} finds no further ${name} for ${receiver}.`]
  }
  const visibility = stop?.entry.kind === 'undefined' || status === 'undefined' ? undefined : stop?.entry.visibility
  if (stop && (visibility === 'private' || visibility === 'protected')) {
    const breach = visibility === 'private' ? say`with a receiver` : say`from outside ${named(model, stop.entry.owner)}`
    return [`${visibility}-call`, say`${method(model, stop.entry)} is ${words(visibility)}, and is called ${breach}.`]
  }
  const near = [...likelyLocals(situation), ...likelyMeant(situation)].map((meant) => say`${meant}`)
  const hint = near.length > 0 ? say` Did you mean ${listOf(near, 'or')}?` : []
  return ['undefined-method', say`There is no method ${name} for ${receiver}.${hint}`]
}

function testOnly({ program }: Analysis, { chain, index, entry }: Found): Sentence {
  const { model } = program
  const mixin = chain[index]?.via.find(({ cause }) => cause && program.layerOf(cause.at.file) === 'tests')
  const change = mixin
    ? say`${named(model, mixin.module)} comes from the ${mixinWord(mixin)}${because(program, causeOf(program, mixin))}`
    : say`${method(model, entry)} is set${atLine(entry.cause?.at ?? locationOf(entry))}`
  return say`${entry.name} can be called here only once the tests have loaded: ${change}.`
}

export function callFinding(analysis: Analysis, site: CallSite, tests?: () => Analysis): Finding | undefined {
  const failure = failureAt(analysis, site)
  if (!failure?.situation.at) return undefined
  const { situation, severity } = failure
  const { source } = site.scope
  let [rule, message] = describe(situation)
  const { program } = analysis
  const hasTests =
    program.layer === 'base' && program.workspace.projectFiles.some((file) => program.layerOf(file) === 'tests')
  const layered = hasTests ? tests?.() : undefined
  const twin = layered?.inference
    .sitesOf(source.path)
    .calls.find(({ start, name }) => start === site.start && name === site.name)
  if (layered && twin) {
    const found = sameReceiver(situation, layered, twin).find(({ status }) => status === 'found')?.found
    if (found) [rule, message] = ['test-only-method', testOnly(layered, found)]
    // A subclass in the tests shows that the method is left for subclasses to supply.
    else if (resolutionsOf(layered, twin).some(({ status, start }) => status === 'found' && start.superclass)) {
      if (layered.inference.answer(twin).certainty === 'exact') return undefined
    }
  }
  const length = [...source.text.slice(site.start, site.end)].length
  return {
    rule,
    severity,
    name: site.name,
    message,
    at: failure.situation.at,
    length,
    site,
    resolution: situation.resolution
  }
}
