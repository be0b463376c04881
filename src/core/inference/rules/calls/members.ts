import type { Engine } from '../../engine'
import { ANYTHING, type Type } from '../../types/type'
import { valuesOf } from '../collections'
import { callsOfNew, unionOverCalls } from './callers'
import type { Target } from './targets'

/** A member of a Struct or a Data holds what `new` is given at its place, or under its name. */
export function memberType(engine: Engine, { found }: Target): Type {
  const { body, target } = found
  const { originalOwner: owner, originalName: name } = target
  const isRecord = ['Struct', 'Data'].some((base) => owner.ancestors.some(({ module }) => module.name === base))
  if (!isRecord || name.endsWith('=')) return ANYTHING
  // The members were the first methods of their class, in order.
  const place = [...owner.methods.keys()].filter((member) => !member.endsWith('=')).indexOf(name)
  const given = (): Type =>
    unionOverCalls(engine, callsOfNew(engine, owner, body.location?.file ?? ''), (args) =>
      args.hasKeywords && args.size === 1 ? valuesOf(args.at(0), name) : args.at(place)
    )
  return engine.work.shared(body, 'member', 'callers', body.location?.file, given, ANYTHING)
}
