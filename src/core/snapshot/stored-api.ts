import { createApi, type Answers, type Api, type Question, type Requests } from '../api'
import type { Layer } from '../model/program'
import type { Parser } from '../syntax/parser'
import { unpack } from './format'
import { RestoredProgram, type ReadOptions } from './read'

export { BeyondSnapshot } from './format'

export interface StoredOptions extends ReadOptions {
  /** Asked for the other layer's snapshot, when a question first needs that layer. */
  readonly otherLayer?: ((layer: Layer) => Uint8Array | undefined) | undefined
}

const BROKEN_OFF = Symbol('broken off')

/** Answers from snapshots alone. A question that they cannot answer is rejected with `BeyondSnapshot`. */
export class StoredApi implements Pick<Api, 'ask'> {
  private opened: { readonly api: Api; readonly programs: [RestoredProgram, ...RestoredProgram[]] } | undefined
  private queue: Promise<unknown> = Promise.resolve()

  constructor(
    private readonly snapshot: Uint8Array,
    private readonly parser: Parser,
    private readonly options: StoredOptions
  ) {}

  get program(): RestoredProgram {
    return this.open().programs[0]
  }

  get api(): Api {
    return this.open().api
  }

  ask<Q extends Question>(question: Q, request: Requests[Q]): Promise<Answers[Q]> {
    const answer = this.queue.then(async () => {
      const { api, programs } = this.open()
      const attempt = api.ask(question, request)
      await attempt.catch(() => undefined)
      const exceeded = programs.find((program) => program.exceeded)?.exceeded
      if (!exceeded) return attempt
      this.opened = undefined
      throw exceeded
    })
    this.queue = answer.catch(() => undefined)
    return answer
  }

  private open(): NonNullable<StoredApi['opened']> {
    if (this.opened) return this.opened
    const read = (bytes: Uint8Array): RestoredProgram => new RestoredProgram(unpack(bytes), this.parser, this.options)
    const first = read(this.snapshot)
    const programs: [RestoredProgram, ...RestoredProgram[]] = [first]
    const restore = (layer: Layer | undefined): RestoredProgram => {
      if (layer === first.layer) return first
      const bytes = layer && this.options.otherLayer?.(layer)
      const loaded = `the project as it loads ${layer === 'tests' ? 'with' : 'without'} its tests`
      const other = read(bytes ?? first.beyond(layer ? loaded : 'a model of code that nothing loads'))
      programs.push(other)
      return other
    }
    const api = createApi(first.workspace, this.parser, {
      tests: first.layer === 'tests',
      restore,
      bases: () => first.beyond('other versions of the project'),
      whileTryingFixes() {
        first.exceed('what a fix would do')
        throw BROKEN_OFF
      }
    })
    return (this.opened = { api, programs })
  }
}
