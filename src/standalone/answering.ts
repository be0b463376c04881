/** Answers the page's questions from what an exported file holds. */
import type { Answers, Api, Finding, Question, Requests } from '../core/api'
import { BeyondSnapshot, openShared } from '../core/snapshot/share'
import type { Parser } from '../core/syntax/parser'

export interface Holdings {
  readonly snapshot: Uint8Array
  readonly tests: Uint8Array | undefined
  readonly findings: readonly Finding[]
}

export function answering({ snapshot, tests, findings }: Holdings, parser: Parser): Pick<Api, 'ask'> {
  const [first, second] = [openShared(snapshot, parser), tests && openShared(tests, parser)]
  const answer = async (question: Question, request: Requests[Question]): Promise<unknown> => {
    const file = 'file' in request ? request.file : undefined
    if (question === 'findings') return findings.filter((finding) => file === undefined || finding.file === file)
    if (question === 'prepare' && file !== undefined) return { done: true }
    return first
      .ask(question, request)
      .catch((error: unknown) => {
        if (second && error instanceof BeyondSnapshot) return second.ask(question, inTests(request))
        throw error
      })
      .catch((error: unknown) => {
        if (!(error instanceof BeyondSnapshot)) throw error
        throw new Error(
          `${error.message.replace('The snapshot', 'This file')} Open the project in Eigenscope for that.`
        )
      })
  }
  // Each question gets its own answer, which TypeScript cannot follow through `Q`.
  return {
    ask: <Q extends Question>(question: Q, request: Requests[Q]) => answer(question, request) as Promise<Answers[Q]>
  }
}

function inTests<Request extends object>(request: Request): Request {
  const view = 'view' in request && typeof request.view === 'object' && { view: { ...request.view, tests: true } }
  return { ...request, ...view, tests: true }
}
