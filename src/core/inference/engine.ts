import { cached } from '../cached'
import { frameworkTypes, type FrameworkTypes } from '../frameworks/types'
import type { Model } from '../model/model'
import { storedIndex, type Program } from '../model/program'
import { Families } from './indexes/families'
import { ByName, lasting } from './indexes/lasting'
import { MethodIndex } from './indexes/methods'
import { SiteSearch } from './indexes/search'
import { Work } from './types/work'

/** All that inference keeps about one program. */
export class Engine {
  readonly model: Model
  readonly methods: MethodIndex
  readonly families: Families
  readonly search: SiteSearch
  readonly frameworks: FrameworkTypes
  readonly work = new Work((path) => this.search.isProject(path))

  constructor(readonly program: Program) {
    this.model = program.model
    this.methods = lasting(program, 'methods', () => new MethodIndex(program))
    this.methods.amend()
    this.families = lasting(program, 'families', () => new Families(this.model))
    this.search = new SiteSearch(program)
    this.frameworks = frameworkTypes(program)
  }
}

/** Declares a table of which every engine has its own. It is for what the model and the syntax tell; types go through `Work`. */
export function table<Key, T>(): (engine: Engine) => Map<Key, T> {
  const tables = new WeakMap<Engine, Map<Key, T>>()
  return (engine) => cached(tables, engine, () => new Map<Key, T>())
}

/** The same for a table by method name, which outlasts the edits that are taken in place. */
export function lastingTable<T>(key: string): (engine: Engine) => ByName<T> {
  return ({ program }) => lasting(program, key, () => new ByName<T>(program.model.amendments))
}

/** What is worked out from the whole program, once. A stored program comes with it, if `inference/stored.ts` lists it. */
export interface Index<T> {
  (engine: Engine): T
  readonly key: string
}

export function index<T extends object>(key: string, build: (engine: Engine) => T): Index<T> {
  const built = new WeakMap<Engine, T>()
  const get = (engine: Engine): T => cached(built, engine, () => storedIndex<T>(engine.program, key) ?? build(engine))
  return Object.assign(get, { key })
}

/** The same for one that no edit which is taken in place can change. */
export function lastingIndex<T extends object>(key: string, build: (engine: Engine) => T): Index<T> {
  return index(key, (engine) => lasting(engine.program, key, () => build(engine)))
}
