import type { Api, Handover, Update } from '../../../core/api'
import { changeOf, watchedFolders, type Change } from '../changes'
import { namesIn, statOf } from '../files/disk'
import { child, parentOf } from '../files/paths'
import { settledStamp, stampOf, stillHolds, type Observation } from '../files/trace'
import type { OpenOptions } from '../options'
import { openWorkspace, type DiskWorkspace } from '../workspace'

/** An editor's texts, by absolute path. */
export type Unsaved = ReadonlyMap<string, string>

/**
 * What became of some changes.
 * - `taken`: the model has followed.
 * - `patched`: it has followed in place, and a new load should confirm that.
 * - `declined`: it stays as it was, and needs a new load.
 */
export type Outcome = { readonly kind: 'taken' | 'patched'; readonly update: Update } | { readonly kind: 'declined' }

/** A project on disk whose answers a session shows, and which knows how the disk has moved on since. */
export abstract class Followed {
  /** The files that have changed since the model's last update. With any, or with a stale start, it is behind. */
  protected readonly pending = new Set<string>()
  isBehind = false
  /** Each folder's stamp when it was last listed. While that stands, so does its listing. */
  private readonly stamps = new Map<string, string | undefined>()
  private readonly listings = new Map<string, ReadonlySet<string>>()
  private watched: { readonly read: number; readonly folders: readonly string[] } | undefined

  constructor(
    protected readonly path: string,
    protected readonly options: OpenOptions,
    /** As the disk was at the last change. The model's own may be older. */
    public workspace: DiskWorkspace
  ) {}

  abstract readonly api: Pick<Api, 'ask'>
  /** Undefined where nothing that matters has changed. */
  abstract takeIn(touched: readonly string[], unsaved: Unsaved): Promise<Outcome | undefined>
  abstract interest(): ReturnType<Api['interest']>
  abstract handOver(): Promise<Handover>
  protected abstract observations(): readonly Observation[]

  /** It is asked before every tool call, and changes only with the disk or when more of it is read. */
  watchedFolders(): readonly string[] {
    const { searched, links } = this.workspace.files
    const read = searched.size + [...links.values()].flat().length
    if (this.watched?.read === read) return this.watched.folders
    const folders = watchedFolders(this.workspace)
    this.watched = { read, folders }
    for (const folder of folders) {
      if (!this.listings.has(folder)) this.listings.set(folder, new Set(this.workspace.files.entries(folder).keys()))
    }
    return folders
  }

  /** What a watcher would report, had it been quick enough. A name that has come or gone is told once. */
  changedOnDisk(): string[] {
    const folders = new Set(this.watchedFolders())
    const isEdited = (seen: Observation): boolean =>
      seen.kind === 'file' && folders.has(parentOf(seen.path)) && !stillHolds(seen)
    const changed = this.observations()
      .filter(isEdited)
      .map(({ path }) => path)
    for (const folder of folders) {
      const status = statOf(folder)
      if (this.stamps.get(folder) === stampOf(status)) continue
      this.stamps.set(folder, status && settledStamp(status))
      const [before = new Set<string>(), now] = [this.listings.get(folder), new Set(namesIn(folder))]
      for (const name of new Set([...before, ...now]))
        if (before.has(name) !== now.has(name)) changed.push(child(folder, name))
      this.listings.set(folder, now)
    }
    return changed
  }

  protected changeOf(touched: readonly string[]): Change | undefined {
    const change = changeOf(this.workspace, touched, () => openWorkspace(this.path, this.options))
    this.workspace = change?.workspace ?? this.workspace
    this.watched = undefined
    return change
  }

  protected decline(paths: readonly string[]): Outcome {
    this.isBehind = true
    for (const path of paths) this.pending.add(path)
    return { kind: 'declined' }
  }
}
