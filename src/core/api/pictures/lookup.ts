/** Marks a lookup's steps on a ladder. */
import type { Plan } from '../../frameworks/rails/callbacks/events'
import { attachedModule } from '../../frameworks/types/shapes'
import { callbacksScene } from '../../graph/callbacks'
import { candidatesScene, type CandidatesOutline } from '../../graph/candidates'
import { onwardScene, type LegOutline } from '../../graph/ladder/onward'
import type { LadderOutline, Rung } from '../../graph/ladder/outline'
import { fileNamer } from '../../graph/names'
import type { NodeMark, Scene } from '../../graph/scene'
import { shorten } from '../../graph/text'
import type { ViewOptions } from '../../graph/view'
import type { CallSite } from '../../inference'
import {
  constantWalkOf,
  expressionOf,
  plainText,
  unknownReceiver,
  type ConstantWalk,
  type Step,
  type StepRole,
  type Walk
} from '../../lookup'
import { plansFor } from '../../lookup/callbacks/plans'
import type { Leg } from '../../lookup/walk/onward'
import type { MethodEntry } from '../../model/methods'
import { RModule } from '../../model/module'
import { nameOf } from '../../model/names'
import type { Resolution } from '../../model/resolve'
import type { Location } from '../../syntax/source'
import type { Analysis } from '../analysis'
import { callbackRuns } from '../callbacks'
import { chosenLegs, chosenWalk, type MethodSelection, type Selection } from '../selection'
import { groundsOf } from '../sites'
import { shownRun } from '../stops'
import { callbacksOutline, type CallbackMarks } from './callbacks'
import { chainsAround, rungOf, rungsOf } from './rungs'

const MARKS: Readonly<Record<StepRole, NodeMark>> = {
  passed: 'passed',
  gap: 'passed',
  skipped: 'muted',
  hit: 'hit',
  refused: 'refused',
  super: 'hidden',
  hidden: 'hidden'
}

const LONGEST_FILE_NAME = 34

type Whereabouts = (at: Location | undefined) => string

const STAGES = { lexical: 'lexical scopes', ancestor: 'ancestors', object: 'top level' }

/** Lays out a ladder, alone unless `layOut` is given. `name` is the method that it looks up. */
export type Ladder = (outline: LadderOutline, name?: string, layOut?: (outline: LadderOutline) => Scene) => Scene

/** What a comparison draws in its own way. */
export interface Drawing {
  readonly ladder: Ladder
  readonly marksFor?: (plan: Plan) => CallbackMarks
}

export function selectionScene(selection: Selection, view: ViewOptions, { ladder, marksFor }: Drawing): Scene {
  const { analysis } = selection
  if (selection.kind === 'constant')
    return ladder(constantOutline(analysis, constantWalkOf(groundsOf(analysis), selection.site)))
  const { chosen, site, name, subject } = selection
  const candidates = candidatesOutline(selection)
  if (candidates) return candidatesScene(candidates, view)
  const walk = chosenWalk(selection)
  if (!chosen || !walk) return ladder(emptyOutline(name), name)
  const legs = chosenLegs(selection, walk)
  const run =
    subject.callbacks !== undefined &&
    shownRun({ subject, callbacks: callbackRuns(analysis, chosen.resolution, site, legs) })
  if (run) {
    const plan = marksFor && plansFor(analysis.program, chosen.resolution, site).find(({ id }) => id === run.id)
    const klass = attachedModule(walk.start)?.name ?? walk.start.name ?? ''
    return callbacksScene(callbacksOutline(run, klass, plan && marksFor(plan)), view)
  }
  const first = lookupOutline(analysis, walk, chosen.resolution, site)
  const onward = legs.map((leg) => legOutline(analysis, leg))
  return ladder(first, name, legs.length > 0 ? (outline) => onwardScene(outline, onward, view) : undefined)
}

function legOutline(analysis: Analysis, { by, fromStep, target, walk, resolution }: Leg): LegOutline {
  const ladder = walk && resolution && { ...lookupOutline(analysis, walk, resolution, undefined), receiver: target }
  return { fromStep, label: by === 'delegate' ? 'delegate' : 'forward', receiver: target, ladder }
}

function emptyOutline(name: string): LadderOutline {
  const title = `No method named ${name} is known`
  return { title, side: 'instance', instance: [], singleton: [], receiver: 'unknown receiver', dependents: [] }
}

/** Undefined unless the receiver is unknown, and the user has supposed none. */
function candidatesOutline({ analysis, answer, chosen, site, name }: MethodSelection): CandidatesOutline | undefined {
  const found = answer.outcomes.flatMap(({ first: { found } }, outcome) => (found ? [{ found, outcome }] : []))
  if (chosen || !site || found.length === 0) return undefined
  const whereIs = whereaboutsAmong(
    analysis,
    found.map(({ found }) => found.body.location)
  )
  return {
    title: titleOf({ headline: unknownReceiver(expressionOf(site, name)) }),
    receiver: writtenReceiver(site, name) ?? 'the receiver',
    name,
    candidates: found.map(({ found, outcome }) => ({
      owner: analysis.catalogue.ref(found.entry.owner),
      outcome,
      where: whereIs(found.body.location)
    }))
  }
}

function lookupOutline(
  analysis: Analysis,
  walk: Walk,
  resolution: Resolution,
  site: CallSite | undefined
): LadderOutline {
  const { from, stop, status, name, complete } = resolution
  const rungs = rungsOf(analysis, walk.chain, 'muted')
  const whereIs = whereaboutsAmong(
    analysis,
    walk.steps.map(({ definition }) => definition)
  )
  const change = (index: number, changes: Partial<Rung>): void => {
    const rung = rungs[index]
    if (rung) rungs[index] = { ...rung, ...changes }
  }
  for (const step of walk.steps) {
    change(
      step.index,
      step.second ? { mark: 'hit', line: lineOf(step, whereIs), secondStep: step.number } : marksOf(step, whereIs)
    )
  }
  const hit = stop && rungs[stop.index]
  if (stop?.entry.kind === 'alias' && hit?.line)
    change(stop.index, {
      line: { ...hit.line, detail: `alias of ${shorten(stop.entry.originalName, 20)} · ${hit.line.detail}` }
    })
  if (from > 0) {
    change(from - 1, { mark: 'plain', callsSuper: true })
    change(from, { arrival: 'super' })
  }
  if (!stop && status === 'undefined') change(rungs.length - 1, deadEnd(name, complete))
  const outline = {
    title: titleOf(walk),
    ...chainsAround(analysis, walk.start, rungs, 'muted'),
    receiver: receiverOf(analysis, walk.start, site, name),
    dependents: []
  }
  const elsewhere = walk.explanations.find((explanation) => explanation.elsewhere)?.elsewhere
  return elsewhere ? withOtherSide(analysis, outline, elsewhere, whereIs) : outline
}

/** A constant's search is no chain of ancestors, so it is drawn as one column, with its stages on the arrows. */
function constantOutline(analysis: Analysis, walk: ConstantWalk): LadderOutline {
  const { steps, places } = walk
  const stageAt = (index: number): string | undefined => {
    const place = places[index]
    return place && STAGES[place.module === analysis.model.core.Object ? 'object' : place.stage]
  }
  const whereIs = whereaboutsAmong(
    analysis,
    steps.map(({ definition }) => definition)
  )
  const seen = new Set<string | undefined>()
  const instance = steps.map((step, position): Rung => {
    const stage = stageAt(step.index)
    const arrival = seen.has(stage) || seen.has(STAGES.object) ? undefined : stage
    seen.add(stage)
    const end = walk.status === 'undefined' && position === steps.length - 1 ? deadEnd(step.name, walk.complete) : {}
    return {
      ...rungOf(analysis, step.module, 'muted'),
      ...marksOf(step.role === 'refused' ? { ...step, visibility: 'private' } : step, whereIs),
      arrival,
      ...end
    }
  })
  return { title: titleOf(walk), side: 'instance', instance, singleton: [], receiver: walk.expression, dependents: [] }
}

function titleOf({ headline }: Pick<Walk, 'headline'>): string {
  return plainText(headline).replaceAll('`', '')
}

function marksOf(step: Step, whereIs: Whereabouts): Partial<Rung> {
  const { role, number, definition, visibility } = step
  const isOnTheWay = role === 'passed' || role === 'gap'
  const defines = isOnTheWay || role === 'skipped' ? definition !== undefined || visibility !== undefined : true
  return {
    mark: MARKS[role],
    step: number,
    onPath: isOnTheWay || role === 'hit' || role === 'refused',
    reachedBySuper: role === 'super',
    line: defines ? lineOf(step, whereIs) : undefined
  }
}

function lineOf(step: Step, whereIs: Whereabouts): Rung['line'] {
  return { method: step.name, detail: [noteOn(step), whereIs(step.definition)].filter(Boolean).join(' · ') }
}

function noteOn({ role, visibility }: Step): string | undefined {
  if (role === 'hidden') return 'hidden'
  if (visibility === 'private' || visibility === 'protected')
    return role === 'hit' || role === 'refused' ? visibility : undefined
  return role === 'refused' ? 'undefined' : undefined
}

function deadEnd(name: string, complete: boolean): Partial<Rung> {
  return complete
    ? { mark: 'refused', line: { method: name, detail: 'not found' } }
    : { line: { method: name, detail: 'not in the code we have' } }
}

/** A file is named so that it differs from the project's others, and from those in the picture. */
function whereaboutsAmong({ program }: Analysis, places: readonly (Location | undefined)[]): Whereabouts {
  const nameOfFile = fileNamer([...program.workspace.projectFiles, ...places.flatMap((at) => at?.file ?? [])])
  return (at) => (at ? `${shorten(nameOfFile(at.file), LONGEST_FILE_NAME)}:${at.line}` : 'built in')
}

function withOtherSide(
  analysis: Analysis,
  outline: LadderOutline,
  { owner, name, body }: MethodEntry,
  whereIs: Whereabouts
): LadderOutline {
  const id = analysis.catalogue.idOf(owner)
  const marks = {
    mark: 'other-side',
    line: { method: name, detail: `not searched · ${whereIs(body?.location)}` }
  } as const
  const other = outline.side === 'instance' ? 'singleton' : 'instance'
  const index = outline[other].findIndex(({ figure }) => figure.id === id)
  if (index >= 0)
    return { ...outline, [other]: outline[other].map((rung, at) => (at === index ? { ...rung, ...marks } : rung)) }
  const isWalked = outline[outline.side].some(({ figure }) => figure.id === id)
  return isWalked ? outline : { ...outline, aside: { ...rungOf(analysis, owner, marks.mark), ...marks } }
}

function writtenReceiver(site: CallSite | undefined, name: string): string | undefined {
  if (!site || site.form === 'symbol' || site.naming || site.name !== name) return undefined
  const written = site.node.kind === 'call' ? site.node.receiver : undefined
  const text = written ? site.scope.source.text.slice(written.start, written.end) : 'self'
  return text.includes('\n') ? undefined : text
}

function receiverOf({ model }: Analysis, start: RModule, site: CallSite | undefined, name: string): string {
  const written = writtenReceiver(site, name)
  if (written) return written
  if (start.attached instanceof RModule) return nameOf(model, start.attached)
  return start.attached === model.main ? 'main' : 'an instance'
}
