import { RSymbol } from '../model/values'
import { CLASSES, CONTENT_FIELDS, LAZY_KINDS } from './contents'
import * as format from './format'
import { CONSTANTS, OMITTED, RECORD, TAG_BITS, TAG_MASK, unfolded, WordReader, type Shape, type Tables } from './format'
import { LazyMap } from './lazy-map'

/** What a record cannot hold itself. */
export interface Surroundings {
  /** One of the objects that the writer was told are shared. */
  shared(index: number): unknown
  /** `field` reads the fields that stood for it. */
  source(field: (name: string) => unknown): object
  node(place: readonly unknown[]): unknown
  /** Throws. */
  beyond(what: string): never
  /** Told each time that one of the `CONTENT_FIELDS` of a record is first used. */
  readonly onContent?: ((index: number, field: string) => void) | undefined
}

const INDEX = Symbol('index')
const LEFT_OUT = 'a value that this answer rests on, since it may have come from a data file'

interface Lazy {
  [INDEX]: number
}

/** Turns records back into objects, each when it is first reached. */
export class Records {
  private readonly objects = new Map<number, unknown>()
  private readonly indexes = new Map<unknown, number>()
  private readonly strings = new Map<number, string>()
  private readonly prototypes = new Map<Shape, object>()

  constructor(
    private readonly tables: Tables,
    private readonly surroundings: Surroundings
  ) {}

  get(index: number): unknown {
    try {
      return this.objects.get(index) ?? this.read(index)
    } catch (error) {
      // Some record is now half read, and the code above may take a full stack for a fault of the project's.
      return error instanceof RangeError ? this.surroundings.beyond('so long a chain of records') : raise(error)
    }
  }

  private read(index: number): unknown {
    const words = this.wordsOf(index)
    const shape = this.tables.shapes[words.next()] ?? this.surroundings.beyond('a shape')
    const { kind } = shape
    // Each object is registered before its parts are read, since they may lead back to it.
    if (kind === 'array') return this.fill(this.register(index, []), words, index)
    if (kind === 'set') return this.register(index, new Set(this.fill([], words, index)))
    if (kind === 'map') return this.register(index, this.mapOf(words, index))
    if (kind === 'node') return this.register(index, this.surroundings.node(this.fill([], words, index)))
    if (kind === 'source') {
      return this.register(
        index,
        this.surroundings.source((name) => this.field(index, shape, shape.fields.indexOf(name)))
      )
    }
    if (!LAZY_KINDS.has(kind)) {
      const object = kind === 'object' ? {} : Object.create(CLASSES[kind]?.prototype ?? null)
      return this.fillObject(this.register(index, object), shape, words, index)
    }
    const lazy: Lazy = Object.create(this.prototypeOf(shape))
    lazy[INDEX] = index
    return this.register(index, lazy)
  }

  private register<Made>(index: number, made: Made): Made {
    this.objects.set(index, made)
    this.indexes.set(made, index)
    return made
  }

  private wordsOf(index: number): WordReader {
    return new WordReader(this.tables.bytes, this.tables.starts[index] ?? 0)
  }

  /** `holder` is the record that the word is in. */
  private valueOf(word: number, holder: number): unknown {
    const rest = word >>> TAG_BITS
    switch (word & TAG_MASK) {
      case format.INTEGER:
        return unfolded(rest)
      case RECORD:
        return this.get(holder + unfolded(rest))
      case format.CONSTANT: {
        const value = CONSTANTS[rest]
        return value === format.EMPTY_ARRAY ? [] : value === format.EMPTY_MAP ? new Map() : value
      }
      case format.SYMBOL:
        return RSymbol.of(this.stringOf(rest))
      case format.NUMBER:
        return Number(this.stringOf(rest))
      case format.SHARED:
        return this.surroundings.shared(rest)
      default:
        return this.stringOf(word)
    }
  }

  private stringOf(word: number): string {
    let text = this.strings.get(word)
    if (text !== undefined) return text
    const { pool, poolEnds, bytes } = this.tables
    const index = word >>> TAG_BITS
    if ((word & TAG_MASK) === format.STRING) text = pool.slice(index === 0 ? 0 : poolEnds[index - 1], poolEnds[index])
    else {
      const words = this.wordsOf(index)
      const length = words.next()
      text = String(JSON.parse(new TextDecoder().decode(bytes.subarray(words.at, words.at + length))))
    }
    this.strings.set(word, text)
    return text
  }

  private required(word: number, holder: number): unknown {
    const value = this.valueOf(word, holder)
    return value === OMITTED ? this.surroundings.beyond(LEFT_OUT) : value
  }

  private field(index: number, { kind, fields }: Shape, place: number): unknown {
    const words = this.wordsOf(index)
    const name = fields[place] ?? ''
    for (let left = place; left >= 0; left--) words.next()
    if (this.surroundings.onContent && CONTENT_FIELDS[kind]?.includes(name)) this.surroundings.onContent(index, name)
    return this.required(words.next(), index)
  }

  private fill(items: unknown[], words: WordReader, index: number): unknown[] {
    for (let left = words.next(); left > 0; left--) items.push(this.required(words.next(), index))
    return items
  }

  /** A key that is an object is looked for by its record: one that has not been read cannot be asked for. */
  private mapOf(head: WordReader, index: number): LazyMap {
    const size = head.next()
    const { at } = head
    const each = (visit: (key: number, value: number) => void): void => {
      const words = new WordReader(this.tables.bytes, at)
      for (let left = size; left > 0; left--) visit(words.next(), words.next())
    }
    let byValue: Map<unknown, number> | undefined
    const byRecord = new Map<number | undefined, number>()
    const find = (wanted: unknown): (() => unknown) | undefined => {
      if (!byValue) {
        const found = (byValue = new Map())
        each((key, value) => {
          const record = (key & TAG_MASK) === RECORD ? index + unfolded(key >>> TAG_BITS) : undefined
          // A node may have come from its tree, without its record being read.
          const isNode = record !== undefined && this.tables.shapes[this.wordsOf(record).next()]?.kind === 'node'
          if (record === undefined || isNode) found.set(this.valueOf(key, index), value)
          else byRecord.set(record, value)
        })
      }
      const word = byValue.get(wanted) ?? byRecord.get(this.indexes.get(wanted))
      return word === undefined ? undefined : (): unknown => this.required(word, index)
    }
    const all = (): [unknown, unknown][] => {
      const entries: [unknown, unknown][] = []
      each((key, value) => entries.push([this.required(key, index), this.required(value, index)]))
      return entries
    }
    return new LazyMap({ size, find, all })
  }

  /** Such an object may be spread or copied, so its fields are its own from the start. A node waits for its parse. */
  private fillObject(object: Record<string, unknown>, shape: Shape, words: WordReader, index: number): object {
    const watched = this.surroundings.onContent && CONTENT_FIELDS[shape.kind]
    let place = 0
    for (const field of shape.fields) {
      const word = words.next()
      const value = field === 'node' || watched?.includes(field) ? OMITTED : this.valueOf(word, index)
      if (value === OMITTED) Object.defineProperty(object, field, this.accessor(shape, place, index))
      else object[field] = value
      place++
    }
    return object
  }

  private prototypeOf(shape: Shape): object {
    const known = this.prototypes.get(shape)
    if (known) return known
    const prototype: object = Object.create(CLASSES[shape.kind]?.prototype ?? Object.prototype)
    shape.fields.forEach((field, place) => Object.defineProperty(prototype, field, this.accessor(shape, place)))
    this.prototypes.set(shape, prototype)
    return prototype
  }

  /** Reads a field when it is first used, and then makes way for its value. */
  private accessor(shape: Shape, place: number, index?: number): PropertyDescriptor {
    const read = (lazy: Lazy): unknown => this.field(index ?? lazy[INDEX], shape, place)
    const keep = (lazy: Lazy, value: unknown): unknown => {
      const field = shape.fields[place] ?? ''
      Object.defineProperty(lazy, field, { value, writable: true, enumerable: true, configurable: true })
      return value
    }
    return {
      enumerable: true,
      configurable: true,
      get(this: Lazy): unknown {
        return keep(this, read(this))
      },
      set(this: Lazy, value: unknown): void {
        keep(this, value)
      }
    }
  }
}

function raise(error: unknown): never {
  throw error
}
