/** Code that we cannot see may add a method to any class. A failure then counts only if it shows what was meant. */
import { search } from '../../model/methods'
import type { Program } from '../../model/program'
import { inEnclosingModule, onClassSide, onInstanceSide, onMixinItself } from '../clues/elsewhere'
import { likelyLocals, likelyMeant } from '../clues/spelling'
import { lateChange } from '../clues/timing'
import type { Situation } from '../situation'

const SHORTEST_TELLING_NAME = 5

function lacksCode({ workspace, notes }: Program): boolean {
  return workspace.gems.some(({ status }) => status === 'missing') || notes.some(({ kind }) => kind === 'missing')
}

/** A Rakefile, a `config.ru` or a test is run by some tool, which gives its top level further methods. */
function isRunByTool({ program, model, resolution, at }: Situation): boolean {
  if (resolution.start.attached !== model.main || !at) return false
  const { file } = at
  return (
    !file.endsWith('.rb') || file.startsWith(`${program.workspace.root}/config/`) || program.layerOf(file) === 'tests'
  )
}

/** Libraries do add `many?` beside `any?` and `except!` beside `except`, but not `incldue` beside `include`. */
function isSlip(situation: Situation): boolean {
  const { name, resolution } = situation
  return likelyMeant(situation).some(
    (meant) =>
      search(resolution.chain, meant)?.body.kind !== 'builtin' ||
      (meant.length >= SHORTEST_TELLING_NAME &&
        meant[0] === name[0] &&
        !name.startsWith(meant) &&
        !meant.startsWith(name))
  )
}

function isEvident(situation: Situation): boolean {
  const sides = [onInstanceSide(situation), onClassSide(situation)]
  return (
    isSlip(situation) ||
    likelyLocals(situation).length > 0 ||
    sides.some((found) => found?.body.location && !situation.resolution.start.builtin) ||
    [onMixinItself, inEnclosingModule, lateChange].some((clue) => clue(situation))
  )
}

export function mayComeFromUnseenCode(situation: Situation): boolean {
  return !situation.resolution.stop && (lacksCode(situation.program) || isRunByTool(situation)) && !isEvident(situation)
}
