/** Says what changed the model, through hooks and macros to the user's own line. */
import { causeChain, type Cause } from '../model/cause'
import type { Mixin, RModule } from '../model/module'
import { methodName, nameOf } from '../model/names'
import type { Program } from '../model/program'
import type { Location } from '../syntax/source'
import { actionAt, inProject } from './code'
import { linked, say, words, type Sentence } from './sentence'

/** The line that set a change going: the outermost of the user's own, where there is one. */
export function originOf(program: Program, cause: Cause | undefined): Location | undefined {
  const outwards = causeChain(cause).map(({ at }) => at)
  return outwards.filter((at) => inProject(program, at)).at(-1) ?? outwards.at(-1)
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

export const PARTICIPLES = { include: 'included', prepend: 'prepended', extend: 'extended' } as const

/** "extended by `Billable.included`, from the `include` at invoice.rb:3" */
export function mixinCause(program: Program, mixin: Mixin): Sentence {
  const done = words(PARTICIPLES[mixinWord(mixin)])
  return mixin.cause ? say`${done}${because(program, mixin.cause)}` : say`${done} by Ruby itself`
}

/** "superclass of `Invoice`, set at invoice.rb:1" */
export function superclassCause(program: Program, subclass: RModule): Sentence {
  const relation = say`superclass of ${nameOf(program.model, subclass)}`
  const isImplied = subclass.builtin || subclass.superclass === program.model.core.Object
  return isImplied || !subclass.cause ? relation : say`${relation}, set${because(program, subclass.cause)}`
}
