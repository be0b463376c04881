import { append, cached } from '../../cached'
import type { MethodBody, MethodEntry } from '../../model/methods'
import type { Model } from '../../model/model'
import type { RModule } from '../../model/module'
import { storedIndex, type Program } from '../../model/program'
import type { Steps } from '../../steps'

interface Tables {
  readonly byName: Map<string, RModule[]>
  readonly byBody: Map<MethodBody, MethodEntry[]>
}

const KEY = 'methods'

/** The model's methods, by name and by body.  */
export class MethodIndex {
  private readonly model: Model
  private readonly byName: Tables['byName']
  private readonly byBody: Tables['byBody']
  private indexed: number
  private amended = 0

  constructor(program: Program) {
    const stored = storedIndex<Tables>(program, KEY)
    this.model = program.model
    this.byName = stored?.byName ?? new Map()
    this.byBody = stored?.byBody ?? new Map()
    this.indexed = stored ? Infinity : 0
  }

  *toStore(): Steps<[string, Tables]> {
    while (this.extend(1)) yield
    return [KEY, { byName: this.byName, byBody: this.byBody }]
  }

  /** The modules whose tables have a name, in the order in which they were made. */
  holdersOf(name: string): readonly RModule[] {
    this.extend()
    return this.byName.get(name) ?? []
  }

  /** The entries that run a body: its definition, aliases and copies; for a replaced method, what it once was. */
  entriesOf(body: MethodBody): readonly MethodEntry[] {
    this.extend()
    return this.byBody.get(body) ?? []
  }

  /** Follows the entries that saves have put in or taken out. */
  amend(): void {
    for (const { name, owner } of this.model.amendments.slice(this.amended)) {
      if (owner.id >= this.indexed) continue
      const [others, entry] = [
        this.byName.get(name)?.filter((holder) => holder !== owner) ?? [],
        owner.methods.get(name)
      ]
      this.byName.set(name, entry ? [...others, owner].sort((a, b) => a.id - b.id) : others)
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
      for (const [name, latest] of module.methods) {
        append(this.byName, name, module)
        for (let entry: MethodEntry | undefined = latest; entry; entry = entry.previous) this.add(entry)
      }
    }
    return true
  }

  private add(entry: MethodEntry): void {
    if (entry.body?.kind !== 'def' && entry.body?.kind !== 'proc') return
    const entries = cached(this.byBody, entry.body, () => [])
    if (!entries.some(({ owner, name }) => owner === entry.owner && name === entry.name)) entries.push(entry)
  }
}
