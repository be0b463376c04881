/** Says what changed the model, through hooks and macros to the user's own line. */
import { causeChain, type Cause } from '../model/cause'
import type { Mixin, RModule } from '../model/module'
import { methodName, nameOf } from '../model/names'
import type { Program } from '../model/program'
import type { Location } from '../syntax/source'
import { actionAt, inProject, isCall, spotAt } from './code'
import { linked, say, words, type Sentence } from './sentence'
import { named } from './wording'

/** The line that set a change going: the outermost of the user's own, where there is one. */
export function originOf(program: Program, cause: Cause | undefined): Location | undefined {
  const links = causeChain(cause)
  const own = links.filter(({ at }) => inProject(program, at))
  const outwards = own.length > 0 ? own : links
  let origin = outwards.pop()
  // A line in a block says more than the `each` or the `class_eval` that it is written in.
  while (origin && isWrittenIn(program, outwards.at(-1), origin.at)) origin = outwards.pop()
  return origin?.at
}

function isWrittenIn(program: Program, inner: Cause | undefined, outer: Location): boolean {
  if (inner?.at.file !== outer.file || inner.at.line < outer.line) return false
  const call = spotAt(program, outer, isCall)
  return call?.node.block !== undefined && inner.at.line <= call.source.lineOf(call.node.block.end)
}

/** " at invoice.rb:3", or " by `Billable.included`, from the `include` at invoice.rb:3". Empty without a cause. */
export function because(program: Program, cause: Cause | undefined): Sentence {
  const origin = originOf(program, cause)
  if (!cause || !origin) return []
  if (origin.file === cause.at.file && origin.line === cause.at.line) return say` at ${cause.at}`
  const { within } = cause
  const doer = within
    ? say` by ${linked(methodName(program.model, within.owner, within.name), cause.at)}`
    : say` at ${cause.at}`
  const action = actionAt(program, origin)
  return action ? say`${doer}, from the ${action} at ${origin}` : say`${doer}, from ${origin}`
}

/** The word that a Rubyist wrote: an include in a singleton class is an `extend`. */
export function mixinWord({ kind, host }: Mixin): 'include' | 'prepend' | 'extend' {
  return kind === 'include' && host.attached ? 'extend' : kind
}

const PARTICIPLES = { include: 'included', prepend: 'prepended', extend: 'extended' } as const
const PREPOSITIONS = { include: 'in', prepend: 'to', extend: 'onto' } as const

export function participle(mixin: Mixin): Sentence {
  return words(PARTICIPLES[mixinWord(mixin)])
}

/** "included in `Invoice` at invoice.rb:3" */
export function mixinUse(program: Program, mixin: Mixin): Sentence {
  const into = words(PREPOSITIONS[mixinWord(mixin)])
  return say`${participle(mixin)} ${into} ${named(program.model, mixin.host)}${because(program, mixin.cause)}`
}

/** "extended by `Billable.included`, from the `include` at invoice.rb:3" */
export function mixinCause(program: Program, mixin: Mixin): Sentence {
  return say`${participle(mixin)}${mixin.cause ? because(program, mixin.cause) : say` by Ruby itself`}`
}

/** "superclass of `Invoice`, set at invoice.rb:1" */
export function superclassCause(program: Program, subclass: RModule): Sentence {
  const relation = say`superclass of ${nameOf(program.model, subclass)}`
  const isImplied = subclass.builtin || subclass.superclass === program.model.core.Object
  return isImplied || !subclass.cause ? relation : say`${relation}, set${because(program, subclass.cause)}`
}
