import { LESSONS } from '../../lookup/lessons'
import type { Answers } from '../answers'

export function lessons(): Answers['lessons'] {
  return LESSONS
}
