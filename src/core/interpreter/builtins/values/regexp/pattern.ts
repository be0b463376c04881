/** Whether a code point belongs to a set of characters. */
export type CharTest = (code: number) => boolean

/** Whether a place in a text is of some kind; `origin` is where the search began. */
export type Anchor = (text: string, at: number, origin: number) => boolean

/** A group's number or name. */
export type GroupRef = number | string

/** A regular expression, with its flags already applied. */
export type Pattern =
  | { readonly kind: 'char'; readonly test: CharTest }
  | { readonly kind: 'anchor'; readonly holds: Anchor }
  | { readonly kind: 'sequence' | 'alternatives'; readonly parts: readonly Pattern[] }
  | { readonly kind: 'group'; readonly index: number; readonly body: Pattern }
  | { readonly kind: 'atomic'; readonly body: Pattern }
  | { readonly kind: 'look'; readonly behind: boolean; readonly negated: boolean; readonly body: Pattern }
  | {
      readonly kind: 'repeat'
      readonly min: number
      readonly max: number
      readonly lazy: boolean
      readonly body: Pattern
    }
  | { readonly kind: 'backreference'; readonly group: GroupRef; readonly ignoreCase: boolean }
  | { readonly kind: 'call'; readonly group: GroupRef }
  | { readonly kind: 'condition'; readonly group: GroupRef; readonly yes: Pattern; readonly no: Pattern }
  | { readonly kind: 'keep' }

export interface ParsedPattern {
  /** By number; group 0 is the whole. */
  readonly groups: readonly Pattern[]
  readonly names: ReadonlyMap<string, readonly number[]>
}

/** The source is no regular expression, or uses syntax that we do not follow. */
export class UnreadablePattern extends Error {}

/** Reads a source from left to right. */
export class PatternReader {
  at = 0

  constructor(readonly source: string) {}

  get done(): boolean {
    return this.at >= this.source.length
  }

  sees(text: string): boolean {
    return this.source.startsWith(text, this.at)
  }

  skip(text: string): boolean {
    const seen = this.sees(text)
    if (seen) this.at += text.length
    return seen
  }

  /** `token` must be sticky. */
  scan(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at
    const found = token.exec(this.source)
    if (found) this.at = token.lastIndex
    return found
  }

  next(): number {
    const code = this.source.codePointAt(this.at)
    if (code === undefined) throw new UnreadablePattern('it ends too early')
    this.at += code > 0xffff ? 2 : 1
    return code
  }
}
