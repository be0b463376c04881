import { ask } from '../state/answers'
import { currentBookmark, setFocus, useHistory } from '../state/history'
import { drawnView, isLookup } from '../state/navigation'

export async function stepAlongPath(direction: -1 | 1): Promise<void> {
  const { subject, fix, tests } = drawnView(currentBookmark().view)
  if (!isLookup(subject)) return
  const steps = (await ask('lookup', { subject, fix, tests })).walk?.steps ?? []
  const { focus } = useHistory.getState()
  const at = steps.findIndex(({ number }) => focus?.kind === 'step' && number === focus.number)
  const step = at === -1 ? steps.at(direction === 1 ? 0 : -1) : steps[at + direction]
  if (step) setFocus({ kind: 'step', number: step.number })
}

/** Moves the keyboard to the next pane's main control, or to the pane itself where it has none. */
export function focusPane(direction: -1 | 1): void {
  const panes = [...document.querySelectorAll<HTMLElement>('[data-pane]')]
  const at = panes.findIndex((pane) => pane.contains(document.activeElement))
  const pane = panes.at(at === -1 ? Math.min(direction, 0) : (at + direction) % panes.length)
  const control = pane?.querySelector<HTMLElement>('[data-main-control]') ?? pane
  control?.focus()
}
