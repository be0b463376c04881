import type { Parses } from '../loading/load'
import type { Layer, Program } from '../model/program'
import type { Parser } from '../syntax/parser'
import type { Progress, Workspace } from '../workspace'
import { Analysis } from './analysis'
import type { ModuleId, Update } from './answers'
import { changedModules, shapesOf } from './changes'
import type { Bases } from './compare/base'
import { Paths } from './paths'

export interface ApiOptions {
  /** Whether a request that does not say is answered in the tests layer. */
  readonly tests?: boolean
  /** For a host that asks only for `summary` and `modelReport`, which are then answered sooner. */
  readonly modelOnly?: boolean
  /** The trees of an earlier API of the same project, which this one takes over. */
  readonly parses?: Parses | undefined
  /** For a command, which has no use for what an answer leaves behind. */
  readonly isOneOff?: boolean
  /** Called once such a command has let a program go, and before it loads another. */
  readonly collectGarbage?: () => Promise<void>
  readonly onProgress?: (progress: Progress) => void
  /**
   * Called before each file that a candidate fix loads. To break the search off it may throw anything but an `Error`;
   * asking again then goes on from that candidate.
   */
  readonly whileTryingFixes?: () => void
  /** The other versions of the project, where the host can read them. */
  readonly bases?: () => Promise<Bases>
  /**
   * For a host that answers from stored programs, and loads nothing: gives a layer, or throws. It is asked for no layer
   * where only a new load would do.
   */
  readonly restore?: (layer: Layer | undefined) => Program
}

/** The open project: its workspace, and each layer once it has been asked for. */
export class Project {
  paths: Paths
  /** What the last update changed. */
  changed: ReadonlySet<ModuleId> = new Set()
  /** The text that the changed files had before the last update, by absolute path. */
  previousTexts: ReadonlyMap<string, string> = new Map()
  /** Shared by every load, so that only changed files are parsed again. */
  readonly parses: Parses
  /** The layer that was last asked about. */
  shownLayer: Layer
  /** Whether the last call that was asked about is in a test, and so has its answer in that layer. */
  isAmongTests = false
  private readonly named: string[] = []
  private readonly layers = new Map<Layer, Analysis>()

  constructor(
    public workspace: Workspace,
    readonly parser: Parser,
    readonly options: ApiOptions
  ) {
    this.paths = new Paths(workspace)
    this.parses = options.parses ?? new Map()
    this.shownLayer = options.tests ? 'tests' : 'base'
  }

  async analysis(tests = this.options.tests): Promise<Analysis> {
    const layer = (this.shownLayer = this.distinct(tests ? 'tests' : 'base'))
    return this.layers.get(layer) ?? (await this.analysisOnDemand(layer))()
  }

  /** For code that cannot wait for a promise: a function that loads the layer when it is first called. */
  async analysisOnDemand(wanted: Layer): Promise<() => Analysis> {
    const { loadProgram } = await import('../loading/load')
    return () => {
      const { onProgress, modelOnly, restore } = this.options
      const { parses, named } = this
      const layer = this.distinct(wanted)
      const open = (): Program =>
        restore?.(named.length === 0 ? layer : undefined) ??
        loadProgram(this.workspace, this.parser, { layer, onProgress, modelOnly, parses, named })
      const analysis = this.layers.get(layer) ?? new Analysis(open())
      this.layers.set(layer, analysis)
      return analysis
    }
  }

  loaded(layer: Layer): Program | undefined {
    return this.layers.get(layer)?.program
  }

  /**
   * Visits each of the project's files in its own layer, those of the base first. A command then gives up the base,
   * and would have to load it again for another question.
   */
  async visitByLayer(tests: boolean | undefined, visit: (analysis: Analysis, path: string) => void): Promise<void> {
    const later = await this.visitFirstLayer(tests, visit)
    if (later.length === 0) return
    if (this.options.isOneOff) await this.giveUpBase()
    const analysis = (await this.analysisOnDemand('tests'))()
    for (const path of later) visit(analysis, path)
  }

  /** For a command whose target is a constant that nothing in the project autoloads: loads a new program that does. */
  loadAlso(constant: string, tests?: boolean): Promise<Analysis> {
    this.named.push(constant)
    this.layers.clear()
    return this.analysis(tests)
  }

  /** A call is answered in its own file's layer. */
  async analysisOf(path: string, tests = this.options.tests): Promise<Analysis> {
    const analysis = await this.analysis(tests)
    this.isAmongTests = !tests && analysis.program.layerOf(path) === 'tests'
    return this.isAmongTests ? (await this.analysisOnDemand('tests'))() : analysis
  }

  async update(changedPaths: readonly string[], workspace?: Workspace): Promise<Update> {
    const texts = this.textsOf(changedPaths)
    const modules =
      (!workspace && (await this.absorb(changedPaths, false))) || (await this.reload(workspace ?? this.workspace))
    return this.noteUpdate(changedPaths, texts, modules)
  }

  /** Takes in edits without loading again. If it cannot take them all, it changes nothing. */
  async takeInPlace(changedPaths: readonly string[]): Promise<Update | undefined> {
    const texts = this.textsOf(changedPaths)
    const modules = await this.absorb(changedPaths, true)
    return modules && this.noteUpdate(changedPaths, texts, modules)
  }

  /** The code of some files, as the loaded programs have it. */
  textsOf(paths: readonly string[]): Map<string, string> {
    const stored = this.options.restore && this.loaded(this.shownLayer)
    return new Map(
      paths.flatMap((path) => {
        const text = (stored ? stored.parsed(path) : this.parses.get(path))?.source.text
        return text === undefined ? [] : [[path, text] as const]
      })
    )
  }

  noteUpdate(paths: readonly string[], texts: ReadonlyMap<string, string>, modules: readonly ModuleId[]): Update {
    this.previousTexts = texts
    this.changed = new Set(modules)
    return { files: paths.map((path) => this.paths.relative(path)), modules }
  }

  /** Gives the files that are left. It is a function of its own so that no variable goes on holding the layer. */
  private async visitFirstLayer(
    tests: boolean | undefined,
    visit: (analysis: Analysis, path: string) => void
  ): Promise<string[]> {
    const analysis = await this.analysis(tests)
    const { program } = analysis
    const later: string[] = []
    for (const path of this.workspace.projectFiles) {
      if (program.layer === 'base' && program.layerOf(path) === 'tests') later.push(path)
      else visit(analysis, path)
    }
    return later
  }

  /** Where it can, the tests layer is made of the base. Otherwise the two are at least never held together. */
  private async giveUpBase(): Promise<void> {
    const { loadTestsOnto } = await import('../loading/load')
    const tests = this.layers.has('tests') ? undefined : loadTestsOnto(this.loaded('base'), this.options.onProgress)
    this.layers.delete('base')
    if (tests) this.layers.set('tests', new Analysis(tests))
    else await this.options.collectGarbage?.()
  }

  /** In a project with no tests the two layers are the same, so the base, once loaded, serves for both. */
  private distinct(layer: Layer): Layer {
    const base = layer === 'tests' && !this.layers.has(layer) ? this.loaded('base') : undefined
    return base && this.workspace.projectFiles.every((path) => base.layerOf(path) === 'base') ? 'base' : layer
  }

  /** Keeps the programs, and gives the modules whose methods have changed. */
  private async absorb(paths: readonly string[], mayRedefine: boolean): Promise<ModuleId[] | undefined> {
    const { absorbEdits } = await import('../loading/update')
    const all = [...this.layers.values()].map(({ program }) => program)
    const shown = all.filter(({ layer }) => layer === this.shownLayer)
    const amended = shown[0]?.model.amendments.length
    // Where only the other layer is affected, it is dropped, and waits until it is asked for.
    const mayDrop = all.length > 1 && !(mayRedefine && this.isAmongTests)
    const programs =
      absorbEdits(all, paths, mayRedefine) ?? (mayDrop ? absorbEdits(shown, paths, mayRedefine) : undefined)
    if (!programs) return undefined
    this.layers.clear()
    for (const program of programs) this.layers.set(program.layer, new Analysis(program))
    const analysis = this.layers.get(this.shownLayer)
    return [...new Set(analysis?.model.amendments.slice(amended).map(({ owner }) => analysis.catalogue.idOf(owner)))]
  }

  /** Loads again the layer that was last in use; the other waits until it is asked for. */
  private async reload(workspace: Workspace): Promise<ModuleId[]> {
    const layer = this.layers.has(this.shownLayer) ? this.shownLayer : undefined
    const before = layer && shapesOf(await this.analysis(layer === 'tests'))
    this.workspace = workspace
    this.paths = new Paths(workspace)
    this.layers.clear()
    return before ? changedModules(before, shapesOf(await this.analysis(layer === 'tests'))) : []
  }
}
