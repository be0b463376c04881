import { namesIn, statOf } from '../files/disk'
import { child, realPath } from '../files/paths'
import { stampOf } from '../files/trace'

const SHORTEST_PAUSE_MS = 1000
/** A large project is looked at less often, so that polling takes a small share of the time. */
const PAUSE_PER_MS_OF_WORK = 20

/** Finds changes by looking again, and reports them as a watch would. */
export class Poller {
  private identities = new Map<string, string>()
  private readonly listings = new Map<string, ReadonlyMap<string, string>>()
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly onChange: (path: string, event: 'rename' | 'change') => void) {}

  /** Reports when one of just these paths comes, goes or leads to another folder. */
  followNames(paths: readonly string[]): void {
    this.identities = new Map(paths.map((path) => [path, this.identities.get(path) ?? identityOf(path)]))
    this.schedule()
  }

  followEntries(folder: string): { close(): void } {
    this.listings.set(folder, listingOf(folder))
    this.schedule()
    return { close: () => this.listings.delete(folder) }
  }

  lookAtNames(): void {
    for (const [path, before] of this.identities) {
      const now = identityOf(path)
      this.identities.set(path, now)
      if (now !== before) this.onChange(path, 'rename')
    }
  }

  private schedule(pause = SHORTEST_PAUSE_MS): void {
    if (this.identities.size + this.listings.size > 0) this.timer ??= setTimeout(() => this.look(), pause).unref()
  }

  private look(): void {
    const start = performance.now()
    this.lookAtNames()
    for (const [folder, before] of this.listings) {
      const now = listingOf(folder)
      this.listings.set(folder, now)
      for (const name of new Set([...before.keys(), ...now.keys()])) {
        if (before.get(name) !== now.get(name)) this.onChange(child(folder, name), 'rename')
      }
    }
    this.timer = undefined
    this.schedule(Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) * PAUSE_PER_MS_OF_WORK))
  }
}

/** A new folder often gets the number of one that was just deleted. Where no birth time is kept, Node gives the change time. */
function identityOf(path: string): string {
  const stats = statOf(path)
  return `${realPath(path)} ${stats?.isDirectory() ? `${stats.dev} ${stats.ino} ${stats.birthtimeMs}` : ''}`
}

function listingOf(folder: string): Map<string, string> {
  const entry = (name: string): [string, string] => {
    const stats = statOf(child(folder, name))
    return [name, stats?.isDirectory() ? `${stats.ino} ${stats.birthtimeMs}` : stampOf(stats)]
  }
  return new Map(namesIn(folder).map(entry))
}
