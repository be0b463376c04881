import { existsSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import type { HostEvent, OpenProject, Start } from '../../protocol/bridge'
import type { SessionName } from '../../protocol/requests'
import type { Bookmark, Preferences, ProjectMemory } from '../../protocol/stored'
import type { OpenOptions, SessionOptions } from '../project/session'
import type { StoredFile } from '../store/storedFile'
import { UserStore } from '../store/userStore'
import { Refusal } from './refusal'
import { Scratchpad } from './scratchpad'
import { TrackedSession } from './trackedSession'

export interface WorkbenchOptions extends SessionOptions {
  readonly storeFolder: string
  readonly exampleFolder: string
}

const mostRecentProjects = 12

/** The first time, the example opens on a call, so that a new user sees at once what a click does. */
const exampleCall = { file: 'app/models/reminder.rb', line: 8 }
const exampleOpening: Bookmark = { ...exampleCall, view: { subject: { kind: 'call', ...exampleCall, column: 22 } } }

/** What a host holds for its page: the open project, the scratchpad beside it, and the user's stored data. */
export class Workbench {
  readonly store: UserStore
  readonly sessions: Readonly<Record<SessionName, TrackedSession>>
  readonly scratchpad: Scratchpad
  private readonly listeners = new Set<(event: HostEvent) => void>()
  /** Undefined once a page has started, and hears of notices as they come. */
  private earlyNotices: string[] | undefined = []
  private current: { readonly path: string; readonly options: OpenOptions } | undefined
  private resumesPad = false

  constructor(private readonly options: WorkbenchOptions) {
    const notify = (message: string): void => this.notify(message)
    const track = (session: SessionName): TrackedSession =>
      new TrackedSession(options, (state) => this.emit({ kind: 'session', session, state }), notify)
    this.store = new UserStore(options.storeFolder, notify)
    this.sessions = { project: track('project'), scratchpad: track('scratchpad') }
    this.scratchpad = new Scratchpad(this.sessions.scratchpad, this.store.drafts)
  }

  /** Opens what the command line named, else goes on where the user left off. */
  async launch(path: string | undefined, options: OpenOptions): Promise<void> {
    if (path !== undefined) return this.open(path, options)
    const { projects, pad } = this.store.recent.read()
    const [latest] = projects
    this.resumesPad = pad !== undefined
    if (!pad && latest && existsSync(latest.path))
      await this.open(latest.path, { ...latest.options, cache: options.cache })
  }

  async open(given: string, options: OpenOptions = {}): Promise<void> {
    const path = resolve(given)
    const opening = (this.current = { path, options })
    this.resumesPad = false
    const isPageStarting = this.earlyNotices !== undefined
    const found = this.sessions.project.open({ kind: 'path', path, options }, isPageStarting)
    this.emit({ kind: 'project', project: this.describe(opening) })
    if (!(await found) || this.current !== opening) return
    const { includePaths, exclude, environment } = options
    const entry = {
      path,
      options: { includePaths: includePaths?.map((folder) => resolve(folder)), exclude, environment }
    }
    this.store.recent.update(({ projects }) => ({
      projects: [entry, ...projects.filter((project) => project.path !== path)].slice(0, mostRecentProjects)
    }))
    this.emit({ kind: 'recent', recent: this.recentPaths() })
  }

  async openRecent(path: string): Promise<void> {
    const project = this.store.recent.read().projects.find((entry) => entry.path === path)
    if (!project) throw new Refusal('That folder is not one of your recent projects.')
    return this.open(project.path, project.options)
  }

  openExample(): Promise<void> {
    return this.open(this.options.exampleFolder)
  }

  start(): Start {
    const start = {
      preferences: this.store.preferences.read(),
      recent: this.recentPaths(),
      project: this.current ? this.describe(this.current) : null,
      pad: (this.resumesPad && this.store.recent.read().pad) || null,
      sessions: { project: this.sessions.project.state, scratchpad: this.sessions.scratchpad.state }
    }
    const notices = this.earlyNotices ?? []
    this.earlyNotices = undefined
    return { ...start, notices }
  }

  recentPaths(): string[] {
    return this.store.recent.read().projects.map(({ path }) => path)
  }

  setPreferences(changes: Preferences): void {
    const preferences = this.store.preferences.update((old) => ({ ...old, ...changes }))
    this.emit({ kind: 'preferences', preferences })
  }

  remember(project: string | undefined, bookmark: Bookmark): void {
    const pad = bookmark.pad === undefined ? undefined : bookmark
    if (pad || this.store.recent.read().pad) this.store.recent.update((recent) => ({ ...recent, pad }))
    if (!pad && project !== undefined && project === this.current?.path) {
      this.memory().update((memory) => ({ ...memory, last: bookmark }))
    }
  }

  memory(): StoredFile<ProjectMemory> {
    if (!this.current) throw new Refusal('No project is open.')
    return this.store.memoryOf(this.current.path)
  }

  subscribe(listener: (event: HostEvent) => void): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  emit(event: HostEvent): void {
    for (const listener of this.listeners) listener(event)
  }

  notify(message: string): void {
    if (this.earlyNotices) this.earlyNotices.push(message)
    else this.emit({ kind: 'notice', message })
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.sessions).map(({ session }) => session.close()))
  }

  private describe({ path, options }: NonNullable<Workbench['current']>): OpenProject {
    const { last, views } = this.store.memoryOf(path).read()
    const first = path === resolve(this.options.exampleFolder) ? exampleOpening : undefined
    return { path, name: basename(path) || path, tests: options.tests ?? false, memory: { last: last ?? first, views } }
  }
}
