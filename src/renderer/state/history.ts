import { create } from 'zustand'
import type { Place, Relation } from '../../core/api'
import type { SessionName } from '../../protocol/requests'
import type { Bookmark } from '../../protocol/stored'
import { fromFragment, toFragment } from './address'
import { useHost } from './host'
import { notify } from './notices'
import { afterPicture } from './precedence'

/** The part of the picture that the user is looking at. Unlike a bookmark, it is not remembered. */
export type Focus =
  | { readonly kind: 'step'; readonly number: number }
  | { readonly kind: 'module'; readonly module: string }
  | { readonly kind: 'edge'; readonly id?: string; readonly relations: readonly Relation[]; readonly count: number }

interface HistoryState {
  readonly bookmark: Bookmark
  /** Counts the subjects that the user has chosen. A call that a save moves is still the same one. */
  readonly selection: number
  readonly focus: Focus | undefined
  /** The line that was last asked for. It is a new object each time, so asking twice scrolls twice. */
  readonly reveal: Pick<Place, 'file' | 'line'> | undefined
  /** Positions in the browser's history: the current one, and the ends of those that belong to this project. */
  readonly position: number
  readonly first: number
  readonly last: number
}

interface Entry {
  readonly position: number
  readonly project: string | undefined
}

export const overviewBookmark: Bookmark = { view: { subject: { kind: 'overview' } } }

export const useHistory = create<HistoryState>(() => ({
  bookmark: overviewBookmark,
  selection: 0,
  focus: undefined,
  reveal: undefined,
  position: 0,
  first: 0,
  last: 0
}))

export function currentBookmark(): Bookmark {
  return useHistory.getState().bookmark
}

export function sessionOf({ pad }: Bookmark): SessionName {
  return pad === undefined ? 'project' : 'scratchpad'
}

export function setFocus(focus: Focus | undefined): void {
  useHistory.setState({ focus })
}

/** Goes to a bookmark, so that Back returns. */
export function push(bookmark: Bookmark): void {
  if (toFragment(bookmark) === toFragment(currentBookmark())) return show(bookmark)
  const position = useHistory.getState().position + 1
  record('pushState', position, bookmark)
  useHistory.setState({ position, last: position })
  show(bookmark)
}

/** Amends the current bookmark, without scrolling. */
export function replace(bookmark: Bookmark): void {
  record('replaceState', useHistory.getState().position, bookmark)
  useHistory.setState({ bookmark })
}

/** Starts a new history, as for a project that was just opened. */
export function restart(bookmark: Bookmark): void {
  useHistory.setState(({ position }) => ({ first: position, last: position }))
  replace(bookmark)
  show(bookmark)
}

export function travel(direction: -1 | 1): void {
  const { position, first, last } = useHistory.getState()
  writeRecords()
  if (position + direction >= first && position + direction <= last) history.go(direction)
}

/** Starts at the bookmark in the URL if there is one, and follows the browser's own Back and Forward. */
export function followAddress(fallback: Bookmark): void {
  const position = currentEntry()?.position ?? 0
  useHistory.setState({ position })
  restart(addressedBookmark() ?? fallback)
  useHistory.setState({ first: 0 })
  addEventListener('popstate', () => {
    unwritten.length = 0
    // An address that the user typed has no entry yet.
    const entry = currentEntry()
    const position = entry?.position ?? useHistory.getState().position + 1
    useHistory.setState(({ last }) => ({ position, last: entry ? Math.max(last, position) : position }))
    const bookmark = addressedBookmark() ?? currentBookmark()
    replace(bookmark)
    show(bookmark)
  })
}

function addressedBookmark(): Bookmark | undefined {
  const entry = currentEntry()
  if (entry && entry.project !== useHost.getState().project?.path) return undefined
  const bookmark = fromFragment(location.hash)
  if (!bookmark && location.hash.length > 1)
    notify('The part of the address after # names no place, so it was ignored.')
  return bookmark
}

function show(bookmark: Bookmark): void {
  const { file, line } = bookmark
  const { bookmark: before, selection } = useHistory.getState()
  const subjectOf = ({ pad, view }: Bookmark): string => JSON.stringify([pad, view.subject])
  useHistory.setState({
    bookmark,
    reveal: file !== undefined && line !== undefined ? { file, line } : undefined,
    ...(subjectOf(before) !== subjectOf(bookmark) && { selection: selection + 1, focus: undefined })
  })
}

const unwritten: (() => void)[] = []

/** A change of address costs the browser about as much as a picture does, so it waits for one that is on its way. */
function record(method: 'pushState' | 'replaceState', position: number, bookmark: Bookmark): void {
  const entry: Entry = { position, project: useHost.getState().project?.path }
  unwritten.push(() => history[method](entry, '', toFragment(bookmark)))
  void afterPicture().then(writeRecords)
}

function writeRecords(): void {
  for (const write of unwritten.splice(0)) write()
}

function currentEntry(): Entry | null {
  return history.state as Entry | null
}
