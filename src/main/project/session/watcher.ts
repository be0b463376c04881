import { statfsSync, watch } from 'node:fs'
import type { FSWatcher } from 'node:fs'
import { basename } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import { child, isWithin, parentOf } from '../files/paths'
import { Poller } from './poller'

/** Editors save in several steps, a few milliseconds apart. */
const QUIET_MS = 20

/** The folder is gone or closed to us, which the watch on its parent reports when it changes. */
const NOTHING_TO_WATCH = ['ENOENT', 'ENOTDIR', 'EACCES']

/** The kinds of disk that nothing but this machine's kernel writes to, by their numbers in statfs(2). */
const LOCAL_DISKS = Object.values({
  ext4: 0xef53,
  xfs: 0x58465342,
  btrfs: 0x9123683e,
  f2fs: 0xf2f52010,
  zfs: 0x2fc12fc1,
  tmpfs: 0x01021994,
  overlay: 0x794c7630
})

/**
 * Watches the given folders, each by itself. A recursive watch would also cover node_modules and logs, and a watch on
 * each file would take seconds to set up. Those that the system will not watch are polled.
 */
export class FolderWatcher {
  private readonly watchers = new Map<string, Pick<FSWatcher, 'close'>>()
  private readonly poller = new Poller((path, event) => this.touch(path, event))
  private readonly touched = new Set<string>()
  private timer: NodeJS.Timeout | undefined
  private hasTold = false
  private reports = 0
  /** Whether every write is reported before it returns. Undefined until it is asked. */
  private isPrompt: boolean | undefined

  constructor(
    private readonly onChange: (paths: string[]) => void,
    private readonly onPolling: (code: string) => void = () => undefined
  ) {}

  /** Returns those that were not watched before. `opened` is the path that the user gave, which may be a link. */
  watch(folders: readonly string[], opened?: string): string[] {
    const wanted = new Set(folders)
    for (const folder of this.watchers.keys()) if (!wanted.has(folder)) this.drop(folder)
    // No watch tells when the topmost folders are replaced, or one above them is.
    this.poller.followNames([...folders.filter((folder) => !wanted.has(parentOf(folder))), ...(opened ? [opened] : [])])
    const added = [...wanted].filter((folder) => !this.watchers.has(folder))
    for (const folder of added) this.add(folder)
    const watched = added.filter((folder) => this.watchers.has(folder))
    if (watched.length > 0) {
      this.reports++
      this.isPrompt = undefined
    }
    return watched
  }

  /** A number that stays the same only while no watched folder changes. Undefined where reports may lag behind. */
  async mark(): Promise<number | undefined> {
    // The second turn of the event loop starts after now, and so reads all that the kernel has queued.
    await setImmediate()
    await setImmediate()
    this.poller.lookAtNames()
    this.isPrompt ??= process.platform === 'linux' && !this.hasTold && [...this.watchers.keys()].every(isLocal)
    return this.isPrompt ? this.reports : undefined
  }

  close(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.hasTold = false
    this.touched.clear()
    this.watch([])
  }

  private add(folder: string): void {
    try {
      const watcher = watch(folder, (event, name) => {
        // A folder that is deleted or moved reports its own name.
        if (event === 'rename' && name === basename(folder)) this.touch(folder, event)
        this.touch(name ? child(folder, name) : folder, event)
      })
      this.watchers.set(folder, watcher)
      watcher.on('error', () => this.touch(folder, 'rename'))
    } catch (error) {
      const code = String(Object(error).code)
      if (NOTHING_TO_WATCH.includes(code)) return
      this.watchers.set(folder, this.poller.followEntries(folder))
      if (!this.hasTold) this.onPolling(code)
      this.hasTold = true
    }
  }

  private drop(folder: string): void {
    this.watchers.get(folder)?.close()
    this.watchers.delete(folder)
  }

  private touch(path: string, event: 'rename' | 'change'): void {
    // A watch follows the folder, not its name: one that was replaced must be watched anew.
    if (event === 'rename' && this.watchers.has(path)) {
      for (const folder of this.watchers.keys()) if (isWithin(path, folder)) this.drop(folder)
    }
    this.reports++
    this.touched.add(path)
    this.timer ??= setTimeout(() => {
      const paths = [...this.touched]
      this.touched.clear()
      this.timer = undefined
      this.onChange(paths)
    }, QUIET_MS)
  }
}

function isLocal(folder: string): boolean {
  try {
    return LOCAL_DISKS.includes(statfsSync(folder).type)
  } catch {
    return false
  }
}

export function pollingNotice(code: string): string {
  const isFull = code === 'ENOSPC' || code === 'EMFILE'
  const cause = isFull ? 'The system has run out of file watches' : `The system cannot watch this folder (${code})`
  const limit = code === 'ENOSPC' ? 'max_user_watches' : 'max_user_instances'
  const remedy = isFull && process.platform === 'linux' ? ` To avoid that, raise fs.inotify.${limit} with sysctl.` : ''
  return `${cause}, so Eigenscope looks for changes every few seconds instead.${remedy}`
}
