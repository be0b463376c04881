import { append } from '../cached'
import type { MethodEntry } from './methods'
import type { Model } from './model'

/** The methods that are in force, by the file that their bodies are in. It is kept in the model, and so stored with it. */
export function methodsByFile(model: Model): ReadonlyMap<string, readonly MethodEntry[]> {
  const { written } = model
  if (written.size > 0) return written
  for (const module of model.modules) {
    for (const entry of module.methods.values()) {
      const at = entry.body?.location
      if (at) append(written, at.file, entry)
    }
  }
  return written
}

/** Follows an entry that a save has put in or taken out. */
export function amendWritten({ written }: Model, { owner, body }: MethodEntry): void {
  const file = body?.location?.file
  if (written.size === 0 || file === undefined) return
  const owners = new Set([owner, ...(written.get(file) ?? []).map((entry) => entry.owner)])
  const entries = [...owners].sort((a, b) => a.id - b.id).flatMap(({ methods }) => [...methods.values()])
  written.set(
    file,
    entries.filter((entry) => entry.body?.location?.file === file)
  )
}
