import { cached } from '../../cached'
import { ANYTHING, NOTHING, type Atom, type Type } from './type'

/** How far one question may look. Each step into another method uses some of it. */
const REACH = 12

/** A library's insides are large and say little of a project's objects, so a step there costs several times more. */
const LIBRARY_FACTOR = 3

const COSTS = {
  body: 1,
  /** Asking what all the methods of a name have in common. */
  name: 1,
  /** Reading a body again, for the arguments of one call. */
  arguments: 2,
  /** Looking at a method's callers fans out more than any other step. */
  callers: 3
} as const

type Step = keyof typeof COSTS

/** The most that is left to a hasty question once it has turned to a method's callers. */
const HASTY_REACH_IN_CALLERS = 3

/** How many types one task may work out. */
const FUEL = 600

/** The share of what a task spent that its user pays, whether or not the result was already there. */
const PRICE = 1 / 10

/** How deeply the types of a question, and of a task within it, may rest on each other. JavaScript's stack holds them all. */
const MOST_NESTED = { question: 200, task: 40 } as const

interface Cell {
  /** Undefined while it is being worked out. */
  value: unknown
  /** The reach that it was worked out with; infinite if nothing was cut short. */
  reach: number
}

type Cells = Map<object, Map<unknown, Cell>>

/** A piece of work with its own fuel and memory. It sees nothing of the task that started it but its reach and its haste. */
class Task {
  fuel = FUEL
  cuts = 0
  /** The least reach that was left after any step. Below zero, a step was refused. */
  lowest: number

  constructor(
    public reach: number,
    public nesting: number,
    readonly isHasty: boolean,
    readonly cells: Cells = new Map()
  ) {
    this.lowest = reach
  }
}

interface Finished {
  readonly value: unknown
  readonly spent: number
  /** The reach that it took; more than it had, if it was cut short. */
  readonly needed: number
}

/** A task's results: one for any reach that suffices, and one for each reach that did not. */
interface Results {
  whole: Finished | undefined
  readonly short: Finished[]
}

/**
 * Bounds what a question costs, and breaks cycles. Only the results of tasks outlive a question. Each is a function of
 * its key and its reach, and costs its user the same whether it is new or not, so no answer depends on an earlier one.
 */
export class Work {
  private task = new Task(0, 0, false)
  private readonly results = new WeakMap<object, Map<unknown, Results>>()
  private readonly hastyResults = new WeakMap<object, Map<unknown, Results>>()

  constructor(private readonly isProject: (path: string | undefined) => boolean) {}

  /** Starts a question about a file. */
  ask<T>(path: string, answer: () => T, tooDeep: T): T {
    return this.run(new Task(this.reachIn(path), MOST_NESTED.question, false), answer, tooDeep)
  }

  /** A question that takes no guess, and looks only a little way into callers. Neither could prove a type whole. */
  askHastily<T>(path: string, answer: () => T, tooDeep: T): T {
    return this.run(new Task(this.reachIn(path), MOST_NESTED.question, true), answer, tooDeep)
  }

  /**
   * Hasty questions about a file that look half as far, each of which takes over the types of those before it. They may know
   * less than a question of their own.
   */
  askTogether<Item, T>(path: string, items: readonly Item[], answer: (item: Item) => T, tooDeep: T): T[] {
    const cells: Cells = new Map()
    const next = (): Task => new Task(this.reachIn(path) / 2, MOST_NESTED.question, true, cells)
    return items.map((item) => this.run(next(), () => answer(item), tooDeep))
  }

  get isHasty(): boolean {
    return this.task.isHasty
  }

  private reachIn(path: string): number {
    return this.isProject(path) ? REACH : REACH * LIBRARY_FACTOR
  }

  private run<T>(task: Task, answer: () => T, tooDeep: T): T {
    const outer = this.task
    this.task = task
    try {
      return answer()
    } catch (error) {
      if (error instanceof RangeError) return tooDeep
      throw error
    } finally {
      this.task = outer
    }
  }

  memo(owner: object, key: unknown, compute: () => Type): Type {
    return this.keep(owner, key, compute, NOTHING, ANYTHING)
  }

  /**
   * Works a value out once in the running task. `neutral` stands in within a cycle, where it must add nothing;
   * `unknown` stands in past the budget. An owner and a key always mean the same `compute`.
   */
  keep<T>(owner: object, key: unknown, compute: () => T, neutral: T, unknown: T): T {
    const { task } = this
    const cells = cached(task.cells, owner, () => new Map<unknown, Cell>())
    const known = cells.get(key)
    const old = known?.value as T | undefined
    if (known && known.reach >= task.reach) {
      if (known.reach !== Infinity || old === undefined) task.cuts++
      return old ?? neutral
    }
    if (task.fuel <= 0 || task.nesting <= 0) return (task.cuts++, old ?? unknown)
    const cell: Cell = { value: undefined, reach: Infinity }
    const { cuts } = task
    cells.set(key, cell)
    task.fuel--
    task.nesting--
    const value = (cell.value = compute())
    task.nesting++
    if (task.cuts !== cuts) cell.reach = task.reach
    return value
  }

  /** A type that is worked out when it is first needed. */
  lazy(compute: () => Type): () => Type {
    return () => this.memo(this, compute, compute)
  }

  /** The same, for each key. */
  keyed(compute: (key: string | number) => Type): (key: string | number) => Type {
    return (key) => this.memo(compute, key, () => compute(key))
  }

  /** A step into the code of a file; with no path, into code that was already within reach. */
  further<T>(step: Step, path: string | undefined, compute: () => T, unknown: T): T {
    const { task } = this
    const usual = COSTS[step] * (path === undefined || this.isProject(path) ? 1 : LIBRARY_FACTOR)
    const cost = step === 'callers' && task.isHasty ? Math.max(usual, task.reach - HASTY_REACH_IN_CALLERS) : usual
    if (task.fuel > 0) task.lowest = Math.min(task.lowest, task.reach - cost)
    if (task.reach < cost || task.fuel <= 0) return (task.cuts++, unknown)
    task.reach -= cost
    const value = compute()
    task.reach += cost
    return value
  }

  /** The same step as a task, whose result later questions share. It must depend on its owner and key alone. */
  shared<T>(owner: object, key: unknown, step: Step, path: string | undefined, compute: () => T, unknown: T): T {
    const share = (): T => {
      const { task } = this
      const { value, needed } = this.finish(owner, key, task.reach, compute)
      task.lowest = Math.min(task.lowest, task.reach - needed)
      if (needed > task.reach) task.cuts++
      return value as T
    }
    return this.further(step, path, share, unknown)
  }

  /** The same for what is worked out on one kind of `self`. One that holds types of its own is too rare to share. */
  sharedFor(self: Atom, owner: object, key: unknown, path: string | undefined, compute: () => Type): Type {
    if (self.object || !(self.contents || self.closure || self.unbound))
      return this.shared(owner, key, 'body', path, compute, ANYTHING)
    return this.further('body', path, () => this.memo(owner, key, compute), ANYTHING)
  }

  /** A task whose reach is its own, and too short to look at any callers. */
  nearby<T>(owner: object, key: unknown, compute: () => T): T {
    return this.finish(owner, key, COSTS.callers - 1, compute).value as T
  }

  private finish(owner: object, key: unknown, reach: number, compute: () => unknown): Finished {
    const { isHasty } = this.task
    const byKey = cached(isHasty ? this.hastyResults : this.results, owner, () => new Map<unknown, Results>())
    const results = cached(byKey, key, (): Results => ({ whole: undefined, short: [] }))
    let finished = results.whole && results.whole.needed <= reach ? results.whole : results.short[reach]
    if (!finished) {
      const outer = this.task
      const task = (this.task = new Task(reach, MOST_NESTED.task, isHasty))
      finished = { value: compute(), spent: FUEL - task.fuel, needed: reach - task.lowest }
      this.task = outer
      if (finished.needed <= reach) results.whole = finished
      else results.short[reach] = finished
    }
    this.task.fuel -= 1 + finished.spent * PRICE
    return finished
  }
}
