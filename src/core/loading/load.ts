import { bundler } from '../frameworks/bundler'
import { forwardable } from '../frameworks/forwardable'
import { guarded, type Framework } from '../frameworks/framework'
import { rails } from '../frameworks/rails'
import { sorbet } from '../frameworks/sorbet'
import { asTested, tests } from '../frameworks/tests'
import { viewComponent } from '../frameworks/view-component'
import { Declarations } from '../interpreter/require/declarations'
import type { Runtime } from '../interpreter/runtime'
import { startRuntime } from '../interpreter/start'
import { Sources, type Parses } from '../interpreter/state/sources'
import type { Layer, Program } from '../model/program'
import { Trace } from '../model/trace'
import type { Parser } from '../syntax/parser'
import type { Progress, Workspace } from '../workspace'
import { NamedAutoloads } from './autoloads'
import { Layout } from './layout'
import { LoadedProgram } from './program'
import { loadRest } from './rest'

export type { Parses } from '../interpreter/state/sources'

const FRAMEWORKS: readonly Framework[] = [forwardable, bundler, sorbet, rails, viewComponent, tests]

export interface LoadOptions {
  readonly layer?: Layer
  readonly onProgress?: ((progress: Progress) => void) | undefined
  /** Pass the same map to every load of a project, and only changed files are parsed again. */
  readonly parses?: Parses
  /** Keeps no trace, which saves time and memory. No call of such a program can be asked about. */
  readonly modelOnly?: boolean | undefined
  /** Constants to autoload, besides those that the project names. */
  readonly named?: readonly string[]
}

/** Loads a project as Ruby would, abstractly. Never throws for anything that is in the project. */
export function loadProgram(workspace: Workspace, parser: Parser, options: LoadOptions = {}): LoadedProgram {
  const { layer = 'base' } = options
  const sources = new Sources(workspace.files, parser.forRuby(workspace.rubyVersion), options.parses)
  const rt = startRuntime(
    layer === 'tests' ? asTested(workspace) : workspace,
    sources,
    options.modelOnly ? undefined : new Trace()
  )
  const layout = new Layout(workspace)
  const autoloads = new NamedAutoloads(rt)
  rt.epochs.dating(() =>
    reporting(rt, options.onProgress, () => {
      loadBase(rt, layout, autoloads, options.named ?? [])
      if (layer === 'tests') loadTests(rt, layout, autoloads)
    })
  )
  if (workspace.isRubyAssumed && rt.newerConstant) {
    const newer = loadProgram({ ...workspace, rubyVersion: undefined, isRubyAssumed: false }, parser, options)
    const { name, at } = rt.newerConstant
    newer.runtime.note(
      'settings',
      `Ruby ${rt.model.rubyVersion} has no \`${name}\`, so the code is read as Ruby ${newer.model.rubyVersion}`,
      at
    )
    return newer
  }
  rt.model.seal()
  return new LoadedProgram(workspace, layer, rt, autoloads, layout, !!options.named?.length)
}

/**
 * Makes the tests layer by going on from a base, which is of no use afterwards. Undefined where that would differ from
 * a new load, as for an application that its tests boot in another environment.
 */
export function loadTestsOnto(
  base: Program | undefined,
  onProgress: LoadOptions['onProgress']
): LoadedProgram | undefined {
  if (!(base instanceof LoadedProgram) || asTested(base.workspace) !== base.workspace) return undefined
  const { workspace, runtime: rt, autoloads, layout, isWidened } = base
  rt.model.reopen()
  rt.epochs.dating(() => reporting(rt, onProgress, () => loadTests(rt, layout, autoloads)))
  if (workspace.isRubyAssumed && rt.newerConstant) return undefined
  rt.model.seal()
  return new LoadedProgram(workspace, 'tests', rt, autoloads, layout, isWidened, rt.model.renewed())
}

export function prepareFrameworks(rt: Runtime): void {
  for (const framework of FRAMEWORKS) guarded(rt, () => framework.prepare?.(rt))
}

function reporting({ loader, workspace }: Runtime, onProgress: LoadOptions['onProgress'], load: () => void): void {
  const own = new Set(workspace.projectFiles)
  let done = loader.loaded.filter((file) => own.has(file)).length
  loader.onFile = (file): void =>
    onProgress?.({ stage: 'loading', done: (done += Number(own.has(file))), total: own.size, file })
  load()
  loader.onFile = undefined
}

function loadAll(rt: Runtime, files: readonly string[]): void {
  for (const file of files) if (!rt.loader.hasRun(file)) guarded(rt, () => rt.loader.requireFile(file))
}

function step(
  rt: Runtime,
  name: Exclude<keyof Framework, 'prepare' | 'hasBooted'>,
  files: readonly string[] = []
): void {
  for (const framework of FRAMEWORKS) guarded(rt, () => framework[name]?.(rt, files))
}

function loadBase(rt: Runtime, layout: Layout, autoloads: NamedAutoloads, named: readonly string[]): void {
  const { loader, workspace, sources } = rt
  const gemPaths = workspace.gems.flatMap(({ requirePaths }) => requirePaths)
  loader.path.append([...layout.libraries, ...workspace.includePaths, ...gemPaths, ...workspace.standardLibrary])
  const declarations = (loader.declarations = new Declarations(sources))
  const base = layout.filesOf('base')
  declarations.add(base)
  prepareFrameworks(rt)
  loadAll(rt, layout.entryPoints())
  declarations.isUnordered = true
  step(rt, 'afterEntry')
  loadRest(
    rt,
    layout,
    base,
    FRAMEWORKS.some((framework) => framework.hasBooted?.(rt))
  )
  const isAside = new Set(base.filter((file) => !loader.hasRun(file)))
  autoloads.runFor(workspace.projectFiles.filter((file) => layout.layerOf(file) === 'base' && !isAside.has(file)))
  for (const path of named) guarded(rt, () => rt.constant(path.replace(/^::/, '')))
  layout.setAside(base.filter((file) => !loader.hasRun(file)))
  step(rt, 'finish')
}

function loadTests(rt: Runtime, layout: Layout, autoloads: NamedAutoloads): void {
  const files = layout.filesOf('tests')
  rt.loader.path.append(layout.testFolders())
  rt.loader.declarations?.add(files)
  step(rt, 'beforeTests', files)
  loadAll(rt, files)
  autoloads.runFor(files)
  step(rt, 'finish')
}
