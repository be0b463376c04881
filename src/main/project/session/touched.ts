import { absolute, realPath } from '../files/paths'
import { FolderWatcher, pollingNotice } from './watcher'
import type { WorkerLink } from './worker-link'

/** The files that have changed, on disk or in an editor, and that the workers have yet to hear of. */
export class TouchedFiles {
  /** For the worker that answers. */
  readonly paths = new Set<string>()
  /** For the second worker: the unsaved texts that have changed since it was given them. */
  readonly retyped = new Set<string>()
  readonly unsaved = new Map<string, string>()
  private readonly watcher: FolderWatcher
  /** The path that the user gave. */
  private opened: string | undefined
  /** The watcher's mark when the disk was last looked through. */
  private looked: number | undefined

  constructor(
    private readonly onTouch: () => void,
    onNotice: (message: string) => void
  ) {
    this.watcher = new FolderWatcher(
      (paths) => this.touch(paths),
      (code) => onNotice(pollingNotice(code))
    )
  }

  /** Stops watching, until it is given folders again. */
  reset(opened?: string): void {
    this.watcher.close()
    this.opened = opened === undefined ? undefined : absolute(opened)
  }

  setUnsaved(absolutePath: string, text: string | undefined): void {
    const path = realPath(absolutePath) ?? absolute(absolutePath)
    const plain = text
      ?.replace(/\p{Surrogate}/gu, '\uFFFD')
      .replace(/^\uFEFF/, '')
      .replace(/\r\n?/g, '\n')
    if (this.unsaved.get(path) === plain) return
    if (plain === undefined) this.unsaved.delete(path)
    else this.unsaved.set(path, plain)
    this.retyped.add(path)
    this.touch([path])
  }

  /** Gives those that were not watched before. */
  watch(folders: readonly string[]): string[] {
    return this.watcher.watch(folders, this.opened)
  }

  /** Watches the folders that a worker has read. */
  async watchFor(link: WorkerLink): Promise<void> {
    const added = this.watch(await link.send('watchedFolders', undefined))
    // A file may have changed after it was read and before its folder was watched.
    if (added.length > 0) for (const path of await link.send('changedIn', added)) this.paths.add(path)
  }

  /** Finds what has changed on disk by now. Every file is looked at, unless the watcher can vouch that none has. */
  async look(link: WorkerLink): Promise<void> {
    await this.watchFor(link)
    const mark = await this.watcher.mark()
    this.touch(mark !== undefined && mark === this.looked ? [] : await link.send('changedOnDisk', undefined))
    this.looked = mark
  }

  private touch(paths: readonly string[]): void {
    for (const path of paths) this.paths.add(path)
    this.onTouch()
  }
}
