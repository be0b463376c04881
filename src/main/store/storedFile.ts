import { randomBytes } from 'node:crypto'
import {
  closeSync,
  fsyncSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync
} from 'node:fs'
import { dirname } from 'node:path'
import * as v from 'valibot'

/** The shape of one kind of stored file. On disk it is `{ "version": N, "data": … }`. */
export interface Format<T> {
  /** What the file holds, as a message to the user names it. */
  readonly title: string
  readonly version: number
  readonly schema: v.GenericSchema<unknown, T>
  readonly empty: T
}

const maximumBytes = 32 * 1024 * 1024
const envelope = v.object({ version: v.pipe(v.number(), v.integer(), v.minValue(1)), data: v.unknown() })

type Reading<T> =
  | { readonly kind: 'read'; readonly value: T }
  | { readonly kind: 'absent' }
  | { readonly kind: 'damaged'; readonly cause: string }
  | { readonly kind: 'untouchable'; readonly cause: string }

/**
 * One JSON file of the user's. It is read again before every change, since two windows may share it. Where the disk
 * cannot be used, the value lives on in memory and the user is told once.
 */
export class StoredFile<T> {
  private unsaved: { readonly value: T } | undefined

  constructor(
    private readonly path: string,
    private readonly format: Format<T>,
    private readonly notify: (message: string) => void
  ) {}

  read(): T {
    if (this.unsaved) return this.unsaved.value
    const reading = this.inspect()
    switch (reading.kind) {
      case 'read':
        return reading.value
      case 'damaged':
        this.setAside(reading.cause)
        break
      case 'untouchable':
        this.keepInMemory(this.format.empty, reading.cause)
        break
      case 'absent':
        break
    }
    return this.format.empty
  }

  update(change: (value: T) => T): T {
    const value = change(this.read())
    if (this.unsaved) {
      this.unsaved = { value }
      return value
    }
    try {
      writeAtomically(this.path, `${JSON.stringify({ version: this.format.version, data: value }, null, 2)}\n`)
    } catch (error) {
      this.keepInMemory(value, `cannot be written (${causeOf(error)})`)
    }
    return value
  }

  private inspect(): Reading<T> {
    let text: string
    try {
      const stats = statSync(this.path, { throwIfNoEntry: false })
      if (!stats) return { kind: 'absent' }
      if (!stats.isFile()) return { kind: 'damaged', cause: 'it is not a file' }
      if (stats.size > maximumBytes) return { kind: 'damaged', cause: 'it is far too large' }
      text = readFileSync(this.path, 'utf8')
    } catch (error) {
      return { kind: 'untouchable', cause: `cannot be read (${causeOf(error)})` }
    }
    return decode(text, this.format)
  }

  private setAside(cause: string): void {
    const aside = `${this.path}.damaged-${randomBytes(4).toString('hex')}`
    try {
      renameSync(this.path, aside)
      this.notify(`The file with your ${this.format.title} is damaged: ${cause}. It was set aside as ${aside}.`)
    } catch (error) {
      this.keepInMemory(this.format.empty, `is damaged and cannot be set aside (${causeOf(error)})`)
    }
  }

  private keepInMemory(value: T, cause: string): void {
    this.unsaved = { value }
    this.notify(
      `${this.path} ${cause}. It is left as it is, and changes to your ${this.format.title} last until you quit.`
    )
  }
}

function decode<T>(text: string, format: Format<T>): Reading<T> {
  let json: unknown
  try {
    json = JSON.parse(text)
  } catch {
    return { kind: 'damaged', cause: 'it is not JSON' }
  }
  const outer = v.safeParse(envelope, json)
  if (!outer.success) return { kind: 'damaged', cause: 'it has no version or no data' }
  if (outer.output.version > format.version) return { kind: 'untouchable', cause: 'was written by a newer Eigenscope' }
  const inner = v.safeParse(format.schema, outer.output.data)
  if (inner.success) return { kind: 'read', value: inner.output }
  return { kind: 'damaged', cause: `${v.getDotPath(inner.issues[0]) ?? 'its data'} is not valid` }
}

/** A reader sees the old file or the new one, never a part, even if the power fails. */
function writeAtomically(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 })
  const draft = `${path}.${randomBytes(4).toString('hex')}.tmp`
  const descriptor = openSync(draft, 'wx', 0o600)
  try {
    try {
      writeFileSync(descriptor, text)
      fsyncSync(descriptor)
    } finally {
      closeSync(descriptor)
    }
    renameSync(draft, path)
  } catch (error) {
    rmSync(draft, { force: true })
    throw error
  }
}

function causeOf(error: unknown): string {
  return error instanceof Error && 'code' in error ? String(error.code) : String(error)
}
