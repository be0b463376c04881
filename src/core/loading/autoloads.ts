import { guarded } from '../frameworks/framework'
import { inheritedConstant, lexicalConstant } from '../interpreter/define/constants'
import type { Runtime } from '../interpreter/runtime'
import { constantScope } from '../model/constants'
import { lexicalOf, type Lexical } from '../model/frame'
import { RModule } from '../model/module'
import type { Value } from '../model/values'
import type { AnyNode, ConstantNode, Span } from '../syntax/nodes'
import type { Source } from '../syntax/source'
import { walk } from '../syntax/walk'
import { linked, say } from '../text/sentence'

const CAPITALISED = /\b[A-Z]\w*/g

/**
 * Runs the autoloads that the project names in code which loading did not reach, such as the bodies of its methods.
 * Ruby would run each when that code does; a sealed program cannot, so they all run before it is sealed. What they
 * mix into older classes is kept out of those classes' ancestors, as a late change.
 */
export class NamedAutoloads {
  /** The name of every constant that was found waiting on an autoload. */
  private readonly waiting = new Set<string>()

  constructor(private readonly rt: Runtime) {}

  /** Whether a text names one of them that another does not, or in another order. */
  differ(before: string, after: string): boolean {
    const named = (text: string): string =>
      String(text.match(CAPITALISED)?.filter((name) => this.waiting.has(name)) ?? '')
    return named(before) !== named(after)
  }

  runFor(files: readonly string[]): void {
    const { model, sources, topLevel } = this.rt
    for (const { constants } of model.modules) {
      for (const [name, { autoload }] of constants) if (autoload !== undefined) this.waiting.add(name)
    }
    for (const file of files) {
      const places = this.placesIn(sources.text(file) ?? '')
      const parsed = places.length > 0 ? sources.get(file) : undefined
      // A template's code is its text with the rest blanked out.
      const inCode = parsed && file.endsWith('.erb') ? this.placesIn(parsed.source.text) : places
      if (parsed) guarded(this.rt, () => this.visit(parsed.program, topLevel, parsed.source, inCode))
    }
  }

  /** Where a text names one of them. */
  private placesIn(text: string): number[] {
    const places: number[] = []
    CAPITALISED.lastIndex = 0
    for (let match = CAPITALISED.exec(text); match; match = CAPITALISED.exec(text)) {
      if (this.waiting.has(match[0])) places.push(match.index)
    }
    return places
  }

  private visit(code: AnyNode, lexical: Lexical, source: Source, places: readonly number[]): void {
    walk(code, (node) => {
      if (node.kind === 'def') return holdsAny(node, places)
      if (node.kind === 'defined') return false
      // A heredoc lies outside the span of what it is in.
      if (!holdsAny(node, places) && !source.text.slice(node.start, node.end).includes('<<')) return false
      if (node.kind === 'constant' && holdsAny(node, places)) {
        const once = say`once ${linked(source.text.slice(node.start, node.end), source.locate(node.start))} has been used`
        this.rt.awaited = { by: 'autoload', keepsMixinsOut: true, firstModule: this.rt.model.modules.length, once }
        guarded(this.rt, () => this.read(node, lexical))
        this.rt.awaited = undefined
      }
      if (node.kind !== 'class' && node.kind !== 'module') return true
      const opened = node.path.scope
        ? this.read(node.path, lexical)
        : constantScope(lexical).constants.get(node.path.name)?.value
      if (opened instanceof RModule) this.visit(node.body, lexicalOf(opened, lexical), source, places)
      return false
    })
  }

  private read({ scope, name }: ConstantNode, lexical: Lexical): Value | undefined {
    const { rt } = this
    if (scope === undefined) return lexicalConstant(rt, lexical, name)
    const holder = scope === 'root' ? rt.model.core.Object : scope.kind === 'constant' && this.read(scope, lexical)
    return holder instanceof RModule ? inheritedConstant(rt, holder, name, scope === 'root') : undefined
  }
}

/** `places` are in order. */
function holdsAny({ start, end }: Span, places: readonly number[]): boolean {
  let [low, high] = [0, places.length]
  while (low < high) {
    const middle = (low + high) >> 1
    if ((places[middle] ?? 0) < start) low = middle + 1
    else high = middle
  }
  return (places[low] ?? end) < end
}
