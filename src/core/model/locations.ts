import { cached } from '../cached'
import type { Location } from '../syntax/source'
import { locationsOf } from './callbacks'
import type { Cause } from './cause'
import type { MethodEntry } from './methods'
import type { Model } from './model'
import type { Mixin, RModule } from './module'

const MODULES_A_STEP = 200

/** Every location in a model that is in one of some files. */
export class LocationIndex {
  private readonly byFile = new Map<string, Set<Location>>()
  private indexed = 0

  constructor(
    private readonly model: Model,
    private readonly isWanted: (file: string) => boolean
  ) {
    for (const mixin of model.lateMixins) this.addChange(mixin)
  }

  of(file: string): Iterable<Location> {
    while (this.extend());
    return this.byFile.get(file) ?? []
  }

  /** Indexes some more modules, and tells whether there were any. */
  extend(): boolean {
    const modules = this.model.modules.slice(this.indexed, this.indexed + MODULES_A_STEP)
    this.indexed += modules.length
    for (const module of modules) this.addModule(module)
    return modules.length > 0
  }

  /** Call this for a location that the model gains later. */
  add(location: Location | undefined): void {
    if (location && this.isWanted(location.file)) cached(this.byFile, location.file, () => new Set()).add(location)
  }

  private addModule(module: RModule): void {
    const { mixins, openings, callbacks, unsureCallbacks, skippedCallbacks = [], gaps, constants, methods } = module
    for (const mixin of mixins) this.addChange(mixin)
    for (const { cause } of [module, ...gaps, ...constants.values()]) this.addCause(cause)
    const chained = [...(callbacks?.values() ?? []), ...(unsureCallbacks?.values() ?? [])].flat().flatMap(locationsOf)
    const skipped = skippedCallbacks.flatMap(({ at, callback }) => [at, ...locationsOf(callback)])
    for (const location of [...openings, ...chained, ...skipped]) this.add(location)
    for (const latest of methods.values()) {
      for (let entry: MethodEntry | undefined = latest; entry; entry = entry.previous) {
        this.add(entry.body?.location)
        this.addChange(entry)
        this.addCause(entry.restriction?.cause)
      }
    }
  }

  private addChange({ cause, once = [] }: Mixin | MethodEntry): void {
    this.addCause(cause)
    for (const { at } of once) this.add(at)
  }

  private addCause(cause: Cause | undefined): void {
    for (let link = cause; link; link = link.caller) this.add(link.at)
  }
}
