import { RSymbol } from '../model/values'
import { CLASSES, NodePlace } from './contents'
import { CONSTANTS, INTEGER, OMITTED, RECORD, STRING, type Shape, type Tables } from './format'

/** What a record cannot hold itself. */
export interface Surroundings {
  file(path: string): unknown
  node(place: NodePlace): unknown
  /** Throws. */
  beyond(what: string): never
}

const START = Symbol('start')

interface Lazy {
  [START]: number
}

/** Turns records back into objects, each when it is first reached. */
export class Records {
  private readonly objects = new Map<number, unknown>()
  private readonly prototypes = new Map<Shape, object>()

  constructor(
    private readonly tables: Tables,
    private readonly surroundings: Surroundings
  ) {}

  get(index: number): unknown {
    const known = this.objects.get(index)
    if (known !== undefined) return known
    const start = (this.tables.starts[index] ?? 0) + 1
    const shape = this.tables.shapes[this.word(start - 1)] ?? this.surroundings.beyond('a shape')
    // Each object is registered before its parts are read, since they may lead back to it.
    const register = <Made>(made: Made): Made => {
      this.objects.set(index, made)
      return made
    }
    const text = (field: string): string => String(this.valueAt(start + shape.fields.indexOf(field)))
    switch (shape.kind) {
      case 'array':
        return this.fillArray(register([]), start)
      case 'map':
        return this.fillMap(register(new Map()), start)
      case 'object':
        return this.fillObject(register({}), shape, start)
      case 'symbol':
        return register(RSymbol.of(text('name')))
      case 'file':
        return register(this.surroundings.file(text('path')))
      default: {
        const lazy: Lazy = Object.create(this.prototypeOf(shape, CLASSES[shape.kind].prototype))
        lazy[START] = start
        return register(lazy)
      }
    }
  }

  private word(at: number): number {
    return this.tables.words[at] ?? this.surroundings.beyond('a word')
  }

  private valueAt(at: number): unknown {
    const word = this.word(at)
    const tag = word & 3
    if (tag === INTEGER) return word >> 2
    if (tag === RECORD) return this.get(word >> 2)
    return (tag === STRING ? this.tables.strings : CONSTANTS)[word >> 2]
  }

  private required(at: number, what: string): unknown {
    const value = this.valueAt(at)
    return value === OMITTED ? this.surroundings.beyond(what) : value
  }

  private fillArray(array: unknown[], start: number): unknown[] {
    for (let index = 1; index <= this.word(start); index++) array.push(this.required(start + index, 'an item'))
    return array
  }

  private fillMap(map: Map<unknown, unknown>, start: number): Map<unknown, unknown> {
    for (let index = 1; index <= this.word(start); index++) {
      map.set(this.required(start + index * 2 - 1, 'a key'), this.required(start + index * 2, 'a value'))
    }
    return map
  }

  /** A plain object may be spread or copied, so its fields are its own from the start. */
  private fillObject(object: Record<string, unknown>, { fields }: Shape, start: number): object {
    fields.forEach((field, index) => {
      const value = this.valueAt(start + index)
      if (value !== OMITTED && !(value instanceof NodePlace)) return void (object[field] = value)
      const { surroundings } = this
      const get = (): unknown => (value === OMITTED ? surroundings.beyond(field) : surroundings.node(value))
      Object.defineProperty(object, field, { get, enumerable: true })
    })
    return object
  }

  /** An instance of a class reads each field when it is first used. That is what keeps most modules unread. */
  private prototypeOf(shape: Shape, base: object): object {
    const known = this.prototypes.get(shape)
    if (known) return known
    const prototype: object = Object.create(base)
    shape.fields.forEach((field, index) => {
      const read = (lazy: Lazy): unknown => this.required(lazy[START] + index, field)
      Object.defineProperty(prototype, field, {
        get(this: Lazy) {
          return keep(this, field, read(this))
        },
        set(this: Lazy, value: unknown) {
          keep(this, field, value)
        }
      })
    })
    this.prototypes.set(shape, prototype)
    return prototype
  }
}

function keep(object: object, field: string, value: unknown): unknown {
  Object.defineProperty(object, field, { value, writable: true, enumerable: true })
  return value
}
