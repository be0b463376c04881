import { cached } from '../../cached'
import type { Program } from '../../model/program'

const kept = { base: new WeakMap<object, Map<string, object>>(), tests: new WeakMap<object, Map<string, object>>() }

/** Keeps something through the edits that are taken in place. Each makes a new program, but leaves its modules as they are. */
export function lasting<T extends object>({ layer, model }: Program, key: string, build: () => T): T {
  const all = cached(kept[layer], model.core, () => new Map<string, object>())
  return cached(all, key, build) as T // Each key has one user, which knows its type.
}
