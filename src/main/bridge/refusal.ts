import * as v from 'valibot'

/** A request that the host will not carry out. The message names the cause. */
export class Refusal extends Error {
  readonly code = 'refused'
}

export function validated<S extends v.GenericSchema>(schema: S, input: unknown, what: string): v.InferOutput<S> {
  const result = v.safeParse(schema, input, { abortEarly: true })
  if (result.success) return result.output
  const [issue] = result.issues
  const where = v.getDotPath(issue)
  throw new Refusal(`${what} is not valid${where ? ` at ${where}` : ''}: ${issue.message.slice(0, 200)}.`)
}
