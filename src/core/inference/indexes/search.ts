import { append, cached } from '../../cached'
import { storedIndex, type Program } from '../../model/program'
import type { Steps } from '../../steps'
import type { Parsed } from '../../syntax/parser'
import { lasting } from './lasting'
import { listSites, type CallSite, type FileSites, type InnerDef } from './sites'
import { WordIndex } from './words'

const WORD = /[A-Za-z_\u0080-\uffff][\w\u0080-\uffff]*/g
const NO_WORDS: readonly string[] = []
const NO_SITES: FileSites = { calls: [], symbols: [], constants: [], innerDefs: [] }

/** Keeps what depends on one file alone for as long as its text stands, whichever program asks. */
function perText<Result>(compute: (parsed: Parsed) => Result): (parsed: Parsed) => Result {
  const results = new WeakMap<Parsed, { readonly text: string; readonly result: Result }>()
  return (parsed) => {
    const { text } = parsed.source
    let known = results.get(parsed)
    if (known?.text !== text) results.set(parsed, (known = { text, result: compute(parsed) }))
    return known.result
  }
}

const sitesIn = perText(listSites)
const callsByName = perText((parsed) => {
  const byName = new Map<string, CallSite[]>()
  for (const site of sitesIn(parsed).calls) append(byName, site.name, site)
  return byName
})
const wordsIn = perText(({ source }) => [...new Set(source.text.match(WORD))])
const wordOf = (name: string): string | undefined => name.match(WORD)?.[0]

const KEY = 'words'

/** How many names are looked for in the texts of a library, before an index of its words pays. */
const MOST_SCANS = 30

/** Files that are searched together: the project, or one library. */
class Group {
  readonly sites = new Map<string, readonly CallSite[]>()
  readonly files = new Map<string, ReadonlySet<string>>()

  scans = 0

  constructor(
    readonly paths: readonly string[],
    readonly words = new WordIndex(paths)
  ) {}
}

interface Stored {
  readonly paths: readonly string[]
  readonly filesByWord: ReadonlyMap<string, readonly string[]>
  /** The files that have a `def` of each name inside a method or a block. Every answer asks for them. */
  readonly filesByInnerDef: ReadonlyMap<string, readonly string[]>
}

/** Finds calls by name. An index of the words in each file tells which few files have to be read. */
export class SiteSearch {
  private readonly files = new Map<string, FileSites>()
  private readonly projectFiles: ReadonlySet<string>
  private readonly project: Group
  private readonly stored: Stored | undefined
  private libraries: Map<string, Group> | undefined

  constructor(private readonly program: Program) {
    const { projectFiles } = program.workspace
    this.projectFiles = new Set(projectFiles)
    const stored = (this.stored = storedIndex<Stored>(program, KEY))
    const paths =
      stored?.paths ?? projectFiles.filter((path) => program.layer === 'tests' || program.layerOf(path) === 'base')
    this.project = new Group(
      paths,
      lasting(program, KEY, () => new WordIndex(paths))
    )
    this.project.words.refresh(this.ownWords)
  }

  /** The project's index, narrowed to the files in which a word is the name of something that can be searched for. */
  *toStore(): Steps<[string, Stored]> {
    const { paths } = this.project
    const filesByWord = new Map<string, string[]>()
    const filesByInnerDef = new Map<string, string[]>()
    for (const path of paths) {
      yield
      const { calls, symbols, innerDefs } = this.sitesOf(path)
      const names = new Set([...calls, ...symbols].map(({ name }) => name))
      for (const name of new Set(innerDefs.map(({ node }) => node.name))) append(filesByInnerDef, name, path)
      const named = new Set([...names].map(wordOf))
      for (const word of this.ownWords(path)) if (named.has(word)) append(filesByWord, word, path)
    }
    return [KEY, { paths, filesByWord, filesByInnerDef }]
  }

  /** The project's files in this program's layer. */
  get projectPaths(): readonly string[] {
    return this.project.paths
  }

  isProject(path: string | undefined): boolean {
    return path !== undefined && this.projectFiles.has(path)
  }

  sitesOf(path: string): FileSites {
    return cached(this.files, path, () => {
      const parsed = this.program.parsed(path)
      return parsed ? sitesIn(parsed) : NO_SITES
    })
  }

  /** The project's calls of a name, among the files of this program's layer. */
  named(name: string): readonly CallSite[] {
    return this.namedIn(this.project, name)
  }

  /** The project's symbols that name a method. */
  symbolsNamed(name: string): CallSite[] {
    return this.filesNaming(this.project, name).flatMap((path) =>
      this.sitesOf(path).symbols.filter((site) => site.name === name)
    )
  }

  /** The project's definitions of a name that stand inside a method or a block. */
  innerDefsNamed(name: string): InnerDef[] {
    const files = this.stored ? (this.stored.filesByInnerDef.get(name) ?? []) : this.filesNaming(this.project, name)
    return files.flatMap((path) => this.sitesOf(path).innerDefs.filter(({ node }) => node.name === name))
  }

  /**
   * The calls of a name that may reach a method in a file: those in the file itself, then in its library, then in the
   * project. A file is read only when its turn comes.
   */
  *around(path: string, name: string): Generator<CallSite> {
    const library = this.isProject(path) ? undefined : this.libraryGroups().get(this.libraryOf(path))
    const groups = library ? [library, this.project] : [this.project]
    const files = groups.map((group) => cached(group.files, name, () => new Set(this.filesNaming(group, name))))
    if (files.some((some) => some.has(path))) yield* this.callsIn(path, name)
    for (const some of files) for (const other of some) if (other !== path) yield* this.callsIn(other, name)
  }

  private callsIn(path: string, name: string): readonly CallSite[] {
    const parsed = this.program.parsed(path)
    return (parsed && callsByName(parsed).get(name)) ?? []
  }

  /** Indexes one more of the project's files, and tells whether there was one. */
  extend(): boolean {
    return !this.stored && this.project.words.extend(this.ownWords)
  }

  private readonly ownWords = (path: string): readonly string[] => {
    const parsed = this.program.parsed(path)
    return parsed ? wordsIn(parsed) : NO_WORDS
  }

  private namedIn(group: Group, name: string): readonly CallSite[] {
    return cached(group.sites, name, () => this.filesNaming(group, name).flatMap((path) => this.callsIn(path, name)))
  }

  private filesNaming(group: Group, name: string): readonly string[] {
    const word = wordOf(name)
    if (word === undefined) return group.paths
    if (group === this.project)
      return this.stored ? (this.stored.filesByWord.get(word) ?? []) : group.words.filesWith(word, this.ownWords)
    if (group.scans++ < MOST_SCANS) {
      const whole = new RegExp(`(?<![A-Za-z_\\u0080-\\uffff]\\d*)${word}(?![\\w\\u0080-\\uffff])`)
      const has = (text = ''): boolean => text.includes(word) && whole.test(text)
      return group.paths.filter((path) => has(this.program.text(path)))
    }
    return group.words.filesWith(word, (path) => [...new Set(this.program.text(path)?.match(WORD))])
  }

  private libraryGroups(): Map<string, Group> {
    if (this.libraries) return this.libraries
    const paths = new Map<string, string[]>()
    for (const path of this.program.loaded) {
      if (!this.isProject(path)) append(paths, this.libraryOf(path), path)
    }
    return (this.libraries = new Map([...paths].map(([library, files]) => [library, new Group(files)])))
  }

  /** By Ruby's convention a library is `name.rb` and `name/` in a folder of the load path. */
  private libraryOf(path: string): string {
    const { includePaths, gems, standardLibrary } = this.program.workspace
    const holds = (folder: string): boolean => path[folder.length] === '/' && path.startsWith(folder)
    const folder = includePaths.find(holds) ?? gems.find(({ root }) => root && holds(root))?.root
    const base = folder ?? standardLibrary.find(holds) ?? path.slice(0, path.lastIndexOf('/'))
    return `${base}/${path.slice(base.length + 1).split(/[/.]/, 1)[0]}`
  }
}
