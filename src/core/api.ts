import type { Answers, Update } from './api/answers'
import type { Question, Requests } from './api/requests'
import type { Progress, Workspace } from './workspace'

export type * from './api/answers'
export type * from './api/requests'
export type * from './graph/scene'
export { ApiError, type ApiErrorCode } from './api/error'

/** The questions that every front end asks. Nothing is loaded or worked out until a question needs it. */
export interface Api {
  /** Rejects with an `ApiError` where the request names something that is not there. */
  ask<Q extends Question>(question: Q, request: Requests[Q]): Promise<Answers[Q]>
  /**
   * Takes in changed, added and deleted files, given by absolute path.
   * Pass a new workspace where more than the text of files has changed.
   */
  update(changedPaths: readonly string[], workspace?: Workspace): Promise<Update>
}

export interface ApiOptions {
  /** Whether a request that does not say is answered in the tests layer. */
  readonly tests?: boolean
  readonly onProgress?: (progress: Progress) => void
}
