import type { MethodBody, MethodEntry } from '../../model/methods'
import type { Model } from '../../model/model'
import { storedIndex, type Program } from '../../model/program'
import type { Steps } from '../../steps'

type ByBody = Map<MethodBody, MethodEntry[]>

const KEY = 'methods'

/** The model's methods, by body. */
export class MethodIndex {
  private readonly model: Model
  private readonly byBody: ByBody
  private indexed: number
  private amended = 0

  constructor(program: Program) {
    const stored = storedIndex<ByBody>(program, KEY)
    this.model = program.model
    this.byBody = stored ?? new Map()
    this.indexed = stored ? Infinity : 0
  }

  *toStore(): Steps<[string, ByBody]> {
    while (this.extend(1)) yield
    return [KEY, this.byBody]
  }

  /** The entries that run a body: its definition, aliases and copies; for a replaced method, what it once was. */
  entriesOf(body: MethodBody): readonly MethodEntry[] {
    this.extend()
    return this.byBody.get(body) ?? []
  }

  /** Follows the entries that saves have put in. */
  amend(): void {
    for (const { name, owner } of this.model.amendments.slice(this.amended)) {
      const entry = owner.id < this.indexed && owner.methods.get(name)
      if (entry) this.add(entry)
    }
    this.amended = this.model.amendments.length
  }

  /** Indexes up to `count` more modules, and tells whether any are left. */
  extend(count = Infinity): boolean {
    if (this.indexed === Infinity) return false
    const { modules } = this.model
    for (let left = count; left > 0; left--) {
      const module = modules[this.indexed]
      if (!module) return false
      this.indexed++
      for (const latest of module.methods.values()) {
        for (let entry: MethodEntry | undefined = latest; entry; entry = entry.previous) this.add(entry)
      }
    }
    return true
  }

  private add(entry: MethodEntry): void {
    if (entry.body?.kind !== 'def' && entry.body?.kind !== 'proc') return
    const entries = this.byBody.get(entry.body)
    if (!entries) this.byBody.set(entry.body, [entry])
    else if (!entries.some(({ owner, name }) => owner === entry.owner && name === entry.name)) entries.push(entry)
  }
}
