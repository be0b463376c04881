import type { Automaton, Step } from './compile'

/**
 * The steps that one search may take. JavaScript's own regular expressions cannot be interrupted, which is why we
 * match with a machine of our own.
 */
const MAX_STEPS = 2_000_000
const STEPS_PER_CHARACTER = 10

export class EndlessMatch extends Error {}

/** The groups that `\g<name>` has entered, the innermost first. */
interface Returns {
  readonly to: Step
  readonly outer: Returns | undefined
}

/** Where to go on if the way that was tried first fails. */
interface Retreat {
  readonly step: Step
  readonly at: number
  readonly changes: number
  readonly returns: Returns | undefined
  readonly earlier: Retreat | undefined
}

/** A backtracking search of one text. */
export class Matcher {
  /** How much work was done. */
  steps = 0
  private readonly registers: number[]
  /** Pairs of a register and what it held. */
  private readonly changes: number[] = []

  constructor(
    private readonly automaton: Automaton,
    private readonly text: string,
    private readonly origin: number
  ) {
    this.registers = new Array<number>(automaton.registerCount).fill(-1)
  }

  /** The start and end of each group in the first match that begins between the origin and `last`, either way. */
  search(last: number): number[] | undefined {
    const { text, origin, automaton } = this
    const first = automaton.start.op === 'char' ? automaton.start.test : undefined
    const direction = last < origin ? -1 : 1
    const end = automaton.anchored && direction > 0 ? origin : last
    for (let at = origin; at !== end + direction; at += direction) {
      if ((text.charCodeAt(at) & 0xfc00) === 0xdc00) continue
      if (first && !first(text.codePointAt(at) ?? 0)) {
        this.steps++
        continue
      }
      this.registers[0] = at
      this.registers[1] = this.run(automaton.start, at, undefined)
      if (this.registers[1] >= 0) return this.registers.slice(0, automaton.groupCount * 2)
    }
    return undefined
  }

  /** The end of the first way to match from `start`, or -1. */
  private run(start: Step, from: number, requiredEnd: number | undefined): number {
    const { text, registers, changes } = this
    const firstChange = changes.length
    let step: Step | undefined = start
    let at = from
    let retreat: Retreat | undefined
    let returns: Returns | undefined
    for (;;) {
      if (!step) {
        this.undo(retreat ? retreat.changes : firstChange)
        if (!retreat) return -1
        ;({ step, at, returns, earlier: retreat } = retreat)
      }
      if (++this.steps > MAX_STEPS + text.length * STEPS_PER_CHARACTER) throw new EndlessMatch()
      const current: Step = step
      step = undefined
      switch (current.op) {
        case 'char': {
          const code = text.codePointAt(at)
          if (code === undefined || !current.test(code)) break
          at += code > 0xffff ? 2 : 1
          step = current.next
          break
        }
        case 'anchor':
          if (current.holds(text, at, this.origin)) step = current.next
          break
        case 'fork':
          retreat = { step: current.otherwise, at, changes: changes.length, returns, earlier: retreat }
          step = current.next
          break
        case 'mark':
          this.set(current.register, at)
          step = current.next
          break
        case 'capture':
          this.set(current.group * 2, registers[current.register] ?? at)
          this.set(current.group * 2 + 1, at)
          step = current.next
          break
        case 'advanced':
          step = registers[current.register] === at ? current.otherwise : current.next
          break
        case 'captured':
          step = this.textsOf(current.groups).length > 0 ? current.next : current.otherwise
          break
        case 'repeatText':
        case 'atomic':
          at = current.op === 'atomic' ? this.run(current.body, at, undefined) : this.repeatText(current, at)
          if (at >= 0) step = current.next
          break
        case 'look':
          if (this.look(current, at) !== current.negated) step = current.next
          break
        case 'call':
          returns = { to: current.next, outer: returns }
          step = current.routine.start
          break
        case 'return':
          step = returns?.to
          returns = returns?.outer
          break
        case 'accept':
          if (requiredEnd === undefined || at === requiredEnd) return at
      }
    }
  }

  private look({ body, reach }: Step & { op: 'look' }, at: number): boolean {
    if (reach === undefined) return this.run(body, at, undefined) >= 0
    for (let from = at; from >= Math.max(0, at - reach); from--) if (this.run(body, from, at) >= 0) return true
    return false
  }

  private repeatText({ groups, ignoreCase }: Step & { op: 'repeatText' }, at: number): number {
    const fold = (text: string): string => (ignoreCase ? text.toLowerCase() : text)
    for (const wanted of this.textsOf(groups).reverse()) {
      this.steps += wanted.length
      if (fold(this.text.slice(at, at + wanted.length)) === fold(wanted)) return at + wanted.length
    }
    return -1
  }

  private textsOf(groups: readonly number[]): string[] {
    return groups.flatMap((group) => {
      const [from = -1, to = -1] = this.registers.slice(group * 2, group * 2 + 2)
      return to < 0 ? [] : [this.text.slice(from, to)]
    })
  }

  private set(register: number, position: number): void {
    this.changes.push(register, this.registers[register] ?? -1)
    this.registers[register] = position
  }

  private undo(length: number): void {
    const { changes, registers } = this
    while (changes.length > length) {
      const old = changes.pop() ?? -1
      registers[changes.pop() ?? 0] = old
    }
  }
}
