/** An attribute that lacks its reader or its writer. */
import { search } from '../../model/methods'
import type { RModule } from '../../model/module'
import type { Location } from '../../syntax/source'
import { walk } from '../../syntax/walk'
import { codeOf, inProject } from '../code'
import type { Situation } from '../situation'
import { foundNothing } from './elsewhere'

export interface MissingAccessor {
  readonly attribute: string
  readonly macro: 'attr_reader' | 'attr_writer'
  readonly owner: RModule
  /** What the project has instead: the other accessor, or an assignment to the instance variable. */
  readonly sign: 'reader' | 'writer' | 'variable'
  readonly at: Location
}

export function missingAccessor(situation: Situation): MissingAccessor | undefined {
  const { program, name, resolution, receiverModule } = situation
  const attribute = name.replace(/=$/, '')
  if (!foundNothing(situation) || receiverModule || !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(attribute)) return undefined
  const isWriter = attribute !== name
  const macro = isWriter ? 'attr_writer' : 'attr_reader'
  const other = search(resolution.chain, isWriter ? attribute : `${name}=`, 0, resolution.moment)
  const place = other?.body.location
  if (other && place && inProject(program, place)) {
    return { attribute, macro, owner: other.entry.owner, sign: isWriter ? 'reader' : 'writer', at: place }
  }
  for (const { module: owner } of resolution.chain) {
    for (const { body } of owner.methods.values()) {
      const code = body && inProject(program, body.location) ? codeOf(body) : undefined
      let at: Location | undefined
      if (!code) continue
      walk(code.node, (node) => {
        const target = node.kind === 'assign' || node.kind === 'update' ? node.target : undefined
        if (target?.kind === 'ivar' && target.name === `@${attribute}`) at ??= code.source.locate(target.start)
      })
      if (at) return { attribute, macro, owner, sign: 'variable', at }
    }
  }
  return undefined
}
