/** Slips of the pen, and definitions that land somewhere other than where they stand. */
import { search } from '../../model/methods'
import { RModule } from '../../model/module'
import { because } from '../cause'
import { callableNames, projectNamesakes } from '../clues/elsewhere'
import { hitOf } from '../clues/rivals'
import { inProject } from '../code'
import { linked, listOf, say } from '../sentence'
import type { Situation } from '../situation'
import { nearMisses } from '../spelling'
import { locationOf, methodAt, named, subjectOf } from '../wording'
import type { Explainer } from './explanation'

/** The receiver's methods whose names are nearly the one that was not found. */
export function likelyMeant(situation: Situation): string[] {
  const { fails, resolution, name } = situation
  return fails && !resolution.stop ? nearMisses(name, callableNames(situation)) : []
}

export const SURPRISES: readonly Explainer[] = [
  {
    id: 'defined-on-another',
    explain(situation) {
      const { model, resolution } = situation
      const here = subjectOf(resolution.start)
      const entry = projectNamesakes(situation).find(
        ({ body, owner }) =>
          body?.kind === 'def' &&
          body.node.receiver?.kind === 'constant' &&
          body.lexical.module === here &&
          owner.attached instanceof RModule &&
          owner.attached !== here
      )
      if (!entry) return undefined
      const sentences = [
        say`${methodAt(model, entry)} is written inside ${named(model, here)}, but its {def} names ${named(model, entry.owner)}, so that is where the method goes.`
      ]
      return { sentences, elsewhere: entry }
    }
  },
  {
    id: 'top-level-include',
    explain(situation) {
      const { program, model } = situation
      const hit = hitOf(situation)
      const mixin = hit?.chain[hit.index]?.via[0]
      if (mixin?.host !== model.core.Object || !inProject(program, mixin.cause?.at)) return undefined
      const sentences = [
        say`${named(model, mixin.module)} was mixed into {Object}${because(program, mixin.cause)}, which is what an {include} at the top level does.`,
        say`Every object has {Object} among its ancestors, classes and modules too, so all of them answer to ${situation.name}.`
      ]
      return { sentences }
    }
  },
  {
    id: 'near-miss',
    explain(situation) {
      const { name, resolution, site } = situation
      const { chain, from, moment } = resolution
      const near = likelyMeant(situation).map((meant) => {
        const entry = search(chain, meant, from, moment)?.target
        return linked(meant, entry && locationOf(entry))
      })
      if (near.length === 0) return undefined
      const question = site?.name === 'super' ? say`Was this method meant to be called` : say`Did you mean`
      return {
        sentences: [
          say`No ancestor has ${name}, but a method with nearly that name is there. ${question} ${listOf(near, 'or')}?`
        ]
      }
    }
  }
]
