import { RSymbol } from '../model/values'
import type { Steps } from '../steps'
import type { AnyNode } from '../syntax/nodes'
import { LazyDef } from '../syntax/prism/definitions'
import { Source } from '../syntax/source'
import { CLASSES, CONTENT_FIELDS, EMPTIED } from './contents'
import * as format from './format'
import { CONSTANTS, OMITTED, TAG_BITS, type RecordKind, type Shape } from './format'
import type { Redaction } from './redact/redaction'

/** What the writer cannot tell from an object itself. */
export interface Guide {
  readonly shared: readonly object[]
  /** The plain fields that stand for a source. */
  source(source: Source): object
  /** Asked once every source has been met. */
  node(node: AnyNode): readonly unknown[] | undefined
  /** Whether to keep one of an object's `CONTENT_FIELDS`. */
  readonly keeps?: ((object: object, field: string) => boolean) | undefined
  readonly rewrite?: ((text: string) => string) | undefined
  readonly redaction?: Redaction | undefined
}

interface Layout extends Shape {
  readonly index: number
  readonly isNode: boolean
  /** The places of the fields that are not always written as they are. */
  readonly special: readonly number[]
  readonly redactors: ReturnType<Redaction['rulesFor']> | undefined
}

const RECORDS_A_STEP = 1000
const LONGEST_POOLED = 200
const LARGEST_INTEGER = 2 ** 26

const KINDS = new Map<unknown, RecordKind>([
  [Object.prototype, 'object'],
  [Array.prototype, 'array'],
  [Map.prototype, 'map'],
  [Set.prototype, 'set'],
  [Source.prototype, 'source'],
  [LazyDef.prototype, 'node'],
  ...Object.entries(CLASSES).map(([kind, { prototype }]) => [prototype, kind] as const)
])

const constant = (value: unknown): number => (CONSTANTS.indexOf(value) << TAG_BITS) | format.CONSTANT
const [UNDEFINED, NULL, FALSE, TRUE] = [constant(undefined), constant(null), constant(false), constant(true)]

/** Turns everything that a root leads to into records. */
export class Writer {
  /** What each record was made of. */
  readonly objects: (object | string)[] = []
  private readonly kinds: RecordKind[] = []
  private readonly starts: number[] = []
  /** For a record its index, and for anything else its whole word, negated. */
  private readonly known = new Map<object, number>()
  private readonly strings = new Map<string, number>()
  private readonly pool: string[] = []
  private readonly poolEnds: number[] = []
  private readonly shapes: Shape[] = []
  private readonly layouts = new Map<RecordKind, Layout[][]>()
  private readonly out = new format.WordWriter()
  private readonly nodes: number[] = []
  private current = 0

  constructor(private readonly guide: Guide) {
    guide.shared.forEach((object, index) => this.known.set(object, -((index << TAG_BITS) | format.SHARED)))
  }

  *write(root: object): Steps<Uint8Array> {
    this.addRecord(root, 'root')
    for (let index = 0; index < this.objects.length; index++) {
      if (index % RECORDS_A_STEP === 0 || this.kinds[index] === 'source') yield
      this.writeRecord(index)
    }
    for (const [done, index] of this.nodes.entries()) {
      if (done % RECORDS_A_STEP === 0) yield
      this.begin(index)
      this.writeItems('node', this.guide.node(this.objects[index] as AnyNode) ?? []) // Only nodes are put off.
    }
    return format.pack({
      shapes: this.shapes,
      pool: this.pool.join(''),
      poolEnds: Uint32Array.from(this.poolEnds),
      starts: Uint32Array.from(this.starts),
      bytes: this.out.bytes.subarray(0, this.out.length)
    })
  }

  private begin(index: number): void {
    this.current = index
    this.starts[index] = this.out.length
  }

  private writeRecord(index: number): void {
    const object = this.objects[index] ?? ''
    const kind = this.kinds[index] ?? 'object'
    this.begin(index)
    if (typeof object === 'string') this.out.append(new TextEncoder().encode(JSON.stringify(object)))
    else if (Array.isArray(object)) this.writeItems(kind, object)
    else if (object instanceof Map) this.writeEntries(object)
    else if (object instanceof Set) this.writeItems(kind, [...object])
    else if (kind === 'node') this.nodes.push(index)
    else this.writeFields(kind, object, object instanceof Source ? this.guide.source(object) : object)
  }

  private writeItems(kind: RecordKind, items: readonly unknown[]): void {
    const { out } = this
    out.push(this.layoutOf(kind, []).index)
    out.push(items.length)
    for (const item of items) out.push(this.wordOf(item))
  }

  private writeEntries(map: Map<unknown, unknown>): void {
    const { out } = this
    out.push(this.layoutOf('map', []).index)
    out.push(map.size)
    map.forEach((value, key) => {
      out.push(this.wordOf(key))
      out.push(this.wordOf(value))
    })
  }

  private writeFields(kind: RecordKind, object: object, holder: object): void {
    const { index, isNode, special, fields, redactors } = this.layoutOf(kind, Object.keys(holder))
    if (isNode) return void this.nodes.push(this.current)
    const values: unknown[] = Object.values(holder)
    for (const place of special) {
      const [field = '', emptied = {}] = [fields[place], EMPTIED[kind]]
      if (field in emptied) values[place] = emptied[field]
      else if (values[place] !== undefined && this.guide.keeps?.(object, field) === false) values[place] = OMITTED
    }
    redactors?.forEach((redact, place) => (values[place] = redact(values[place], object)))
    this.out.push(index)
    for (const value of values) this.out.push(this.wordOf(value))
  }

  private wordOf(value: unknown): number {
    if (value === undefined) return UNDEFINED
    if (typeof value === 'boolean') return value ? TRUE : FALSE
    if (typeof value === 'string') return this.strings.get(value) ?? this.addString(value)
    if (typeof value === 'number') {
      const isSmall = Number.isInteger(value) && Math.abs(value) < LARGEST_INTEGER && !Object.is(value, -0)
      if (isSmall) return (format.folded(value) << TAG_BITS) | format.INTEGER
      return this.retagged(Object.is(value, -0) ? '-0' : String(value), format.NUMBER)
    }
    if (typeof value !== 'object') return constant(OMITTED)
    if (value === null) return NULL
    if (Array.isArray(value) && value.length === 0) return constant(format.EMPTY_ARRAY)
    if (value instanceof Map && value.size === 0) return constant(format.EMPTY_MAP)
    const known = this.known.get(value) ?? this.add(value)
    return known < 0 ? -known : (format.folded(known - this.current) << TAG_BITS) | format.RECORD
  }

  private add(object: object): number {
    const standIn = this.guide.redaction?.standInFor(object, (string) => this.guide.keeps?.(string, 'text') ?? true)
    if (standIn && standIn !== object) return this.known.get(standIn) ?? this.add(standIn)
    const kind = KINDS.get(Object.getPrototypeOf(object))
    const known = kind
      ? this.addRecord(object, kind)
      : -(object instanceof RSymbol ? this.retagged(object.name, format.SYMBOL) : constant(OMITTED))
    this.known.set(object, known)
    return known
  }

  private addRecord(object: object | string, kind: RecordKind): number {
    this.kinds.push(kind)
    return this.objects.push(object) - 1
  }

  /** A word that holds the word of a string. */
  private retagged(text: string, tag: number): number {
    return (this.wordOf(text) << TAG_BITS) | tag
  }

  private addString(given: string): number {
    const text = this.guide.rewrite?.(given) ?? given
    const isPooled = text.length <= LONGEST_POOLED && !/\P{ASCII}/u.test(text)
    if (isPooled) this.poolEnds.push((this.poolEnds.at(-1) ?? 0) + text.length)
    const word = isPooled
      ? ((this.pool.push(text) - 1) << TAG_BITS) | format.STRING
      : (this.addRecord(text, 'text') << TAG_BITS) | format.TEXT
    this.strings.set(given, word)
    return word
  }

  private layoutOf(kind: RecordKind, fields: readonly string[]): Layout {
    const byCount = this.layouts.get(kind) ?? []
    if (byCount.length === 0) this.layouts.set(kind, byCount)
    const alike = (byCount[fields.length] ??= [])
    for (const layout of alike) if (areSame(layout.fields, fields)) return layout
    const isNode = kind === 'object' && ['kind', 'start', 'end'].every((field) => fields.includes(field))
    const isSpecial = (field: string): boolean =>
      field in (EMPTIED[kind] ?? {}) || (!!this.guide.keeps && !!CONTENT_FIELDS[kind]?.includes(field))
    const special = fields.flatMap((field, place) => (isSpecial(field) ? place : []))
    const redactors = this.guide.redaction?.rulesFor(kind, fields)
    const layout = { kind, fields, isNode, special, redactors, index: this.shapes.push({ kind, fields }) - 1 }
    alike.push(layout)
    return layout
  }
}

function areSame(one: readonly string[], other: readonly string[]): boolean {
  for (let index = 0; index < one.length; index++) if (one[index] !== other[index]) return false
  return true
}
