import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { loadProgram } from '../../src/core/frameworks/load'
import { createParser } from '../../src/core/syntax/parser'
import { Source } from '../../src/core/syntax/source'

const parser = createParser(readFileSync(createRequire(import.meta.url).resolve('@ruby/prism/src/prism.wasm')))

export async function parse(text: string) {
  return (await parser).parse(new Source('/project/main.rb', text))
}

/** Loads one program, as /project/main.rb. The other files, by their paths from there, can be read and required. */
export async function loadRuby(source: string, others: Record<string, string> = {}, details = {}, options = {}) {
  const texts = new Map(
    Object.entries({ ...others, 'main.rb': source }).map(([name, text]) => [`/project/${name}`, text])
  )
  const list = (folder) => {
    const inside = [...texts.keys()].filter((path) => path.startsWith(`${folder}/`))
    return [...new Set(inside.map((path) => path.slice(folder.length + 1).split('/')[0]))].sort()
  }
  const workspace = {
    root: '/project',
    projectFiles: ['/project/main.rb'],
    includePaths: [],
    gems: [],
    standardLibrary: [],
    rubyVersion: undefined,
    settings: { environment: 'production', entryPoints: [], silencedRules: [] },
    notes: [],
    files: {
      read: (path) => texts.get(path),
      kind: (path) => (texts.has(path) ? 'file' : list(path).length > 0 ? 'directory' : undefined),
      list
    },
    ...details
  }
  return loadProgram(workspace, await parser, options)
}

/** The `inspect` of a program's last line, as the interpreter has it; `unknown` where it cannot tell. */
export async function inspectLoaded(source: string, others = {}, details = {}): Promise<string> {
  const { globals } = await loadRuby(`$result = begin\n${source}\nend.inspect`, others, details)
  const result = globals.get('$result')
  return result?.opaque === false ? result.text : 'unknown'
}
