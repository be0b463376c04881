import type { Situation } from '../situation'
import type { Explainer, Explanation } from './explanation'

const EXPLAINERS: readonly Explainer[] = []

export function explain(situation: Situation): Explanation[] {
  return EXPLAINERS.flatMap(({ id, explain }) => {
    const told = explain(situation)
    return told ? { id, ...told } : []
  })
}
