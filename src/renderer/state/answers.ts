import { useEffect, useState } from 'react'
import type { Answers, Question, Requests } from '../../core/api'
import type { SessionState } from '../../protocol/bridge'
import type { SessionName } from '../../protocol/requests'
import { HostError, send } from './bridge'
import { currentBookmark, sessionOf, useHistory } from './history'
import { useHost } from './host'
import { messageOf } from './notices'
import { afterPicture } from './precedence'

export interface Asked<T> {
  /** The answer to this request. After a save it is the old answer until the new one comes. */
  readonly value: T | undefined
  /** The last answer to any request, for a pane that should not blink between two. */
  readonly latest: T | undefined
  /** The request that `latest` answers, as JSON. */
  readonly latestRequest: string | undefined
  readonly error: string | undefined
  readonly pending: boolean
}

interface Settled<T> {
  readonly request: string
  readonly revision: number
  readonly value?: T
  readonly error?: string
}

/** These are answered before the model has loaded. */
const earlyQuestions: readonly Question[] = ['files', 'source', 'lessons']
const cacheSize = 100
const cache = new Map<string, Promise<unknown>>()

function isAnswerable(question: Question, { hasFiles, phase }: SessionState): boolean {
  return earlyQuestions.includes(question) ? hasFiles : phase === 'ready'
}

export function askIn<Q extends Question>(
  session: SessionName,
  question: Q,
  request: Requests[Q]
): Promise<Answers[Q]> {
  // The host answers each question with that question's type.
  return send('ask', { session, question, request }) as Promise<Answers[Q]>
}

/** Panes that want the same answer share one request. */
export function ask<Q extends Question>(question: Q, request: Requests[Q]): Promise<Answers[Q]> {
  const session = sessionOf(currentBookmark())
  const key = JSON.stringify([session, useHost.getState().sessions[session].revision, question, request])
  const known = cache.get(key)
  if (known) return known as Promise<Answers[Q]>
  const answer = askIn(session, question, request)
  cache.set(key, answer)
  answer.catch(() => cache.delete(key))
  for (const oldest of cache.keys()) {
    if (cache.size <= cacheSize) break
    cache.delete(oldest)
  }
  return answer
}

/** Asks before the pane that needs the answer has rendered, so that the two threads work side by side. */
export function askAhead<Q extends Question>(question: Q, request: Requests[Q] | undefined): void {
  const state = useHost.getState().sessions[sessionOf(currentBookmark())]
  // That pane reports a failure, if it comes to ask.
  if (request && isAnswerable(question, state)) ask(question, request).catch(() => undefined)
}

/** A file's findings. The work is asked for in short slices, so that a click never waits behind it. */
export async function checkFile(file: string, tests: boolean, signal: AbortSignal): Promise<Answers['findings']> {
  const session = sessionOf(currentBookmark())
  const request = { file, tests, givesWay: true }
  for (let done = false; !done;) {
    done = (await askIn(session, 'prepare', request)).done
    await afterPicture()
    signal.throwIfAborted()
  }
  return askIn(session, 'findings', request)
}

export function useSession<T>(pick: (state: SessionState) => T): T {
  const session = useHistory(({ bookmark }) => sessionOf(bookmark))
  return useHost(({ sessions }) => pick(sessions[session]))
}

/** False while the place is found again in code that has changed. Before there is a model, it is taken as it is. */
export function useIsSettled(): boolean {
  const revision = useSession((state) => (state.phase === 'ready' ? state.revision : undefined))
  return useHistory((state) => revision === undefined || state.revision === revision)
}

/** The Tests switch, as a request takes it. */
export function useLayer(): { readonly tests: boolean } {
  return { tests: useHistory(({ bookmark }) => bookmark.view.tests ?? false) }
}

/** Asks a question, and asks again whenever the project changes. Without a request nothing is asked. */
export function useAnswer<Q extends Question>(question: Q, given: Requests[Q] | undefined): Asked<Answers[Q]> {
  const revision = useSession((state) => state.revision)
  const isOpen = useSession((state) => isAnswerable(question, state))
  const canAsk = useIsSettled() && isOpen
  const request = given && JSON.stringify(given)
  const [settled, setSettled] = useState<Settled<Answers[Q]>>()

  useEffect(() => {
    if (request === undefined) return setSettled(undefined)
    if (!canAsk) return
    let wanted = true
    const asking = (): Promise<Answers[Q]> => ask(question, JSON.parse(request) as Requests[Q])
    ;(question === 'lookup' ? afterPicture().then(asking) : asking()).then(
      (value) => wanted && setSettled({ request, revision, value }),
      (error: unknown) => {
        // The session's own state says why it stopped.
        const stopped = error instanceof HostError && error.code === 'stopped'
        if (wanted && !stopped) setSettled({ request, revision, error: messageOf(error) })
      }
    )
    return () => {
      wanted = false
    }
  }, [question, request, revision, canAsk])

  const own = settled?.request === request ? settled : undefined
  return {
    value: own?.value,
    latest: request === undefined ? undefined : settled?.value,
    latestRequest: settled?.request,
    error: own?.error,
    pending: request !== undefined && (own?.revision !== revision || (isOpen && !canAsk))
  }
}
