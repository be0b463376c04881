/** Puts the changes that one cause made to one module in words. */
import type { Found } from '../../../model/methods'
import type { RModule } from '../../../model/module'
import { linked, say, words, type Sentence } from '../../../text/sentence'
import type { Change, Versions } from '../change'
import { holderOf, isGenerated } from '../generated'
import { some, SURPRISE, type Phrasing } from './phrasing'
import { rerouting } from './rerouting'

const HOOK = /^(included|extended|prepended|(append|prepend)_features|extend_object)$/

/** Undefined for a change that another statement of the entry tells. `others` has those of the same name. */
export function phrasingOf(versions: Versions, change: Change, others: readonly Change[]): Phrasing | undefined {
  const { after } = versions
  const { module, name } = change
  const subject = module ? after.nameOf(holderOf(module)) : ''
  const method = (owner: RModule | undefined = module): string =>
    owner ? `${after.nameOf(holderOf(owner))}${owner.attached ? '.' : '#'}${name}` : ''
  const pick = (isOne: boolean, one: string, many: string): Sentence => words(isOne ? one : many)
  const doubt = change.certain ? [] : say`, under a condition`
  const phrasing = (surprise: number, key: unknown[], item: Sentence, write: Phrasing['write']): Phrasing => ({
    ...{ surprise, item, write },
    key: JSON.stringify([change.kind, surprise, ...key])
  })
  const table = (isGain: boolean, found: Pick<Found, 'entry'> | undefined): Phrasing => {
    const owner = found?.entry.owner
    const source =
      owner && isGain && owner !== module && !isGenerated(versions, owner) ? after.nameOf(owner) : undefined
    const isDoubtful = isGain && found?.entry.conditional === true && !found.entry.exhaustive
    const tail = say`${source === undefined ? [] : say` from ${source}`}${isDoubtful ? say`, under a condition` : []}`
    const item = linked(`${module?.attached ? '.' : '#'}${name}`, undefined)
    const verb = words(isGain ? 'gains' : 'loses')
    return phrasing(
      SURPRISE[isGain ? 'gains' : 'loses'],
      [tail],
      item,
      (items) => say`${subject} ${verb} ${items}${tail}`
    )
  }

  switch (change.kind) {
    case 'call': {
      const { file, line, column, message } = change.finding
      const at = { file: after.analysis.paths.absolute(file), line, column }
      const place = [{ text: `${file}:${line}`, at }]
      return phrasing(SURPRISE.fails, [message], place, (items) => say`Now fails at ${items}: ${words(message)}`)
    }
    case 'module': {
      if (!module || isGenerated(versions, module)) return undefined
      if (change.after === null)
        return phrasing(
          SURPRISE.gone,
          [],
          say`${subject}`,
          (items, isOne) => say`${items} ${pick(isOne, 'is', 'are')} gone`
        )
      const parent = module.superclass?.name
      const item = say`${parent === undefined || parent === 'Object' ? subject : `${subject} < ${parent}`}`
      return phrasing(SURPRISE.made, [], item, (items, isOne) => say`${items} ${pick(isOne, 'is', 'are')} new`)
    }
    case 'superclass':
      return phrasing(
        SURPRISE.superclass,
        [],
        [],
        () => say`${subject} now inherits from ${String(change.after)}, not ${String(change.before)}`
      )
    case 'order': {
      const [was = [], is = []] = [change.before, change.after].map((names) => [names ?? []].flat())
      const whose = module ? after.nameOf(module) : subject
      // Mostly one ancestor has moved past the others.
      const sank = is.at(-1) === was[0] && is.length > 2 && is[0] !== was.at(-1)
      const [mover = '', verb, passed] = sank
        ? [was[0], 'after', is.slice(0, -1)]
        : [is[0], 'before', was.slice(0, was.indexOf(is[0] ?? ''))]
      const rest = (names: string[]): string => names.filter((one) => one !== mover).join()
      const more = rest(was) === rest(is) ? [] : say`, and others change places too`
      return phrasing(
        SURPRISE.order,
        [is],
        [],
        () => say`In ${whose}, ${mover} now comes ${words(verb)} ${some(passed.map((one) => say`${one}`))}${more}`
      )
    }
    case 'ancestor': {
      const { place } = change
      const isRoutine = isGenerated(versions, place.module) || place.module.attached !== undefined
      const [first] = place.via
      const isDirect = first?.host === place.host && place.host.name === module?.name
      const how = module?.attached
        ? 'extends'
        : isDirect && first.kind === 'prepend'
          ? 'prepends'
          : isDirect
            ? 'includes'
            : 'inherits'
      const verb = words(`${change.after === null ? 'no longer' : 'now'} ${how}`)
      const item = say`${String(change.after ?? change.before)}`
      return phrasing(
        SURPRISE[isRoutine ? 'routine' : 'ancestor'],
        [verb, doubt],
        item,
        (items) => say`${subject} ${verb} ${items}${doubt}`
      )
    }
    case 'callback': {
      const label = String(change.after ?? change.before)
      const { neighbour } = change
      if (neighbour !== undefined)
        return phrasing(SURPRISE.callback, [label], [], () => say`In ${subject}, ${label} now runs ${words(neighbour)}`)
      if (change.before !== null && change.after !== null)
        return phrasing(
          SURPRISE.callback,
          [label],
          [],
          () => say`In ${subject}, ${String(change.before)} is now ${label}`
        )
      const verb = words(change.after === null ? 'loses' : 'gains')
      const surprise = SURPRISE[change.isRoutine ? 'routine' : 'callback']
      return phrasing(
        surprise,
        [verb],
        say`${label}`,
        (items, isOne) => say`${subject} ${verb} the ${pick(isOne, 'callback', 'callbacks')} ${items}`
      )
    }
    case 'hides': {
      const [own, hidden] = [change.winner, change.hidden]
      const item = linked(method(own.entry.owner), own.body.location)
      return phrasing(
        SURPRISE.hides,
        [name],
        item,
        (items) =>
          say`${items} now hides ${linked(method(hidden.entry.owner), hidden.body.location)}, and calls no {super}${doubt}`
      )
    }
    case 'body': {
      const [from, to] = [words(String(change.before)), words(String(change.after))]
      return phrasing(
        SURPRISE.replaced,
        [from, to],
        say`${method()}`,
        (items, isOne) => say`${items} ${pick(isOne, 'is', 'are')} now ${to}, and no longer ${from}${doubt}`
      )
    }
    case 'method': {
      const { old, now } = change
      const isRestriction =
        (old?.body && now?.body) || now?.kind === 'visibility' || (!now && old?.kind === 'visibility')
      if (!isRestriction) {
        const isTold = others.some(({ kind }) => kind === 'winner' || kind === 'super' || kind === 'hides')
        return isTold ? undefined : table(now?.body !== undefined, now && { entry: now })
      }
      const state = words(now ? `now ${now.visibility}` : `no longer made ${old?.visibility}`)
      const surprise = SURPRISE[now && now.visibility !== 'public' ? 'narrowed' : 'moved']
      return phrasing(
        surprise,
        [state],
        say`${method()}`,
        (items, isOne) => say`${items} ${pick(isOne, 'is', 'are')} ${state}${doubt}`
      )
    }
    case 'winner':
    case 'super': {
      const [[was], [is]] = [change.old, change.now]
      if (!was || !is) return table(is !== undefined, is)
      const isTold = change.kind === 'super' && others.some((one) => one.kind === 'winner' && one.module === module)
      const told = isTold ? undefined : rerouting(versions, change, was, is)
      // Ruby's hooks are there to be overridden, and every concern does.
      const isHook = was.entry.owner.name === 'Module' && HOOK.test(name ?? '') && !after.isOwn(is.body.location)
      // By convention such a name is a library's own business, as Active Support's `_run_save_callbacks` is.
      const isInternal =
        /^_[a-z]/.test(name ?? '') && !versions.before.isOwn(was.body.location) && !after.isOwn(is.body.location)
      return (
        told &&
        phrasing(
          isHook || isInternal ? SURPRISE.routine : told.surprise,
          [told.write([], false)],
          say`${method()}`,
          told.write
        )
      )
    }
  }
}
