export type ApiErrorCode = 'unknown-target' | 'unknown-module' | 'unknown-file' | 'unknown-fix'

/** A question that names something that is not there. The message is written for the user. */
export class ApiError extends Error {
  override readonly name = 'ApiError'
  readonly code: ApiErrorCode

  constructor(code: ApiErrorCode, message: string) {
    super(message)
    this.code = code
  }
}

export function unknownFile(file: string): ApiError {
  return new ApiError('unknown-file', `There is no readable file ${file} in this project or its gems.`)
}
