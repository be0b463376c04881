import type { Program } from '../model/program'
import { kindOf, storedValue } from './contents'
import { CONSTANT, CONSTANTS, INTEGER, OMITTED, pack, RECORD, STRING, type RecordKind, type Shape } from './format'

/** The parts of a program that are stored. */
export type Root = Pick<Program, 'layer' | 'model' | 'notes' | 'loaded' | 'topLevel'>

/** Finds a shape by its fields, one at a time, without building a key for each object. */
interface ShapeTree {
  index?: number
  readonly next: Map<string, ShapeTree>
}

const OMITTED_WORD = (CONSTANTS.indexOf(OMITTED) << 2) | CONSTANT

/** A program's object model as bytes. It must be written before any question has made the program load more. */
export function writeSnapshot(program: Program): Uint8Array {
  const { layer, model, notes, loaded, topLevel } = program
  return new Writer().write({ layer, model, notes, loaded, topLevel })
}

class Writer {
  private readonly shapes: Shape[] = []
  private readonly shapeTree: ShapeTree = { next: new Map() }
  private readonly strings = new Map<string, number>()
  private readonly records = new Map<object, number>()
  private readonly kinds: RecordKind[] = []
  private words = new Int32Array(1 << 16)
  private length = 0

  write(root: Root): Uint8Array {
    const starts: number[] = []
    this.wordOf(root)
    // A record that refers to a new object adds it to the end of the map.
    for (const object of this.records.keys()) {
      const kind = this.kinds[starts.length] ?? 'object'
      starts.push(this.length)
      if (kind === 'array' || kind === 'map') this.writeItems(kind, object)
      else this.writeFields(kind, object)
    }
    const strings = [...this.strings.keys()]
    const words = this.words.subarray(0, this.length)
    return pack({ shapes: this.shapes, strings, starts: Int32Array.from(starts), words })
  }

  private writeItems(kind: RecordKind, collection: object): void {
    this.push(this.shapeOf(kind, []))
    if (Array.isArray(collection)) {
      this.push(collection.length)
      for (const item of collection) this.push(this.wordOf(item))
    } else if (collection instanceof Map) {
      this.push(collection.size)
      collection.forEach((value, key) => {
        this.push(this.wordOf(key))
        this.push(this.wordOf(value))
      })
    }
  }

  private writeFields(kind: RecordKind, object: object): void {
    const fields = Object.keys(object)
    this.push(this.shapeOf(kind, fields))
    for (const field of fields) this.push(this.wordOf(storedValue(kind, object, field, Reflect.get(object, field))))
  }

  private wordOf(value: unknown): number {
    if (typeof value === 'string') {
      let index = this.strings.get(value)
      if (index === undefined) this.strings.set(value, (index = this.strings.size))
      return (index << 2) | STRING
    }
    if (typeof value === 'number' && (value << 2) >> 2 === value) return (value << 2) | INTEGER
    if (typeof value !== 'object' || value === null) {
      const index = CONSTANTS.indexOf(value)
      return index < 0 ? OMITTED_WORD : (index << 2) | CONSTANT
    }
    let index = this.records.get(value)
    if (index === undefined) {
      const kind = kindOf(value)
      if (kind === undefined) return OMITTED_WORD
      this.records.set(value, (index = this.kinds.length))
      this.kinds.push(kind)
    }
    return (index << 2) | RECORD
  }

  private shapeOf(kind: RecordKind, fields: readonly string[]): number {
    let tree = branch(this.shapeTree, kind)
    for (const field of fields) tree = branch(tree, field)
    return (tree.index ??= this.shapes.push({ kind, fields }) - 1)
  }

  private push(word: number): void {
    if (this.length === this.words.length) {
      const larger = new Int32Array(this.length * 2)
      larger.set(this.words)
      this.words = larger
    }
    this.words[this.length++] = word
  }
}

function branch(tree: ShapeTree, name: string): ShapeTree {
  let next = tree.next.get(name)
  if (!next) tree.next.set(name, (next = { next: new Map() }))
  return next
}
