import { probeCall, probeConstant, probeMissing } from '../interpreter/calls/probe'
import type { Runtime } from '../interpreter/runtime'
import type { Lexical } from '../model/frame'
import type { Model } from '../model/model'
import type { RModule } from '../model/module'
import type { Layer, MissingVerdict, Program } from '../model/program'
import type { Trace } from '../model/trace'
import type { RObject, Value } from '../model/values'
import type { Steps } from '../steps'
import type { Parsed } from '../syntax/parser'
import type { Note, Workspace } from '../workspace'
import type { NamedAutoloads } from './autoloads'
import type { Layout } from './layout'
import { ownLocations } from './lines'

type Probed<Result> = Map<RObject, Map<string, { readonly result: Result }>>

/** What each probe so far has given. */
export interface Probes {
  readonly verdicts: Probed<MissingVerdict>
  readonly values: Probed<Value | undefined>
}

/** The part of a program that runs code to see what it would do. Each probe runs once. */
export abstract class ProbingProgram {
  abstract readonly probes: Probes
  /** Apart from `probes`, which in a restored program would be read whole if it were added to. */
  protected readonly fresh: Probes = { verdicts: new Map(), values: new Map() }

  protected abstract running(): Runtime

  probeConstant(scope: RModule, name: string): Value | undefined {
    return this.probed(
      ({ values }) => values,
      scope,
      `::${name}`,
      (rt) => probeConstant(rt, scope, name)
    )
  }

  probeReader(receiver: RObject, name: string): Value | undefined {
    return this.probed(
      ({ values }) => values,
      receiver,
      name,
      (rt) => probeCall(rt, receiver, name)
    )
  }

  probeMissing(start: RModule, name: string): MissingVerdict {
    return this.probed(
      ({ verdicts }) => verdicts,
      start,
      name,
      (rt) => probeMissing(rt, start, name)
    )
  }

  private probed<Result>(
    tableOf: (probes: Probes) => Probed<Result>,
    subject: RObject,
    key: string,
    probe: (rt: Runtime) => Result
  ): Result {
    const fresh = tableOf(this.fresh)
    const known = fresh.get(subject)?.get(key) ?? tableOf(this.probes).get(subject)?.get(key)
    if (known) return known.result
    const rt = this.running()
    const result = rt.epochs.dating(() => probe(rt))
    fresh.set(subject, (fresh.get(subject) ?? new Map()).set(key, { result }))
    return result
  }
}

/** A project that was loaded from source, with the runtime that loaded it. */
export class LoadedProgram extends ProbingProgram implements Program {
  readonly notes: readonly Note[]
  readonly globals: ReadonlyMap<string, Value>
  readonly loaded: readonly string[]
  readonly topLevel: Lexical
  readonly probes = this.fresh

  constructor(
    readonly workspace: Workspace,
    readonly layer: Layer,
    readonly runtime: Runtime,
    readonly autoloads: NamedAutoloads,
    readonly layout: Layout,
    readonly isWidened: boolean,
    readonly model: Model = runtime.model
  ) {
    super()
    this.notes = runtime.notes
    this.globals = runtime.globals
    this.loaded = runtime.loader.loaded
    this.topLevel = runtime.topLevel
  }

  get trace(): Trace {
    if (!this.runtime.trace) throw new Error('Only the model of this program was loaded.')
    return this.runtime.trace
  }

  parsed(path: string): Parsed | undefined {
    return this.runtime.sources.get(path)
  }

  text(path: string): string | undefined {
    return this.runtime.sources.text(path)
  }

  knownText(path: string): string | undefined {
    return this.runtime.sources.knownText(path)
  }

  isOptIn(path: string): boolean {
    return this.runtime.loader.unrequired.has(path)
  }

  layerOf(path: string): Layer {
    return this.layout.layerOf(path)
  }

  *prepareEdits(): Steps {
    while (this.runtime.cache(ownLocations).extend()) yield
  }

  /** The same program after an edit, without what was probed before it. With new methods, its model is new too. */
  renewed(isRedefined: boolean): LoadedProgram {
    const { workspace, layer, runtime, autoloads, layout, isWidened, model } = this
    return new LoadedProgram(
      workspace,
      layer,
      runtime,
      autoloads,
      layout,
      isWidened,
      isRedefined ? model.renewed() : model
    )
  }

  protected running(): Runtime {
    return this.runtime
  }
}
