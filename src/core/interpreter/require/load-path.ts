import { append } from '../../cached'
import { RArray, RString } from '../../model/values'
import type { Runtime } from '../runtime'
import { isAbsolute, resolvePath } from './paths'

const NATIVE_ENDINGS = ['.so', '.bundle', '.dll']

export type Resolved = { readonly kind: 'ruby' | 'native'; readonly path: string }

/** Finds the file of a feature along `$LOAD_PATH`, which the code may change. */
export class LoadPath {
  readonly array = new RArray()
  private folders: string[] = []
  private seen: unknown[] = []
  private readonly listed = new Set<string>()
  /** For each name, the folders that have it, of all that have ever been on the load path. */
  private readonly holders = new Map<string, string[]>()
  private readonly known = new Map<string, Resolved | undefined>()

  constructor(private readonly rt: Runtime) {}

  append(folders: readonly string[]): void {
    this.array.items.push(...[...new Set(folders)].map((folder) => new RString(folder)))
  }

  prepend(folder: string): void {
    this.array.items.unshift(new RString(folder))
  }

  has(folder: string): boolean {
    this.refresh()
    return this.folders.includes(folder)
  }

  resolve(feature: string): Resolved | undefined {
    this.refresh()
    if (!this.known.has(feature)) this.known.set(feature, this.search(feature))
    return this.known.get(feature)
  }

  /** A path that leads to nothing, as a feature that another folder of the load path has: a library may be split. */
  relocated(path: string): string {
    if (this.resolve(path)) return path
    const features = this.folders.flatMap((folder) =>
      path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []
    )
    return features.find((feature) => this.resolve(feature)) ?? path
  }

  /** `load` takes the name as it is, and also looks in the working folder. */
  resolveExactly(name: string): string | undefined {
    return this.find(name) ?? this.find(resolvePath(this.rt.workspace.root, name))
  }

  private search(feature: string): Resolved | undefined {
    const stem = feature.replace(/\.(rb|so|bundle|dll)$/, '')
    const ruby = stem === feature || feature.endsWith('.rb') ? this.find(`${stem}.rb`) : undefined
    if (ruby !== undefined) return { kind: 'ruby', path: ruby }
    const native = NATIVE_ENDINGS.map((ending) => this.find(stem + ending)).find((path) => path !== undefined)
    return native === undefined ? undefined : { kind: 'native', path: native }
  }

  private find(name: string): string | undefined {
    const { files, root } = this.rt.workspace
    const isFile = (path: string): boolean => files.kind(path) === 'file'
    if (isAbsolute(name) || /^\.\.?\//.test(name)) return [resolvePath(root, name)].find(isFile)
    this.refresh()
    const first = name.split('/', 1)[0] ?? name
    for (const folder of this.foldersHolding(first)) {
      const path = resolvePath(folder, name)
      if (isFile(path)) return path
    }
    return undefined
  }

  /** In the order of the load path. */
  private foldersHolding(name: string): string[] {
    const rank = (folder: string): number => this.folders.indexOf(folder)
    return (this.holders.get(name) ?? []).filter((folder) => rank(folder) >= 0).sort((a, b) => rank(a) - rank(b))
  }

  private list(folder: string): void {
    if (this.listed.has(folder)) return
    this.listed.add(folder)
    for (const name of this.rt.workspace.files.list(folder)) {
      append(this.holders, name, folder)
    }
  }

  private refresh(): void {
    const { items } = this.array
    if (items.length === this.seen.length && items.every((item, index) => item === this.seen[index])) return
    this.seen = [...items]
    const texts = items.flatMap((item) => this.rt.stringify(item) ?? [])
    this.folders = texts.map((text) => resolvePath(this.rt.workspace.root, text))
    for (const folder of this.folders) this.list(folder)
    this.known.clear()
  }
}
