import type { CallbackFigure, CallbacksOutline } from '../../graph/callbacks'
import type { NodeChange } from '../../graph/scene'
import { briefName } from '../../lookup/callbacks/wording'
import type { CallbackEntry, CallbackRun, Sentence } from '../answers'
import { baseName } from '../paths'

const textOf = (sentence: Sentence): string => sentence.map(({ text }) => text).join('')

/** How the callbacks of a run differ from the other version's. */
export interface CallbackMarks {
  readonly changeOf: (entry: CallbackEntry) => NodeChange | undefined
  readonly removed: readonly string[]
}

/** `klass` is the receiver's class, whose own callbacks need not say who added them. */
export function callbacksOutline(
  { headline, stages, omitted }: CallbackRun,
  klass: string,
  marks?: CallbackMarks
): CallbacksOutline {
  const figureOf = (entry: CallbackEntry, note: string): CallbackFigure => {
    const { number, label, kind, isReturn, isConditional, isOwn, isValidator, addedBy, place } = entry
    const writer =
      addedBy !== undefined && addedBy !== klass ? briefName(addedBy) : place && `${baseName(place.file)}:${place.line}`
    const detail = [kind === 'around' && (isReturn ? 'around, ends' : 'around'), writer, !isReturn && note]
    const change = marks?.changeOf(entry)
    const folds = change ? undefined : !isOwn ? 'gem' : isValidator ? 'validation' : undefined
    return { number, name: label, detail: detail.filter(Boolean).join(' · '), isConditional, folds, change }
  }
  const count = stages.flatMap(({ entries }) => entries).length + omitted.length
  return {
    title: textOf(headline),
    removed: marks?.removed.map((name, index) => ({
      ...{ number: count + index + 1, name, detail: '' },
      ...{ isConditional: false, folds: undefined, change: 'removed' }
    })),
    stages: stages.map(({ title, entries }) => ({
      title,
      figures: entries.map((entry) => figureOf(entry, entry.isConditional ? textOf(entry.conditions) : ''))
    })),
    skipped: omitted
      .filter(({ isSkipped }) => isSkipped)
      .map((entry) => ({ ...figureOf(entry, ''), detail: textOf(entry.why) }))
  }
}
