import { REQUIREMENT } from './versions'

export interface Dependency {
  readonly name: string
  readonly requirements: readonly string[]
  readonly development?: boolean
  /** A Gemfile's `path:` option. */
  readonly path?: string
}

/** The literal parts of a gemspec. What it computes is not known, since it is never run. */
export interface Gemspec {
  readonly name: string | undefined
  readonly requirePaths: readonly string[]
  readonly native: boolean
  readonly dependencies: readonly Dependency[]
}

/** No real declaration is longer, and the bound keeps the patterns below quick on any text. */
const LONGEST_LINE = 2000

/** Most of a specification's bulk is its lists of files and of authors, and its description. */
const BULK = /^ *\w+\.(files|test_files|extra_rdoc_files|authors|description|metadata|summary|cert_chain) =/

export function parseGemspec(text: string): Gemspec {
  const lines = codeLines(text)
  const code = lines.join('\n')
  // RubyGems starts an installed specification with `# stub: NAME VERSION PLATFORM PATHS`, and a second for extensions.
  const stubs = text.split('\n', 3).filter((line) => line.startsWith('# stub: '))
  const [name, , platform = 'ruby', ...paths] = stubs[0]?.slice('# stub: '.length).split(' ') ?? []
  const declaredPaths = literals(/\.require_paths? ?= ?((?:%w)?[[(][^\])]{0,500}.|.*)/.exec(code)?.[1] ?? '')
  const requirePaths = paths.length > 0 ? paths.join(' ').split('\0') : declaredPaths
  return {
    name: name ?? literals(/\.name += (.*)/.exec(code)?.[1] ?? '')[0],
    requirePaths: requirePaths.length > 0 ? requirePaths : ['lib'],
    native: stubs.length > 1 || platform !== 'ruby' || /\.extensions +(<<|=)(?! *\[\])/.test(code),
    dependencies: gemspecDependencies(lines)
  }
}

/** The `gem` lines of a Gemfile that has no lockfile. Its groups and conditions are the interpreter's business. */
export function parseGemfile(text: string): Dependency[] {
  return codeLines(text).flatMap((line) => {
    const call = /^gem[ (](.*)/.exec(line)?.[1] ?? ''
    const path = literals(/(?:\bpath:|:path *=>)(.*)/.exec(call)?.[1] ?? '')[0]
    return dependencyIn(call.split(/, *(?:\w+:|:\w+)/)[0] ?? '').map((dependency) => ({ ...dependency, path }))
  })
}

function gemspecDependencies(lines: readonly string[]): Dependency[] {
  const found = new Map<string, Dependency>()
  for (const line of lines) {
    const [, kind, call] = /\.add_(runtime_|development_|)dependency\b(.*)/.exec(line) ?? []
    if (call === undefined) continue
    // An older specification lists each dependency again, without its kind, for an older RubyGems.
    for (const dependency of dependencyIn(call)) {
      if (!found.has(dependency.name))
        found.set(dependency.name, { ...dependency, development: kind === 'development_' })
    }
  }
  return [...found.values()]
}

function dependencyIn(call: string): Dependency[] {
  const [name, ...rest] = literals(call)
  if (name === undefined || !/^\w[\w.-]*$/.test(name)) return []
  return [{ name, requirements: rest.filter((text) => REQUIREMENT.test(text)) }]
}

function codeLines(text: string): string[] {
  const lines = text.split('\n').filter((line) => !BULK.test(line) && !/^\s*#/.test(line))
  return lines.map((line) =>
    line
      .slice(0, LONGEST_LINE)
      .trim()
      .replace(/\s{2,}|\t/g, ' ')
  )
}

function literals(code: string): string[] {
  return [...code.matchAll(/"([^"]*)"|'([^']*)'|%q[<{(]([^>})]*)|%w[[({]([^\])}]*)/g)].flatMap(
    ([, double, single, quoted, words]) => words?.trim().split(/\s+/) ?? [double ?? single ?? quoted ?? '']
  )
}
