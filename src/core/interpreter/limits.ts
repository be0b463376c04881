import { Exhausted } from './signals'

/** Calls and loop turns that one statement of a file or class body may take; the files that it loads have their own. */
const FUEL = 2_000_000
const LEAST_FUEL = 100_000
/** Calls within calls, in one file. */
export const MAX_DEPTH = 160
/** Files that are loading within each other. */
export const MAX_LOAD_DEPTH = 100
/** Unknown conditions within each other, past which methods are no longer entered. */
export const MAX_BRANCH_DEPTH = 10
/** The length of a string and the size of a collection. */
export const MAX_SIZE = 2_000_000

/** What making a module, and trying one branch of an unknown condition, cost beside a call. */
export const MODULE_FUEL = 100
export const BRANCH_FUEL = 20
/** How many characters or elements can be copied for the cost of a call. */
export const COPIES_PER_FUEL = 32

/** Bounds the work that analysed code can cause. */
export class Limits {
  fuel = FUEL
  depth = 0
  loadDepth = 0
  private allowance = FUEL

  spend(amount = 1): void {
    if ((this.fuel -= amount) >= 0) return
    throw new Exhausted('it ran for too long')
  }

  /** Each endless loop halves what the next may take, so that many of them cost little more than one. */
  tighten(): void {
    this.allowance = Math.max(this.allowance / 2, LEAST_FUEL)
  }

  checkSize(size: number): void {
    if (size > MAX_SIZE) throw new Exhausted('a string or a collection grew too large')
  }

  refuel(): void {
    this.fuel = this.allowance
  }
}
