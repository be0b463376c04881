import type { Situation } from '../situation'
import { ABSENCE } from './absence'
import { DOUBT } from './doubt'
import type { Explainer, Explanation } from './explanation'
import { INTERCEPTION } from './interception'
import { ORDER } from './order'
import { SIDES } from './sides'
import { SURPRISES } from './surprises'
import { TIMING } from './timing'
import { VISIBILITY } from './visibility'

/** Every entry that applies is told, in this order. */
const EXPLAINERS: readonly Explainer[] = [...INTERCEPTION, ...VISIBILITY, ...SIDES, ...ORDER, ...TIMING, ...SURPRISES]

export const EXPLANATION_IDS: readonly string[] = [...EXPLAINERS, ...ABSENCE, ...DOUBT].map(({ id }) => id)

export function explain(situation: Situation): Explanation[] {
  const tell = ({ id, explain }: Explainer): Explanation[] => {
    const told = explain(situation)
    return told ? [{ id, ...told }] : []
  }
  const told = EXPLAINERS.flatMap(tell)
  // That a `method_missing` refuses a name does not say why the name was missing.
  const isExplained = !situation.fails || told.some(({ id }) => id !== 'method-missing')
  const absence = isExplained
    ? []
    : ABSENCE.reduce<Explanation[]>((first, next) => (first.length > 0 ? first : tell(next)), [])
  return [...told, ...absence, ...DOUBT.flatMap(tell)]
}
