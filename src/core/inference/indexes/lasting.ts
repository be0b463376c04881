import { cached } from '../../cached'
import type { Model } from '../../model/model'
import type { Program } from '../../model/program'

const kept = { base: new WeakMap<object, Map<string, object>>(), tests: new WeakMap<object, Map<string, object>>() }

/** Keeps something through the edits that are taken in place. Each makes a new program, but leaves its modules as they are. */
export function lasting<T extends object>({ layer, model }: Program, key: string, build: () => T): T {
  const all = cached(kept[layer], model.core, () => new Map<string, object>())
  return cached(all, key, build) as T // Each key has one user, which knows its type.
}

/** What follows from the ancestors, and from the methods of one name. An edit drops only the names that it changes. */
export class ByName<T> {
  private readonly known = new Map<string, T>()
  private amended = 0

  constructor(private readonly amendments: Model['amendments']) {}

  get(name: string, make: () => T): T {
    for (; this.amended < this.amendments.length; this.amended++)
      this.known.delete(this.amendments[this.amended]?.name ?? '')
    return cached(this.known, name, make)
  }
}
