import { entryAt } from '../../src/core/model/methods'
import { nameOf } from '../../src/core/model/names'
import { resolveAll } from '../../src/core/model/resolve'
import { loadRuby } from './load'

/** Loads a project of several files, and asks its model by name. */
export async function loadProject(files: Record<string, string>, details = {}, layer = 'base') {
  const projectFiles = Object.keys(files)
    .filter((name) => /\.(rb|erb|rake)$/.test(name) && !name.startsWith('../'))
    .map((name) => `/project/${name}`)
    .sort()
  const program = await loadRuby(files['main.rb'] ?? '', files, { projectFiles, ...details }, { layer })
  const { model } = program
  const moduleAt = (name) => {
    const module = model.moduleAt(name.replace(/\.$/, ''))
    return module && name.endsWith('.') ? model.singletonOf(module) : module
  }
  return {
    program,
    moduleAt,
    notes: program.notes.map(({ message }) => message),
    /** Up to the first built-in ancestor. `Name.` means the singleton class. */
    chain: (name) => {
      const modules = moduleAt(name).ancestors.map(({ module }) => module)
      const end = modules.findIndex(({ builtin }) => builtin)
      return modules.slice(0, end < 0 ? undefined : end).map((module) => nameOf(model, module))
    },
    methods: (name) => [...moduleAt(name).methods.keys()].filter((method) => entryAt(moduleAt(name), method)),
    /** Each outcome as `STATUS OWNER @LINE`, with `?` where it is conditional and `...` where it is incomplete. */
    outcomes: (name, method) =>
      resolveAll({ start: moduleAt(name), name: method, access: 'public' }).map(
        ({ status, found, conditional, complete }) =>
          [status, found && nameOf(model, found.entry.owner), found?.body.location && `@${found.body.location.line}`]
            .filter(Boolean)
            .join(' ') +
          (conditional ? '?' : '') +
          (complete ? '' : '...')
      )
  }
}
