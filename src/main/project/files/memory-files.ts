import type { Files } from '../../../core/workspace'
import { child } from './paths'

/** Files that exist only here, by absolute path. */
export class MemoryFiles implements Files {
  constructor(readonly texts: Map<string, string>) {}

  read(path: string): string | undefined {
    return this.texts.get(path)
  }

  kind(path: string): 'file' | 'directory' | undefined {
    if (this.texts.has(path)) return 'file'
    return this.list(path).length > 0 ? 'directory' : undefined
  }

  list(path: string): readonly string[] {
    const prefix = child(path, '')
    const below = [...this.texts.keys()].filter((file) => file.startsWith(prefix))
    return [...new Set(below.map((file) => file.slice(prefix.length).replace(/\/.*/s, '')))].sort()
  }
}
