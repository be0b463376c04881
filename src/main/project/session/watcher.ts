import { watch } from 'node:fs'
import type { FSWatcher } from 'node:fs'
import { child } from '../files/paths'

/** Editors save in several steps, a few milliseconds apart. */
const QUIET_MS = 20

/**
 * Watches the given folders, each by itself. A recursive watch would also cover node_modules and logs, and a watch on
 * each file would take seconds to set up.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, FSWatcher>()
  private readonly touched = new Set<string>()
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly onChange: (paths: string[]) => void) {}

  /** Returns those that were not watched before. */
  watch(folders: readonly string[]): string[] {
    const wanted = new Set(folders)
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.drop(folder)
    const added = folders.filter((folder) => !this.watchers.has(folder))
    for (const folder of added) this.add(folder)
    return added.filter((folder) => this.watchers.has(folder))
  }

  close(): void {
    clearTimeout(this.timer)
    this.touched.clear()
    this.watch([])
  }

  private add(folder: string): void {
    try {
      const watcher = watch(folder, (event, name) => this.touch(name ? child(folder, name) : folder, event))
      this.watchers.set(folder, watcher)
      watcher.on('error', () => this.drop(folder))
    } catch {
      // It is gone, or the system has no watches left. Reloading by hand still works.
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close()
    this.watchers.delete(folder)
  }

  private touch(path: string, event: 'rename' | 'change'): void {
    // A watch follows the folder, not its name: one that was replaced must be watched anew.
    if (event === 'rename' && this.watchers.has(path)) {
      for (const folder of this.watchers.keys()) if (`${folder}/`.startsWith(`${path}/`)) this.drop(folder)
    }
    this.touched.add(path)
    this.timer ??= setTimeout(() => {
      const paths = [...this.touched]
      this.touched.clear()
      this.timer = undefined
      this.onChange(paths)
    }, QUIET_MS)
  }
}
