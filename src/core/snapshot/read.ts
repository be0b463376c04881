import type { Runtime } from '../interpreter/runtime'
import { Layout } from '../loading/layout'
import { ProbingProgram, type Probes } from '../loading/program'
import type { Layer, Program } from '../model/program'
import type { Parsed, Parser } from '../syntax/parser'
import type { Files, Workspace } from '../workspace'
import { SHARED_VALUES } from './contents'
import { BeyondSnapshot, type Tables } from './format'
import { Records, type Surroundings } from './records'
import { idleRuntime, resume } from './runtime'
import { StoredSources } from './trees'
import type { Root } from './write'

export interface ReadOptions extends Pick<Surroundings, 'onContent'> {
  /** Gives the files that the snapshot does not hold. Those that were loaded must be as they were then. */
  readonly files: Files
}

/** A program read back from a snapshot. It answers as the original would, or throws `BeyondSnapshot`: never otherwise. */
export class RestoredProgram extends ProbingProgram implements Program {
  readonly workspace: Workspace
  readonly layer: Layer
  readonly model: Program['model']
  readonly trace: Program['trace']
  readonly notes: Program['notes']
  readonly loaded: Program['loaded']
  readonly globals: Program['globals']
  readonly topLevel: Program['topLevel']
  readonly indexes: ReadonlyMap<string, unknown>
  readonly probes: Probes
  /** Set even if the error was caught on its way out. The program may then be half read, and must be dropped. */
  exceeded: BeyondSnapshot | undefined
  private readonly root: Root
  private readonly sources: StoredSources
  private layout: Layout | undefined
  private runtime: Runtime | undefined
  private isResumed = false

  constructor(tables: Tables, parser: Parser, { files: outside, onContent }: ReadOptions) {
    super()
    const records = new Records(tables, {
      shared: (index) => SHARED_VALUES[index] ?? (index === SHARED_VALUES.length ? this.idle() : this.sources),
      source: (field) => this.sources.restoreSource(field as Parameters<StoredSources['restoreSource']>[0]),
      node: (place) => this.sources.restoreNode(place),
      beyond: (what) => this.beyond(what),
      onContent
    })
    const root = (this.root = records.get(0) as Root) // The writer's first record.
    const files: Files = {
      read: (path) => root.texts.get(path) ?? outside.read(path),
      kind: (path) => (root.texts.has(path) ? 'file' : outside.kind(path)),
      list: (path) => outside.list(path)
    }
    this.workspace = { ...JSON.parse(root.workspace), files }
    const dialect = parser.forRuby(this.workspace.rubyVersion)
    this.sources = new StoredSources(
      () => root,
      (what) => this.beyond(what),
      files,
      dialect
    )
    this.trace = this.sources.restoreTrace()
    ;({ layer: this.layer, model: this.model, notes: this.notes, loaded: this.loaded } = root)
    ;({ globals: this.globals, topLevel: this.topLevel, indexes: this.indexes, probes: this.probes } = root)
  }

  heldTexts(): string[] {
    return [...this.root.texts.keys()]
  }

  parsed(path: string): Parsed | undefined {
    return this.sources.get(path)
  }

  text(path: string): string | undefined {
    return this.sources.text(path)
  }

  isOptIn(path: string): boolean {
    return this.root.optIn.has(path)
  }

  layerOf(path: string): Layer {
    if (!this.layout) (this.layout = new Layout(this.workspace)).setAside(this.root.aside)
    return this.layout.layerOf(path)
  }

  exceed(what: string): BeyondSnapshot {
    return (this.exceeded ??= new BeyondSnapshot(`The snapshot does not hold ${what}.`))
  }

  beyond(what: string): never {
    throw this.exceed(what)
  }

  protected running(): Runtime {
    const rt = this.idle()
    const paused =
      this.root.runtime ?? this.beyond('the result of some code that this answer has to run, and runs none')
    if (!this.isResumed) resume(rt, paused, (what) => this.beyond(what))
    this.isResumed = true
    return rt
  }

  private idle(): Runtime {
    return (this.runtime ??= idleRuntime(this.workspace, this.model, this.sources))
  }
}
