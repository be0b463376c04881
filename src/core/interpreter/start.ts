import { Model } from '../model/model'
import type { Trace } from '../model/trace'
import { RString, UNKNOWN } from '../model/values'
import type { Files, Workspace } from '../workspace'
import { builtins } from './builtins'
import { prepareSystem } from './builtins/system'
import { Runtime } from './runtime'
import type { Sources } from './state/sources'
import { chooseRuby, installCore } from '../ruby/install'

/** A Ruby that has just started, and has run none of the project. */
export function startRuntime(workspace: Workspace, sources: Sources, trace: Trace | undefined): Runtime {
  const model = new Model(chooseRuby(workspace.rubyVersion), trace !== undefined)
  installCore(model)
  const { files } = workspace
  const watched: Files = {
    read: (path) => (sources.readAsData.add(path), files.read(path)),
    kind: (path) => files.kind(path),
    list: (path) => files.list(path)
  }
  const rt = new Runtime({ ...workspace, files: watched }, model, sources, builtins, trace)
  const { globals, loader } = rt
  globals.set('$LOAD_PATH', loader.path.array)
  globals.set('$LOADED_FEATURES', loader.loadedFeatures)
  globals.set('$PROGRAM_NAME', new RString('ruby'))
  globals.set('$/', new RString('\n'))
  globals.set('$$', rt.unknown('Integer'))
  for (const name of ['$VERBOSE', '$DEBUG']) globals.set(name, false)
  for (const name of ['$stdin', '$stdout', '$stderr', '$>']) globals.set(name, rt.unknown('IO'))
  for (const name of ['$*', '$?', '$<']) globals.set(name, UNKNOWN)
  prepareSystem(rt)
  return rt
}
