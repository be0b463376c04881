import { ANCHORS } from './characters'
import {
  UnreadablePattern,
  type Anchor,
  type CharTest,
  type GroupRef,
  type ParsedPattern,
  type Pattern
} from './pattern'

/** Bounds what counted repeats may expand to. */
const MAX_STEPS = 100_000

/** One state of the matcher. Each knows the state that follows it. */
export type Step =
  | { readonly op: 'char'; readonly test: CharTest; readonly next: Step }
  | { readonly op: 'anchor'; readonly holds: Anchor; readonly next: Step }
  | { readonly op: 'fork'; next: Step; otherwise: Step }
  /** Keeps the position in a register. */
  | { readonly op: 'mark'; readonly register: number; readonly next: Step }
  /** Ends the group that began at the position in `register`. */
  | { readonly op: 'capture'; readonly group: number; readonly register: number; readonly next: Step }
  /** Leaves a loop whose turn matched nothing. */
  | { readonly op: 'advanced'; readonly register: number; readonly next: Step; readonly otherwise: Step }
  | { readonly op: 'captured'; readonly groups: readonly number[]; readonly next: Step; readonly otherwise: Step }
  | { readonly op: 'repeatText'; readonly groups: readonly number[]; readonly ignoreCase: boolean; readonly next: Step }
  | { readonly op: 'atomic'; readonly body: Step; readonly next: Step }
  /** `reach` is how far back a look-behind may start; it is undefined for a look-ahead. */
  | {
      readonly op: 'look'
      readonly body: Step
      readonly reach?: number
      readonly negated: boolean
      readonly next: Step
    }
  | { readonly op: 'call'; readonly routine: { start: Step }; readonly next: Step }
  | { readonly op: 'return' | 'accept' }

export interface Automaton {
  readonly start: Step
  /** Group `n` lies between the registers `2n` and `2n + 1`. */
  readonly groupCount: number
  readonly registerCount: number
  readonly names: ParsedPattern['names']
  /** Whether it can match only at the start of a text. */
  readonly anchored: boolean
}

const ACCEPT: Step = { op: 'accept' }

export function compilePattern({ groups, names }: ParsedPattern): Automaton {
  const routines = new Map<number, { start: Step }>()
  let registerCount = groups.length * 2
  let size = 0

  function numbersOf(group: GroupRef): readonly number[] {
    const numbers = typeof group === 'string' ? names.get(group) : groups[group] && [group]
    if (!numbers) throw new UnreadablePattern(`undefined group ${group}`)
    return numbers
  }

  function routineOf(group: number): { start: Step } {
    const known = routines.get(group)
    if (known) return known
    const routine = { start: ACCEPT }
    routines.set(group, routine)
    routine.start = compile(groups[group] ?? { kind: 'keep' }, { op: 'return' })
    return routine
  }

  function repeat({ min, max, lazy, body }: Pattern & { kind: 'repeat' }, exit: Step): Step {
    const choose = (more: Step): Step & { op: 'fork' } =>
      lazy ? { op: 'fork', next: exit, otherwise: more } : { op: 'fork', next: more, otherwise: exit }
    let start = exit
    if (max === Infinity) {
      const loop = choose(exit)
      const register = body.kind === 'char' ? undefined : registerCount++
      loop[lazy ? 'otherwise' : 'next'] =
        register === undefined
          ? compile(body, loop)
          : { op: 'mark', register, next: compile(body, { op: 'advanced', register, next: loop, otherwise: exit }) }
      start = loop
    } else {
      for (let turn = min; turn < max; turn++) start = choose(compile(body, start))
    }
    for (let turn = 0; turn < min; turn++) start = compile(body, start)
    return start
  }

  function compile(pattern: Pattern, next: Step): Step {
    if (++size > MAX_STEPS) throw new UnreadablePattern('too large')
    switch (pattern.kind) {
      case 'char':
        return { op: 'char', test: pattern.test, next }
      case 'anchor':
        return { op: 'anchor', holds: pattern.holds, next }
      case 'sequence':
        return pattern.parts.reduceRight((rest, part) => compile(part, rest), next)
      case 'alternatives':
        return pattern.parts
          .map((part) => compile(part, next))
          .reduceRight((otherwise, first) => ({ op: 'fork', next: first, otherwise }))
      case 'group': {
        const register = registerCount++
        const end: Step = { op: 'capture', group: pattern.index, register, next }
        return { op: 'mark', register, next: compile(pattern.body, end) }
      }
      case 'repeat':
        return repeat(pattern, next)
      case 'atomic':
        return { op: 'atomic', body: compile(pattern.body, ACCEPT), next }
      case 'look': {
        const before = size
        const body = compile(pattern.body, ACCEPT)
        // A look-behind holds no loop, so each of its parts takes at most one character, of two code units.
        return {
          op: 'look',
          body,
          reach: pattern.behind ? (size - before) * 2 : undefined,
          negated: pattern.negated,
          next
        }
      }
      case 'backreference':
        return { op: 'repeatText', groups: numbersOf(pattern.group), ignoreCase: pattern.ignoreCase, next }
      case 'condition': {
        const [yes, no] = [compile(pattern.yes, next), compile(pattern.no, next)]
        return { op: 'captured', groups: numbersOf(pattern.group), next: yes, otherwise: no }
      }
      case 'call':
        return { op: 'call', routine: routineOf(numbersOf(pattern.group)[0] ?? 0), next }
      case 'keep':
        return { op: 'mark', register: 0, next }
    }
  }

  const start = compile({ kind: 'sequence', parts: groups.slice(0, 1) }, ACCEPT)
  const anchored = start.op === 'anchor' && start.holds === ANCHORS['\\A']
  return { start, groupCount: groups.length, registerCount, names, anchored }
}
