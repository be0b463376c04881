/** The moves that the panes make. Each is a change of the current bookmark. */
import { create } from 'zustand'
import type { LookupSubject, Place, Subject, View } from '../../core/api'
import { ownPad, type Bookmark } from '../../protocol/stored'
import { askAhead } from './answers'
import { currentBookmark, overviewBookmark, push, replace, setFocus, useHistory } from './history'
import { useOverlays } from './overlays'
import { expectPicture } from './precedence'

/** The last picture on each of the graph's two tabs, so that going between them loses no fold or pin. */
export const useGraphTabs = create<{ readonly overview?: View; readonly ladder?: View }>(() => ({}))

let lastInProject: Bookmark = overviewBookmark

export function followTabs(): void {
  useHistory.subscribe(({ bookmark }, previous) => {
    if (bookmark === previous.bookmark) return
    if (bookmark.pad === undefined) lastInProject = bookmark
    const tab = bookmark.view.subject.kind === 'overview' ? 'overview' : 'ladder'
    const kept = bookmark.pad === previous.bookmark.pad ? useGraphTabs.getState() : {}
    useGraphTabs.setState({ ...kept, [tab]: bookmark.view }, true)
  })
}

export function isLookup(subject: Subject): subject is LookupSubject {
  return subject.kind !== 'overview' && subject.kind !== 'module'
}

/** Shows a subject in the graph, and `place` or the subject's own line in the source. */
export function select(subject: Subject, place?: Pick<Place, 'file' | 'line'>): void {
  const bookmark = currentBookmark()
  const { file, line } = place ?? ('file' in subject ? subject : bookmark)
  foresee(subject)
  expectPicture()
  setFocus(undefined)
  push({ pad: bookmark.pad, file, line, view: viewOf(subject) })
}

/** For a subject that is about to be selected. */
export function foresee(subject: Subject): void {
  askAhead('scene', drawnView(viewOf(subject)))
}

function viewOf(subject: Subject): View {
  const { switches, tests } = currentBookmark().view
  return { subject, switches, tests }
}

/** A view as the core should draw it: with the Tests switch spelt out. */
export function drawnView(view: View): View {
  return { ...view, tests: view.tests ?? false }
}

export function openPlace({ file, line }: { readonly file: string; readonly line?: number }): void {
  useOverlays.setState({ isGraphWide: false })
  push({ ...currentBookmark(), file, line })
}

/** A change to the picture that Back undoes. */
export function changeView(changes: Partial<View>): void {
  const bookmark = currentBookmark()
  const { reveal } = useHistory.getState()
  push({ ...bookmark, view: { ...bookmark.view, ...changes } })
  useHistory.setState({ reveal })
}

/** A change that is not worth a place in the history. */
export function amendView(changes: Partial<View>): void {
  const bookmark = currentBookmark()
  replace({ ...bookmark, view: { ...bookmark.view, ...changes } })
}

export function showTab(tab: 'overview' | 'ladder'): void {
  const view = useGraphTabs.getState()[tab] ?? (tab === 'overview' ? overviewBookmark.view : undefined)
  if (view) changeView({ subject: view.subject, open: view.open, pins: view.pins, fix: view.fix })
}

export function openPad(pad: string = ownPad): void {
  useOverlays.setState({ isGraphWide: false })
  push({ ...overviewBookmark, pad })
}

export function leavePad(): void {
  push(lastInProject)
}
