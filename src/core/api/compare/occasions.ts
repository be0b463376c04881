/** Finds the call whose picture shows a changed callback. */
import type { Plan, PlanStep } from '../../frameworks/rails/callbacks/events'
import { orderOf } from '../../lookup/callbacks/order'
import { plansFor } from '../../lookup/callbacks/plans'
import { ownEntries } from '../../model/methods'
import { resolve } from '../../model/resolve'
import type { Analysis } from '../analysis'
import type { Subject } from '../requests'
import type { ChangeOf } from './change'

/** A controller's are run by its actions, which are tried after these. */
const RUNNERS = ['save', 'destroy', 'touch', 'valid?', 'perform_now']

export function runsEvent({ steps }: Plan, event: string | null): boolean {
  const runs = (step: PlanStep): boolean => 'event' in step && (step.event === event || step.inner.some(runs))
  return steps.some(runs)
}

export function occasionOf({ program, catalogue }: Analysis, change: ChangeOf<'callback'>): Subject | undefined {
  const { module: start, name: event, now } = change
  if (!start) return undefined
  const isRunBy = (plan: Plan): boolean =>
    runsEvent(plan, event) && !orderOf(plan).omissions.some(({ callback }) => callback === now)
  for (const name of [...RUNNERS, ...ownEntries(start).map((entry) => entry.name)]) {
    const plan = plansFor(program, resolve({ start, name, access: 'any' }), undefined).find(isRunBy)
    if (plan) return { kind: 'method', module: catalogue.idOf(start), name, callbacks: plan.id }
  }
  return undefined
}
