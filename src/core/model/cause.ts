import type { Location } from '../syntax/source'
import type { RModule } from './module'

/** The line that changed the model, and the calls that led there, out to the top of its file or class body. */
export interface Cause {
  readonly at: Location
  /** The method that the line is in, such as the hook `Billable.included`. */
  readonly within: { readonly owner: RModule; readonly name: string } | undefined
  readonly caller: Cause | undefined
}

/** The innermost first. */
export function causeChain(cause: Cause | undefined): Cause[] {
  const chain: Cause[] = []
  for (let link = cause; link; link = link.caller) chain.push(link)
  return chain
}
