import type { Outcome as Inferred } from '../../inference'
import { constantWalkOf, walkOf, type ConstantWalk, type Walk as MethodWalk } from '../../lookup'
import { methodName } from '../../model/names'
import type { Analysis } from '../analysis'
import type { LookupAnswer, Outcome, Walk } from '../answers'
import { sentenceOf } from '../phrases'
import type { Project } from '../project'
import type { Requests } from '../requests'
import type { ConstantSelection, MethodSelection, Selection } from '../selection'
import { callSubject, groundsOf, inferenceOf, lengthOf, locationOf, type Site } from '../sites'
import { selectWithFix } from './fixes'

export async function lookup(project: Project, { subject, fix, tests }: Requests['lookup']): Promise<LookupAnswer> {
  return answerOf(await selectWithFix(project, subject, fix, tests))
}

export function answerOf(selection: Selection): LookupAnswer {
  return selection.kind === 'constant' ? constantAnswer(selection) : methodAnswer(selection)
}

function methodAnswer(selection: MethodSelection): LookupAnswer {
  const { analysis, subject, name, site, answer, chosen } = selection
  const walk = chosen && walkOf(groundsOf(analysis), chosen.resolution, site)
  return {
    subject,
    name,
    expression: walk?.expression ?? name,
    site: site && placeOf(analysis, site),
    certainty: answer.certainty,
    basis: sentenceOf(analysis.paths, answer.basis),
    outcomes: answer.outcomes.map((outcome) => outcomeOf(analysis, outcome)),
    walk: walk && told(analysis, walk, chosen.outcome),
    related: relatedTo(selection)
  }
}

function constantAnswer({ analysis, subject, site }: ConstantSelection): LookupAnswer {
  const { catalogue, paths } = analysis
  const walk = constantWalkOf(groundsOf(analysis), site)
  const { expression, status, complete, conditional, owner, body } = walk
  const isKnown = walk.places.length > 0
  const outcome: Outcome = {
    status,
    label: body?.label ?? (status === 'found' ? expression : 'NameError'),
    receivers: [catalogue.ref(walk.start)],
    owner: owner && catalogue.ref(owner),
    place: body && paths.place({ ...body, column: 1 }),
    complete,
    conditional
  }
  return {
    subject,
    name: site.name,
    expression,
    site: placeOf(analysis, site),
    certainty: isKnown ? 'exact' : 'guess',
    basis: [{ text: isKnown ? 'A constant is looked up from where it is written.' : 'Its scope is unknown.' }],
    outcomes: isKnown ? [outcome] : [],
    walk: told(analysis, walk, 0),
    related: []
  }
}

function placeOf({ paths }: Analysis, site: Site): LookupAnswer['site'] {
  return { ...paths.place(locationOf(site)), length: lengthOf(site) }
}

function outcomeOf({ model, catalogue, paths }: Analysis, { resolutions }: Inferred): Outcome {
  const [{ status, found }] = resolutions
  const complete = resolutions.every((resolution) => resolution.complete)
  return {
    status,
    label: found ? methodName(model, found.entry.owner, found.entry.name) : complete ? 'NoMethodError' : 'not found',
    receivers: [...new Set(resolutions.map(({ start }) => start))].map((start) => catalogue.ref(start)),
    owner: found && catalogue.ref(found.entry.owner),
    place: paths.place(found?.body.location),
    complete,
    conditional: resolutions.some(({ conditional }) => conditional)
  }
}

function told({ catalogue, paths }: Analysis, walk: MethodWalk | ConstantWalk, outcome: number): Walk {
  return {
    outcome,
    receiver: catalogue.ref(walk.start),
    headline: sentenceOf(paths, walk.headline),
    steps: walk.steps.map(({ number, module, role, result, reason, definition, at, visibility }) => ({
      number,
      module: catalogue.ref(module),
      role,
      result: sentenceOf(paths, result),
      reason: sentenceOf(paths, reason),
      definition: paths.place(definition),
      place: paths.place(at),
      visibility
    })),
    body: walk.body && { ...walk.body, file: paths.relative(walk.body.file) },
    explanations: walk.explanations.map(({ id, sentences }) => ({
      id,
      sentences: sentences.map((sentence) => sentenceOf(paths, sentence))
    }))
  }
}

function relatedTo({ analysis, site, name }: MethodSelection): LookupAnswer['related'] {
  if (!site) return []
  const inference = inferenceOf(analysis)
  const twins = inference.sitesOf(site.scope.source.path).calls.filter(({ start }) => start === site.start)
  const calls = twins.map((twin) => ({ label: twin.name, subject: callSubject(analysis, twin) }))
  const initialize = { label: 'initialize', subject: { ...callSubject(analysis, site), initialize: true } }
  return [...calls, ...(inference.initializeOf(site) ? [initialize] : [])].filter(({ label }) => label !== name)
}
