import type { DefNode } from './nodes'
import type { Parsed } from './parser'
import { LazyDef } from './prism/definitions'

const OFFSETS = ['start', 'end', 'nameStart', 'nameEnd']
/** What the interpreter keeps in nodes. */
const FILLED_IN = ['hops', 'slot', 'site', 'symbol']

/**
 * The difference between two versions of a file that load alike: it lies in comments, blank lines, and the bodies of
 * methods that did not run.
 */
export class IdleEdit {
  /** Each node or other part of the old tree, with its twin in the new one. */
  private readonly twins = new Map<object, object>()
  private readonly idleMethods = new Map<LazyDef, LazyDef>()
  /** The new number of each line on which a node begins. */
  private readonly lines = new Map<number, number>()

  private constructor(
    private readonly before: Parsed,
    private readonly after: Parsed,
    private readonly hasRun: (method: DefNode) => boolean
  ) {}

  /** Undefined where more than that differs. */
  static between(before: Parsed, after: Parsed, hasRun: (method: DefNode) => boolean): IdleEdit | undefined {
    const edit = new IdleEdit(before, after, hasRun)
    const isSound = before.problems.length === 0 && after.problems.length === 0
    return isSound && edit.match(before.program, after.program) ? edit : undefined
  }

  get movesLines(): boolean {
    return [...this.lines].some(([old, now]) => old !== now)
  }

  /** Where a line is now. One on which no node begins, as in a heredoc, stays with the last on which one does. */
  lineNow(line: number): number {
    for (let above = line; above > 0; above--) {
      const now = this.lines.get(above)
      if (now !== undefined) return now + line - above
    }
    return line
  }

  /** Makes the old tree describe the new text, so that whatever refers to its nodes stays true. */
  apply(): void {
    for (const [old, fresh] of this.twins) {
      for (const key of OFFSETS) if (key in old) Reflect.set(old, key, Reflect.get(fresh, key))
    }
    for (const [old, fresh] of this.idleMethods) old.takeBodyOf(fresh)
    this.before.source.replaceText(this.after.source.text)
  }

  private match(old: unknown, fresh: unknown): boolean {
    if (old === fresh) return true
    if (typeof old !== 'object' || typeof fresh !== 'object' || !old || !fresh) return false
    if (this.twins.get(old) === fresh) return true
    this.twins.set(old, fresh)
    if (!this.matchPlaces(old, fresh)) return false
    if (old instanceof LazyDef) return fresh instanceof LazyDef && this.matchMethods(old, fresh)
    const keys = Object.keys(old)
    const isAlike = (key: string): boolean =>
      OFFSETS.includes(key) || FILLED_IN.includes(key) || this.match(Reflect.get(old, key), Reflect.get(fresh, key))
    return keys.length === Object.keys(fresh).length && keys.every(isAlike)
  }

  private matchMethods(old: LazyDef, fresh: LazyDef): boolean {
    if (old.name !== fresh.name || !this.match(old.receiver, fresh.receiver)) return false
    if (this.hasRun(old)) return this.match(old.routine, fresh.routine)
    this.idleMethods.set(old, fresh)
    const isUntouched =
      this.before.source.text.slice(old.start, old.end) === this.after.source.text.slice(fresh.start, fresh.end)
    // Code can ask a method for its parameters without running it.
    return isUntouched || this.match(old.routine.parameters, fresh.routine.parameters)
  }

  /** What the model points at may move up or down, but only with its whole line. It never points at a mere sequence. */
  private matchPlaces(old: object, fresh: object): boolean {
    if (!('kind' in old) || old.kind === 'sequence' || old.kind === 'program') return true
    return ['start', 'nameStart'].every((key) => {
      const [from, to]: unknown[] = [Reflect.get(old, key), Reflect.get(fresh, key)]
      if (typeof from !== 'number' || typeof to !== 'number') return from === to
      const [was, is] = [this.before.source.locate(from), this.after.source.locate(to)]
      const line = this.lines.get(was.line) ?? is.line
      this.lines.set(was.line, line)
      return was.column === is.column && line === is.line && (was.line === is.line || !this.usesItsLine(old.kind, from))
    })
  }

  /** After `__FILE__`, a `__LINE__` only says where a string is written. Elsewhere it may become part of a name. */
  private usesItsLine(kind: unknown, offset: number): boolean {
    return kind === 'line' && !/__FILE__,\s*$/.test(this.before.source.text.slice(Math.max(0, offset - 40), offset))
  }
}
