/** Works out the lookup that a subject means, for the steps, the picture and the fixes alike. */
import type { Answer, CallSite, ConstantSite, Outcome } from '../inference'
import { resolveAll, type Resolution } from '../model/resolve'
import type { Analysis } from './analysis'
import type { Project } from './project'
import type { CallSubject, ConstantSubject, LookupSubject, MethodSubject } from './requests'
import { callAt, callSubject, constantAt, inferenceOf, locationOf } from './sites'

export interface MethodSelection {
  readonly kind: 'method'
  readonly analysis: Analysis
  readonly subject: CallSubject | MethodSubject
  readonly name: string
  readonly site: CallSite | undefined
  readonly answer: Answer
  /** Undefined where there is no outcome. */
  readonly chosen: { readonly outcome: number; readonly resolution: Resolution } | undefined
}

export interface ConstantSelection {
  readonly kind: 'constant'
  readonly analysis: Analysis
  readonly subject: ConstantSubject
  readonly site: ConstantSite
}

export type Selection = MethodSelection | ConstantSelection

export async function select(project: Project, subject: LookupSubject, tests: boolean | undefined): Promise<Selection> {
  if (subject.kind === 'method') return selectMethod(await project.analysis(tests), subject)
  const analysis = await project.analysisOf(project.paths.absolute(subject.file), tests)
  if (subject.kind === 'call') return selectCall(analysis, subject)
  const site = constantAt(analysis, subject)
  return { kind: 'constant', analysis, site, subject: { kind: 'constant', ...analysis.paths.place(locationOf(site)) } }
}

function selectCall(analysis: Analysis, subject: CallSubject): MethodSelection {
  const inference = inferenceOf(analysis)
  const site = callAt(analysis, subject)
  const initialize = subject.initialize ? inference.initializeOf(site) : undefined
  const exact = { ...subject, ...callSubject(analysis, site), initialize: initialize ? true : undefined }
  return choose(analysis, exact, initialize ? 'initialize' : site.name, site, initialize ?? inference.answer(site))
}

function selectMethod(analysis: Analysis, subject: MethodSubject): MethodSelection {
  const resolutions = resolveAll({ start: analysis.catalogue.get(subject.module), name: subject.name, access: 'any' })
  const outcomes = resolutions.map(outcomeOf)
  const basis = [{ text: 'The receiver is given.' }]
  return choose(analysis, subject, subject.name, undefined, { certainty: 'exact', basis, outcomes })
}

export function outcomeOf(resolution: Resolution): Outcome {
  return { first: resolution, resolutions: [resolution], receivers: [resolution.start], seen: false }
}

/** A receiver that is still there counts for more than the number of an outcome, which an edit may shift. */
function choose(
  analysis: Analysis,
  subject: CallSubject | MethodSubject,
  name: string,
  site: CallSite | undefined,
  answer: Answer
): MethodSelection {
  const { outcomes } = answer
  const wanted = subject.receiver === undefined ? undefined : analysis.catalogue.find(subject.receiver)
  const asked = subject.outcome === undefined ? undefined : outcomes[subject.outcome]
  const withReceiver = wanted && [asked ?? [], outcomes].flat().find(({ receivers }) => receivers.includes(wanted))
  const outcome = withReceiver ?? asked ?? outcomes[0]
  const resolution = withReceiver?.resolutions.find(({ start }) => start === wanted) ?? outcome?.first
  const chosen = outcome && resolution && { outcome: outcomes.indexOf(outcome), resolution }
  const receiver = withReceiver && subject.receiver
  return {
    kind: 'method',
    analysis,
    subject: { ...subject, outcome: chosen?.outcome, receiver },
    name,
    site,
    answer,
    chosen
  }
}
