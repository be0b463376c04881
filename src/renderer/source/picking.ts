import { Prec, type Extension } from '@codemirror/state'
import { EditorView, keymap, type Command } from '@codemirror/view'
import type { SourceSpan } from '../../core/api'
import { spansBetween, type PlacedSpan } from './marks'

/** Lets the mouse and the keyboard pick a call or a constant. `onAim` hears of one that is about to be clicked. */
export function picking(onPick: (span: SourceSpan) => void, onAim: (span: SourceSpan) => void): Extension {
  const pick = (placed: PlacedSpan | undefined): boolean => {
    if (placed) onPick(placed.span)
    return placed !== undefined
  }
  const atCursor: Command = ({ state }) => {
    const { head } = state.selection.main
    const touching = spansBetween(state, head, head)
    return pick(touching.find(({ to }) => to > head) ?? touching[0])
  }
  const neighbour = (direction: -1 | 1): Command => {
    return (view) => {
      const { head } = view.state.selection.main
      const calls = spansBetween(view.state, 0, view.state.doc.length).filter(({ span }) => span.kind === 'call')
      const next =
        direction === 1 ? calls.find(({ from }) => from > head) : calls.reverse().find(({ from }) => from < head)
      if (next) view.dispatch({ selection: { anchor: next.from }, scrollIntoView: true })
      pick(next)
      return true
    }
  }
  return [
    Prec.high(
      keymap.of([
        { key: 'Mod-Enter', run: atCursor },
        { key: 'Enter', run: (view) => view.state.readOnly && atCursor(view) },
        { key: 'F7', run: neighbour(1), shift: neighbour(-1) }
      ])
    ),
    EditorView.domEventHandlers({
      pointerdown({ target, button }, view) {
        const aimed = button === 0 ? spanAt(view, target) : undefined
        if (aimed) onAim(aimed.span)
      },
      click({ target }, view) {
        // A drag that selects text also ends in a click.
        if (view.state.selection.main.empty) pick(spanAt(view, target))
      }
    })
  ]
}

function spanAt(view: EditorView, target: EventTarget | null): PlacedSpan | undefined {
  const element = target instanceof Element ? target.closest('[data-span]') : null
  if (!element) return undefined
  const at = view.posAtDOM(element)
  const position = element.getAttribute('data-span')
  return spansBetween(view.state, at, at).find(({ span }) => `${span.line}:${span.column}` === position)
}
