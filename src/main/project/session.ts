import type { Answers, Question, Requests } from '../../core/api'
import { awaitedFolders } from './changes'

import { SessionError } from './session/events'
import type { OpenedProject, ProjectSource, SessionEvent } from './session/events'
import { readSource } from './session/source-reader'
import { Standby } from './session/standby'
import { TouchedFiles } from './session/touched'
import { withdrawn, WorkerLink } from './session/worker-link'
import type { LinkOptions } from './session/worker-link'
import type { Asked, Opening, Outline } from './worker/protocol'

export * from './session/events'
export type { OpenOptions } from './options'

export interface SessionOptions
  extends Pick<LinkOptions, 'workerFile' | 'memoryMb'>, Pick<Opening, 'fewestFilesBehind'> {
  /** For a client that draws nothing meanwhile: a load from source ends only once its indexes are built. */
  readonly waitsForIndexes?: boolean
}

/** A worker that keeps dying is not started for ever. */
const MOST_RESTARTS = 3

/** A project that runs fewer files loads again in less time than a second worker takes to start. */
const FEWEST_FILES_BEHIND = 200

/**
 * One open project for a window: it loads in a worker, follows the files, and outlives the worker's death. A large one
 * is answered from its last program, or from the cache, while the next loads in a second worker.
 */
export class ProjectSession {
  private readonly listeners = new Set<(event: SessionEvent) => void>()
  private readonly touched = new TouchedFiles(
    () => this.followChanges(),
    (message) => this.emit({ kind: 'notice', message })
  )
  private readonly standby = new Standby(() => this.createLink())
  private readonly waiting = new Set<() => void>()
  private source: ProjectSource | undefined
  private link: WorkerLink | undefined
  private outline: Outline | undefined
  private phase: 'closed' | 'loading' | 'ready' | 'updating' | 'failed' | 'cancelled' = 'closed'
  private failure = new SessionError('stopped', 'No project is open.')
  private textChanged = false
  /** Whether the answers are those of an earlier state of the files. */
  private isBehind = false
  /** Whether the second worker has been given a load since the project was opened. */
  private hasOrdered = false

  private restarts = 0

  constructor(private readonly options: SessionOptions = {}) {}

  /** Returns the function that stops listening. */
  onEvent(listener: (event: SessionEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  /** Replaces what is open. Resolves once the files are found; loading goes on until `ready`. */
  open(source: ProjectSource): Promise<OpenedProject> {
    this.source = source
    this.outline = undefined
    this.touched.unsaved.clear()
    return this.reload()
  }

  /** Loads the project again in a new worker. */
  reload(): Promise<OpenedProject> {
    this.touched.reset(this.source?.kind === 'path' ? this.source.path : undefined)
    this.restarts = 0
    return this.start()
  }

  /**
   * Rejects with a `SessionError`. A project file's `source`, and `files`, never wait for the model. Between `updating`
   * and `changed`, every answer is of the files as they were before, their `source` included.
   */
  async ask<Q extends Question>(question: Q, request: Requests[Q], signal?: AbortSignal): Promise<Answers[Q]> {
    // TypeScript cannot tie the members of the two unions together through `Q`.
    const asked = { question, request } as Asked
    return (this.answerAtOnce(asked) ?? (await this.answerInWorker(asked, signal))) as Answers[Q]
  }

  /** Lays an editor's text over a file, or with none goes back to the disk. Texts that come faster than they load are skipped. */
  setUnsaved(absolutePath: string, text: string | undefined): void {
    this.touched.setUnsaved(absolutePath, text)
  }

  /** Resolves once the answers hold for every unsaved text so far, and for the disk as it is now, whatever the watcher has told. */
  async caughtUp(): Promise<void> {
    const isSettled = (): boolean =>
      this.phase === 'ready' && !this.isBehind && this.touched.paths.size === 0 && !this.textChanged
    if (this.phase === 'failed') this.restart()
    await this.until(isSettled)
    const link = this.worker()
    await this.touched.look(link)
    await this.until(isSettled)
    if (link !== this.link) return this.caughtUp()
  }

  /** Replaces the scratchpad's text; `changed` follows. Texts that come faster than they load are skipped. */
  setText(text: string): void {
    if (this.source?.kind !== 'scratchpad') return
    this.source = { kind: 'scratchpad', text }
    this.textChanged = true
    this.followChanges()
  }

  /** Stops loading. The files can still be listed and read. */
  cancel(): void {
    if (!this.link) return
    void this.stop('cancelled', new SessionError('stopped', 'Loading was cancelled.'))
    this.emit({ kind: 'cancelled' })
  }

  async close(): Promise<void> {
    this.touched.reset()
    this.source = this.outline = undefined
    await this.stop('closed', new SessionError('stopped', 'No project is open.'))
  }

  private answerAtOnce(asked: Asked): unknown {
    if (!this.outline) return undefined
    if (asked.question === 'files') return this.outline.tree
    const onDisk = asked.question === 'source' && this.source?.kind === 'path' && !this.isBehind
    return onDisk ? readSource(this.outline, asked.request.file, this.touched.unsaved) : undefined
  }

  private async answerInWorker(asked: Asked, signal: AbortSignal | undefined): Promise<unknown> {
    const link = this.worker()
    try {
      const answer = await link.send('ask', asked, signal)
      if (asked.question === 'lookup') this.leaveCache(link)
      return answer
    } catch (error) {
      if (!(error instanceof SessionError) || error.code !== 'elsewhere') throw error
      this.leaveCache(link)
      await this.until(() => link !== this.link, signal)
      return this.answerInWorker(asked, signal)
    }
  }

  /** Fixes and saves need a program that was loaded from source. The first click does not, and would be slowed by it. */
  private leaveCache(link: WorkerLink): void {
    if (link !== this.link || this.outline?.stored !== 'current' || this.hasOrdered) return
    this.loadBehind(link, true).catch((error: SessionError) => this.fail(link, error))
  }

  /** Waits for a state of the session. Rejects where there is no model to wait for. */
  private async until(holds: () => boolean, signal?: AbortSignal): Promise<void> {
    while (this.worker() && !holds()) {
      if (signal?.aborted) throw withdrawn()
      await new Promise<void>((wake) => {
        this.waiting.add(wake)
        signal?.addEventListener('abort', () => wake())
      })
    }
  }

  private enter(phase: ProjectSession['phase']): void {
    this.phase = phase
    for (const wake of this.waiting) wake()
    this.waiting.clear()
  }

  private createLink(): WorkerLink {
    const link: WorkerLink = new WorkerLink({
      ...this.options,
      // A load that only confirms what is shown is nothing to wait for.
      onProgress: (progress) => (link === this.link || this.isBehind) && this.emit({ kind: 'progress', progress }),
      onDeath: (message) => this.recover(message)
    })
    return link
  }

  private opening(source: ProjectSource): Opening {
    const { fewestFilesBehind = FEWEST_FILES_BEHIND } = this.options
    return { source, interactive: true, unsaved: this.touched.unsaved, fewestFilesBehind }
  }

  private worker(): WorkerLink {
    if (!this.link) throw this.failure
    return this.link
  }

  private async start(): Promise<OpenedProject> {
    const { source } = this
    if (!source) throw this.failure
    void this.stop('loading', this.failure)
    this.touched.paths.clear()
    this.textChanged = false
    const link = (this.link = this.createLink())
    try {
      const outline = await link.send('open', this.opening(source))
      const project = { name: outline.name, root: outline.root, fileCount: outline.fileCount }
      await this.touched.watchFor(link)
      this.outline = outline
      this.isBehind = outline.stored === 'stale'
      this.emit({ kind: 'opened', project })
      this.load(link, outline).catch((error: SessionError) => this.fail(link, error))
      return project
    } catch (error) {
      if (error instanceof SessionError) this.fail(link, error)
      throw error
    }
  }

  private async load(link: WorkerLink, { stored }: Outline): Promise<void> {
    await link.send('ask', { question: 'summary', request: {} })
    if (stored === 'stale') await this.loadBehind(link, false)
    if (!stored && this.options.waitsForIndexes) while (!(await this.ask('prepare', {})).done);
    await this.settle(link, { kind: 'ready' }, ...(this.isBehind ? [{ kind: 'updating' } as const] : []))
  }

  private async update(link: WorkerLink): Promise<void> {
    const paths = [...this.touched.paths]
    this.enter('updating')
    this.touched.paths.clear()
    this.textChanged = false
    if (this.source?.kind === 'scratchpad') {
      return this.settle(link, { kind: 'changed', update: await link.send('setText', this.source.text) })
    }
    const outcome = await link.send('takeIn', { paths, unsaved: this.touched.unsaved })
    if (!outcome) return this.settle(link)
    if (outcome.kind !== 'taken') await this.loadBehind(link, false)
    if (outcome.kind === 'declined') {
      const events = this.isBehind ? [] : [{ kind: 'updating' } as const]
      this.isBehind = true
      return this.settle(link, ...events)
    }
    this.outline = outcome.outline
    return this.settle(link, { kind: 'changed', update: outcome.update })
  }

  /** Resolves once the load has been ordered. */
  private async loadBehind(link: WorkerLink, isStored: boolean): Promise<void> {
    this.hasOrdered = true
    const [interest, { source }] = [await link.send('interest', undefined), this]
    if (!interest || !source || link !== this.link) return
    this.touched.retyped.clear()
    this.standby.load({ ...this.opening(source), interest, isStored }).then(
      (isLoaded) => isLoaded && this.followChanges(),
      (error: SessionError) => this.fail(link, error)
    )
  }

  /** The second worker takes the first one's place, unless the files have moved on too far meanwhile. */
  private async swap(link: WorkerLink, next: WorkerLink): Promise<void> {
    this.enter('updating')
    const paths = [...this.touched.retyped]
    this.touched.retyped.clear()
    paths.push(...(await next.send('changedOnDisk', undefined)))
    const outcome = paths.length > 0 ? await next.send('takeIn', { paths, unsaved: this.touched.unsaved }) : undefined
    if (outcome && outcome.kind !== 'taken') {
      await this.loadBehind(link, false)
      return this.settle(link)
    }
    const isSame = !outcome && !this.isBehind && this.outline?.stored === 'current'
    const { update, outline } = await next.send('takeOver', await link.send('handOver', undefined))
    if (link !== this.link) return
    this.standby.relieve(link)
    this.link = next
    this.outline = outline
    this.isBehind = false
    await this.settle(next, ...(isSame ? [] : [{ kind: 'changed', update } as const])).catch((error: SessionError) =>
      this.fail(next, error)
    )
  }

  /** Loading may have read files in further folders, and more may have changed meanwhile. */
  private async settle(link: WorkerLink, ...events: SessionEvent[]): Promise<void> {
    await this.touched.watchFor(link)
    this.enter('ready')
    for (const event of events) this.emit(event)
    this.followChanges()
  }

  private followChanges(): void {
    const { link, standby } = this
    const isTouched = this.touched.paths.size > 0 || this.textChanged
    if (this.phase === 'failed' && isTouched) this.restart()
    if (this.phase !== 'ready' || !link) return
    const next = standby.state === 'loaded' ? standby.link : undefined
    const work = isTouched ? this.update(link) : next && this.swap(link, next)
    work?.catch((error: SessionError) => this.fail(link, error))
  }

  private recover(message: string): void {
    // A death while loading would only happen again.
    if (this.phase === 'loading' || ++this.restarts > MOST_RESTARTS) {
      return this.fail(this.link, new SessionError('crashed', message))
    }
    this.emit({ kind: 'crashed', message })
    this.restart()
  }

  private restart(): void {
    // Listeners hear of a failure through `failed`.
    this.start().catch(() => undefined)
  }

  private fail(link: WorkerLink | undefined, error: SessionError): void {
    if (link !== this.link) return
    void this.stop('failed', error)
    this.emit({ kind: 'failed', message: error.message })
    // A project that was emptied or removed may be on its way back, and some of it may be there by now.
    const root = error.code === 'unusable-project' ? this.outline?.root : undefined
    if (root !== undefined && this.touched.watch(awaitedFolders(root)).length > 0) this.restart()
  }

  private async stop(phase: ProjectSession['phase'], failure: SessionError): Promise<void> {
    const { link } = this
    this.link = undefined
    this.isBehind = this.hasOrdered = false
    this.failure = failure
    this.enter(phase)
    await Promise.all([link?.stop(), this.standby.stop()])
  }

  private emit(event: SessionEvent): void {
    for (const listener of this.listeners) listener(event)
  }
}
