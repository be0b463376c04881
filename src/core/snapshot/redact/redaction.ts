/**
 * Keeps data out of a shared snapshot. A value cannot be traced to the file that it came from, so none is kept unless
 * the shared code tells it anyway. What stands in its place has its class, which is all that most answers need.
 */
import { cached } from '../../cached'
import { allMentions } from '../../inference/rules/shared-variables'
import { HOLE } from '../../interpreter/doubt/sketches'
import type { LoadedProgram } from '../../loading/program'
import type { MethodBody } from '../../model/methods'
import type { RModule } from '../../model/module'
import type { Mishap } from '../../model/trace'
import { RString, RSymbol, type HashEntry, type ProcCode, type Value } from '../../model/values'
import type { Source } from '../../syntax/source'
import { OMITTED, type RecordKind } from '../format'
import { blotted } from './evaluated'
import { Vocabulary } from './vocabulary'

/** An Integer that equals no other. */
const SOME_INTEGER = NaN

/** Each rule knows the type of the field that it is listed under. */
type Rule = (value: never, holder: never) => unknown

type Mentions = ReadonlyMap<RModule, ReadonlyMap<string, readonly MethodBody[]>>

const omitted = (): unknown => OMITTED
const value = (one: unknown): unknown => (typeof one === 'number' ? SOME_INTEGER : one)
const list = (values: readonly unknown[]): unknown[] => values.map(value)
const table = (values: ReadonlyMap<unknown, unknown>): Map<unknown, unknown> =>
  new Map([...values].map(([key, one]) => [key, one instanceof Map ? table(one) : value(one)]))

export class Redaction {
  private readonly vocabulary: Vocabulary
  private readonly texts = new Map<Source, string | undefined>()
  /** The strings that stand for the keys of hashes, by their texts. */
  private readonly keys = new Map<string, RString>()
  private readonly someString = new RString(HOLE)
  /** Inference reads a text that is not known as it does any string, whatever its class. */
  private readonly someSymbol: RString

  /** By the name of a field, with the kind of its record where the name alone would not tell. */
  private readonly rules: ReadonlyMap<string, Rule> = new Map(
    Object.entries<Rule>({
      ...{ value, result: value, self: value, instance: value, receiver: value, fallback: value },
      ...{ 'RArray.items': list, 'Frame.values': list, 'Choice.options': list, results: list },
      ...{ 'root.globals': table, 'source.facts': table, ivars: table, classVariables: table },
      ...{ native: omitted, lastMatch: omitted, sketch: omitted, 'RFloat.value': omitted, 'RRegexp.source': omitted },
      ...{ 'RRange.from': omitted, 'RRange.to': omitted },
      'RString.text': (text: string) => this.told(text),
      'RString.opaque': (opaque: boolean, { text }: RString) => opaque || (text !== HOLE && this.told(text) === HOLE),
      'RHash.entries': (entries: Map<unknown, HashEntry>) => this.entries(entries),
      'RProc.code': (code: ProcCode) =>
        code.kind === 'symbol' && !this.vocabulary.has(code.name) ? { kind: 'native', arity: -2 } : code,
      'source.text': (_: string, source: Source) => this.codeOf(source) ?? OMITTED,
      // Only findings and fixes read what was raised, and the findings are shared as they are.
      'object.mishaps': (mishaps: Mishap[]) => mishaps.map((mishap) => ({ ...mishap, message: '' })),
      'root.indexes': (indexes: Map<string, unknown>) =>
        new Map(indexes).set(allMentions.key, this.mentions(indexes.get(allMentions.key) as Mentions))
    })
  )

  /** `code` has the files whose texts are shared. */
  constructor(
    private readonly program: LoadedProgram,
    private readonly code: ReadonlySet<string>
  ) {
    this.vocabulary = new Vocabulary(program, code)
    this.someSymbol = Object.assign(new RString(HOLE), { klass: program.model.core.Symbol, frozen: true })
  }

  /** What to write for each of a record's fields, where that is not the field itself. */
  rulesFor(kind: RecordKind, fields: readonly string[]): ((given: unknown, holder: object) => unknown)[] {
    return fields.map((field) => {
      const rule = this.rules.get(`${kind}.${field}`) ?? this.rules.get(field)
      return (given, holder) =>
        rule && given !== undefined && given !== OMITTED ? rule(given as never, holder as never) : given
    })
  }

  /** What to write in an object's place. All the strings whose texts are left out are one. */
  standInFor(object: object, keepsText: (string: RString) => boolean): object {
    if (object instanceof RSymbol) return this.vocabulary.has(object.name) ? object : this.someSymbol
    return isPlainString(object) && !keepsText(object) ? this.someString : object
  }

  /** Whether a string stands for a key. Looking into a hash reads all its keys, so their texts are always kept. */
  isKey(object: object): boolean {
    return object instanceof RString && this.keys.get(object.text) === object
  }

  private told(text: string): string {
    return this.vocabulary.has(text) ? text : HOLE
  }

  /** The keys of the table spell the keys of the hash, and only running code looks for them. */
  private entries(entries: ReadonlyMap<unknown, HashEntry>): Map<number, HashEntry> {
    return new Map(
      [...entries.values()].map((entry, index) => [index, { key: this.key(entry.key), value: entry.value }])
    )
  }

  private key(key: Value): Value {
    if (typeof key === 'number') return this.vocabulary.hasIndex(key) ? key : SOME_INTEGER
    if (!isPlainString(key)) return key
    const text = this.told(key.text)
    return cached(this.keys, text, () => Object.assign(new RString(text), { opaque: text === HOLE }))
  }

  /** That index is made from the texts of methods, and so would keep a word that was blotted out of one. */
  private mentions(mentions: Mentions): Mentions {
    const says = (word: string, body: MethodBody): boolean =>
      body.kind !== 'def' ||
      !this.program.runtime.sources.evaluated.has(body.source) ||
      this.codeOf(body.source)?.slice(body.node.start, body.node.end).includes(word) === true
    const told = (byWord: ReadonlyMap<string, readonly MethodBody[]>): typeof byWord =>
      new Map([...byWord].filter(([word, bodies]) => bodies.some((body) => says(word, body))))
    return new Map([...mentions].map(([module, byWord]) => [module, told(byWord)]))
  }

  private codeOf(source: Source): string | undefined {
    const { sources } = this.program.runtime
    const isOurOwn = source.builtin && source.path !== ''
    if (isOurOwn) return source.text
    return cached(this.texts, source, () =>
      blotted(source.text, {
        vocabulary: this.vocabulary,
        written: (this.code.has(source.path) && sources.text(source.path)) || '',
        parse: (one) => sources.parser.parse(one, sources.evaluated.get(source)?.outerLocals).program
      })
    )
  }
}

function isPlainString(value: unknown): value is RString {
  return value instanceof RString && !value.klass && !value.singleton && !value.ivars && !value.opaque
}
