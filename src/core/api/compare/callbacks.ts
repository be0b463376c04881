/** Compares the chains of callbacks of one class. */
import { diffArrays } from 'diff'
import type { Callback, Condition } from '../../model/callbacks'
import type { RModule } from '../../model/module'
import type { ChainChanges } from './chains'
import type { Change, Pair, Versions } from './change'
import { likeliest, type Blame, type Version } from './version'

interface Labelled {
  readonly callback: Callback
  readonly label: string
  /** With its conditions. */
  readonly whole: string
}

export function compareCallbacks(versions: Versions, pair: Pair, chain: ChainChanges): Change[] {
  const { before, after } = versions
  const events = new Set([...(pair.now.callbacks?.keys() ?? []), ...(pair.old.callbacks?.keys() ?? [])])
  return [...events].flatMap((event) => {
    const listed = (version: Version, module: RModule): Labelled[] | undefined =>
      module.callbacks?.get(event)?.map((callback) => labelled(version, event, callback))
    const [olds, news] = [listed(before, pair.old), listed(after, pair.now)]
    const change = (old: Labelled | undefined, now: Labelled | undefined, neighbour?: string): Change => ({
      ...{ kind: 'callback', module: pair.now, name: event, certain: true, neighbour, now: now?.callback },
      ...{ before: old?.whole ?? null, after: now?.whole ?? null },
      isRoutine: (now ?? old)?.callback.isRoutine === true,
      blame: blameFor(versions, pair, chain, old?.callback, now?.callback)
    })
    const same = matched(olds ?? [], news ?? [], 'whole')
    const alike = matched(same.removed, same.added, 'label')
    const changes = [
      ...[...alike.twins].map(([now, old]) => change(old, now)),
      ...alike.added.map((now) => change(undefined, now)),
      ...alike.removed.map((old) => change(old, undefined))
    ]
    // A chain that one version lacks may only be unknown there.
    if (!olds || !news) return changes.filter(({ blame }) => blame.version.isEdited(blame.at))
    if (event === 'validate') return changes
    // Callbacks before and after an event do not race. Nor is the order of what Rails adds unasked anyone's choice.
    const moves = [true, false].flatMap((isAfter) => {
      const races = ({ callback }: Labelled): boolean => (callback.kind === 'after') === isAfter && !callback.isRoutine
      // The chain is walked backwards on the way out.
      const asRun = (chained: Labelled[]): Labelled[] => (isAfter ? chained.reverse() : chained)
      const is = asRun(news.filter((one) => same.twins.has(one) && races(one)))
      const was = asRun(olds.filter((one) => is.some((now) => same.twins.get(now) === one)))
      const runs = diffArrays(was, is, { comparator: (a, b) => a.whole === b.whole })
      return runs
        .flatMap((run) => (run.added ? run.value : []))
        .map((now) => {
          const [previous, next] = [is[is.indexOf(now) - 1], is[is.indexOf(now) + 1]]
          return change(
            same.twins.get(now),
            now,
            previous ? `after \`${previous.label}\`` : `before \`${next?.label}\``
          )
        })
    })
    return [...changes, ...moves]
  })
}

function matched(
  olds: readonly Labelled[],
  news: readonly Labelled[],
  field: 'label' | 'whole'
): { twins: Map<Labelled, Labelled>; removed: Labelled[]; added: Labelled[] } {
  const left = new Set(olds)
  const twins = new Map<Labelled, Labelled>()
  for (const now of news) {
    const old = olds.find((one) => one[field] === now[field] && left.has(one))
    if (old && left.delete(old)) twins.set(now, old)
  }
  return { twins, removed: [...left], added: news.filter((now) => !twins.has(now)) }
}

/** Much as a Rubyist writes it. What a block holds is left out, as a method's body is. */
function labelled({ analysis }: Version, event: string, callback: Callback): Labelled {
  const { kind, name, object, at, conditions } = callback
  const macro = event === 'validate' ? event : `${kind}_${event.replace(/^process_/, '')}`
  const line = at && analysis.paths.isOwn(at.file) ? analysis.lineAt(at) : ''
  const source = /^(?!before_|around_|after_|prepend_|append_|validate)[a-z_]+(?: :\w+)?/.exec(line)?.[0]
  const validator = /(\w+)Validator$/
    .exec(object?.name ?? '')?.[1]
    ?.replace(/\B[A-Z]/g, '_$&')
    .toLowerCase()
  const label =
    validator !== undefined && object?.attributes.length
      ? `validates ${symbols(object.attributes)} (${validator})`
      : `${macro} ${name === undefined ? (object?.name ?? `{ … }${source ? ` (of ${source})` : ''}`) : `:${name}`}`
  return { callback, label, whole: [label, ...conditions.map(conditionText).sort()].join(', ') }
}

function symbols(names: readonly string[]): string {
  return names.map((name) => `:${name}`).join(', ')
}

function conditionText({ kind, isNegated, words }: Condition): string {
  const [plain, negated] = {
    method: ['if', 'unless'],
    code: ['if', 'unless'],
    on: ['on', 'except_on'],
    action: ['only', 'except']
  }[kind]
  const value = kind === 'code' ? '{ … }' : words.length === 1 ? symbols(words) : `[${symbols([...words].sort())}]`
  return `${isNegated ? negated : plain}: ${value}`
}

function blameFor({ before, after }: Versions, pair: Pair, chain: ChainChanges, old?: Callback, now?: Callback): Blame {
  const [version, callback] = now ? [after, now] : [before, old]
  const own = version.blameLine(callback?.at)
  const isHooks = ({ openings, name, cause }: RModule): boolean =>
    (name === undefined && cause ? [cause.at] : openings).some((at) => at && at.file === callback?.at?.file)
  const [, mixin] = [...chain.blames].find(([{ module }]) => !module.isClass && isHooks(module)) ?? []
  const reparenting = chain.changes.find(({ kind }) => kind === 'superclass')?.blame
  const skips = [...skipsOf(after, pair.now, now ?? old), ...skipsOf(before, pair.old, old ?? now)]
  return likeliest(mixin ?? own, own, old && before.blameLine(old.at), ...skips, reparenting)
}

/** The lines that take a callback out of a class's chain, always or in some cases. */
function skipsOf(version: Version, module: RModule, callback: Callback | undefined): Blame[] {
  const whole =
    module.skippedCallbacks?.filter((skip) => skip.callback.name === callback?.name).map(({ at }) => at) ?? []
  const partial = callback?.conditions.map(({ skippedAt }) => skippedAt) ?? []
  return [...whole, ...partial].map((at) => version.blameLine(at))
}
