/** Remedies that change who may call a method. */
import type { MethodEntry } from '../../model/methods'
import { RModule } from '../../model/module'
import type { Resolution } from '../../model/resolve'
import { originOf } from '../cause'
import { firstStateOf, hitOf } from '../clues/rivals'
import { ignoredMode } from '../clues/written'
import { inProject, isCall, spotAt, type Spot } from '../code'
import { say, words } from '../sentence'
import type { Situation } from '../situation'
import { method, named } from '../wording'
import { replace } from './edits'
import { addBelow, statementsAround, wrap } from './layout'
import { constantFor, ownDef, ownStatement, type Remedy } from './remedy'

function ignored(situation: Situation): ReturnType<typeof ignoredMode> {
  const entry = hitOf(situation)?.entry
  const clue = entry && ownDef(situation.program, entry) && ignoredMode(situation.program, entry)
  return clue?.def.node.receiver?.kind === 'self' ? clue : undefined
}

function isRestricted({ found }: Resolution): boolean {
  return found !== undefined && found.entry.visibility !== 'public'
}

/** The statement after which a method has its visibility, and the code that makes it public from there. */
function reopening({ program, name }: Situation, entry: MethodEntry): { line: Spot; code: string } | undefined {
  const def = firstStateOf(entry) === entry ? ownDef(program, entry) : undefined
  const line = def ? statementsAround(def)[0] : ownStatement(program, originOf(program, entry.restriction?.cause))
  const scope = line?.parents.find(({ kind }) =>
    ['class', 'module', 'singletonClass', 'program', 'block', 'def'].includes(kind)
  )
  if (!line || !scope) return undefined
  const { owner } = entry
  const isInside = (module: unknown): boolean =>
    (scope.kind === 'class' || scope.kind === 'module' || scope.kind === 'singletonClass') &&
    !!program.trace.runs.get(scope)?.some(({ self }) => self === module)
  if (isInside(owner) || (scope.kind === 'program' && owner === program.model.core.Object))
    return { line, code: `public :${name}` }
  if (isInside(owner.attached)) return { line, code: `public_class_method :${name}` }
  const constant = constantFor(owner.attached instanceof RModule ? owner.attached : owner)
  const outermost = statementsAround(line).at(-1)
  if (!constant || !outermost) return undefined
  const code = owner.attached ? `${constant}.public_class_method :${name}` : `${constant}.send :public, :${name}`
  const origin = ownStatement(program, originOf(program, entry.restriction?.cause ?? entry.cause))
  return { line: (origin && statementsAround(origin).at(-1)) ?? outermost, code }
}

export const ACCESS: readonly Remedy[] = [
  {
    id: 'private-class-method',
    propose(situation) {
      const clue = ignored(situation)
      if (clue?.mode.name !== 'private') return undefined
      const code = `private_class_method :${situation.name}`
      return {
        title: say`To make it private, add ${code}`,
        effect: say`This one method becomes private, so a call with a receiver is refused. Each further one needs its own line.`,
        edits: [addBelow(clue.def, code)],
        goal: isRestricted,
        restricts: true
      }
    }
  },
  {
    id: 'singleton-class-body',
    propose(situation) {
      const clue = ignored(situation)
      const receiver = clue?.def.node.receiver
      if (!clue || !receiver) return undefined
      const { def, mode } = clue
      const edit = wrap(def, ['class << self', `  ${mode.name}`, ''], 'end', {
        start: receiver.start,
        end: def.node.nameStart
      })
      if (!edit) return undefined
      return {
        title: say`To make it ${words(mode.name)}, define it in {class << self}`,
        effect: say`There ${mode.name} does apply, to every {def} that you add below it. A call from outside is refused.`,
        edits: [edit],
        goal: isRestricted,
        restricts: true
      }
    }
  },
  {
    id: 'make-public',
    propose(situation) {
      const { model, resolution } = situation
      const entry =
        resolution.status === 'private' || resolution.status === 'protected' ? resolution.stop?.entry : undefined
      const way = entry && reopening(situation, entry)
      if (!entry || !way) return undefined
      return {
        title: say`Add ${way.code}`,
        effect: say`${method(model, entry)} becomes public, so any code may call it.`,
        edits: [addBelow(way.line, way.code)]
      }
    }
  },
  {
    id: 'remove-method',
    propose({ program, model, name, resolution: { stop } }) {
      const at = stop?.entry.kind === 'undefined' && stop.entry.previous?.body ? stop.entry.cause?.at : undefined
      const call = inProject(program, at) ? spotAt(program, at, isCall) : undefined
      if (!stop || call?.node.name !== 'undef_method' || call.node.args.length !== 1) return undefined
      return {
        title: say`Change {undef_method} to {remove_method}`,
        effect: say`${named(model, stop.entry.owner)} still loses its own ${name}, but the inherited one can be called.`,
        edits: [replace(call.source, { start: call.node.nameStart, end: call.node.nameEnd }, 'remove_method')]
      }
    }
  }
]
