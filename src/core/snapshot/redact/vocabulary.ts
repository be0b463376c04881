/** Which texts the shared code tells anyway. Any other may have been read from a data file, or worked out from one. */
import type { Program } from '../../model/program'

const COMMENT_LINE = /^[ \t]*#(?!\{).*/gm
/** A symbol or a variable, a label, a short string, and a list of words. Quotes may pair either way, so they overlap. */
const LITERAL = /[:@](\w+[?!=]?)|\b(\w+[?!]?)(?=:)|["'](?=([^"'\n]{1,80})["'])|%[iwIW][[({](?=([^\])}]*))/g
const INDEX = /[[(](-?\d+)(?=[\]),])/g

export class Vocabulary {
  private readonly known = new Set<string>([''])
  private readonly indexes = new Set<number>()

  /** `code` has the files whose texts are shared. */
  constructor(program: Program, code: ReadonlySet<string>) {
    for (const { name, methods, constants } of program.model.modules) {
      for (const one of [name ?? '', ...methods.keys(), ...constants.keys()]) this.known.add(one).add(stemOf(one))
    }
    // A macro of a gem that is not installed is in no table, and its stand-in may have noted its name.
    for (const node of program.trace.sites.keys()) if (node.kind === 'call') this.known.add(node.name)
    const own = new Set(program.workspace.projectFiles)
    for (const path of code) this.learn((program.text(path) ?? '').replace(COMMENT_LINE, ''), own.has(path))
  }

  private learn(text: string, isOwn: boolean): void {
    for (const [, symbol, label, string, list] of text.matchAll(LITERAL)) {
      for (const literal of list?.split(/\s+/) ?? [symbol ?? label ?? string ?? '']) {
        // Among a hundred gems, any short number is written somewhere.
        if (isOwn || !/^[\d\s.,-]+$/.test(literal)) this.known.add(literal)
      }
    }
    if (isOwn) for (const [, digits] of text.matchAll(INDEX)) this.indexes.add(Number(digits))
  }

  /** Whether it names a method, a module or a constant, or the code has it as a literal. */
  has(text: string): boolean {
    return this.known.has(text) || this.known.has(stemOf(text))
  }

  /** Whether the project's code looks something up by that number. */
  hasIndex(key: number): boolean {
    return this.indexes.has(key)
  }
}

/** `total` for `@total`, `total=` and `total?`, and `Shop::Invoice` for `::Shop::Invoice`. */
function stemOf(name: string): string {
  return name.replace(/^([@$]+|::)|(?<=\w)[?!=]$/g, '')
}
