/** What is drawn over the text: the spans that can be clicked, the selected one, findings and the current line. */
import { RangeSet, StateEffect, StateField, type EditorState, type Range, type Text } from '@codemirror/state'
import { Decoration, EditorView, gutterLineClass, GutterMarker, type DecorationSet } from '@codemirror/view'
import type { Finding, SourceSpan } from '../../core/api'

export interface Stretch {
  readonly line: number
  readonly column: number
  readonly length: number
}

export interface PlacedSpan {
  readonly from: number
  readonly to: number
  readonly span: SourceSpan
}

interface Layer<T> {
  readonly field: StateField<DecorationSet>
  show(view: EditorView, value: T): void
}

/** The core counts columns in code points, and CodeMirror in UTF-16 units. */
export function offsetsOf(doc: Text, { line, column, length }: Stretch): readonly [number, number] | undefined {
  if (line < 1 || line > doc.lines) return undefined
  const { from, text } = doc.line(line)
  const advance = (start: number, codePoints: number): number => {
    let at = start
    for (let left = codePoints; left > 0 && at < text.length; left--) at += (text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1
    return at
  }
  const start = advance(0, column - 1)
  const end = advance(start, length)
  return end > start ? [from + start, from + end] : undefined
}

/** Its marks move with the text while the user types, until new ones come. */
function layer<T>(build: (doc: Text, value: T) => Range<Decoration>[]): Layer<T> {
  const replace = StateEffect.define<DecorationSet>()
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, changes }) => effects.find((effect) => effect.is(replace))?.value ?? marks.map(changes),
    provide: (own) => EditorView.decorations.from(own)
  })
  return {
    field,
    show: (view, value) => view.dispatch({ effects: replace.of(Decoration.set(build(view.state.doc, value), true)) })
  }
}

function marking<T extends Stretch>(spec: (item: T) => Parameters<typeof Decoration.mark>[0]): Layer<readonly T[]> {
  return layer((doc, items) =>
    items.flatMap((item) => {
      const offsets = offsetsOf(doc, item)
      return offsets ? [Decoration.mark(spec(item)).range(...offsets)] : []
    })
  )
}

export const spanLayer = marking<SourceSpan>((span) => ({
  class: `span-${span.kind}`,
  attributes: { 'data-span': `${span.line}:${span.column}` },
  span
}))

export const selectionLayer = marking<Stretch>(() => ({ class: 'span-selected' }))

export const findingLayer = marking<Finding>(({ severity, rule, message }) => ({
  class: `finding-${severity}`,
  attributes: { title: `${message} (${rule})` }
}))

export const lineLayer = layer<number | undefined>((doc, line) =>
  line !== undefined && line <= doc.lines ? [Decoration.line({ class: 'line-current' }).range(doc.line(line).from)] : []
)

const currentNumber = new (class extends GutterMarker {
  override readonly elementClass = 'line-current'
})()

/** Carries the current line's tint into the gutter. */
export const lineNumberTint = gutterLineClass.compute([lineLayer.field], (state) => {
  const { value, from } = state.field(lineLayer.field).iter()
  return RangeSet.of(value ? [currentNumber.range(from)] : [])
})

export function spansBetween(state: EditorState, start: number, end: number): PlacedSpan[] {
  const found: PlacedSpan[] = []
  state.field(spanLayer.field).between(start, end, (from, to, { spec }) => {
    found.push({ from, to, span: (spec as { span: SourceSpan }).span })
  })
  return found.sort((a, b) => a.from - b.from)
}
