import { create } from 'zustand'
import { send } from './bridge'
import { currentBookmark, useHistory } from './history'
import { attempt } from './notices'

/** The pad that the host holds, and its text when it was opened. From then on the editor has the text. */
export const usePad = create<{ readonly opened?: { readonly pad: string; readonly text: string } }>(() => ({}))

let queue: Promise<unknown> = Promise.resolve()
const unsent = new Map<string, string>()

/** Over HTTP, requests may overtake each other; an edit must never land after a later one. */
function inTurn(work: () => Promise<unknown>): void {
  const done = queue.then(work)
  attempt(done)
  queue = done.catch(() => undefined)
}

function load(request: 'openPad' | 'resetLesson', pad: string): void {
  usePad.setState({ opened: undefined })
  inTurn(async () => {
    if (currentBookmark().pad !== pad) return
    const { text } = await send(request, { pad })
    if (currentBookmark().pad === pad) usePad.setState({ opened: { pad, text } })
  })
}

export function followPad(): void {
  useHistory.subscribe(({ bookmark: { pad } }, previous) => {
    if (pad !== undefined && pad !== previous.bookmark.pad) load('openPad', pad)
  })
}

/** Of the texts typed while one is on its way, only the last is sent. */
export function editPad(pad: string, text: string): void {
  const isWaiting = unsent.has(pad)
  unsent.set(pad, text)
  if (isWaiting) return
  inTurn(() => {
    const latest = unsent.get(pad) ?? text
    unsent.delete(pad)
    return send('editPad', { pad, text: latest })
  })
}

export function resetLesson(pad: string): void {
  load('resetLesson', pad)
}
