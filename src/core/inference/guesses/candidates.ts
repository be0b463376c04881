import { entryAt, search, type Found, type MethodBody } from '../../model/methods'
import type { RModule } from '../../model/module'
import type { CallNode } from '../../syntax/nodes'
import { lastingTable, type Engine } from '../engine'
import type { Target } from '../rules/calls/targets'
import type { Atom } from '../types/type'

/** A method that a call on an unknown receiver may run. */
export interface Candidate extends Target {
  /** Whether every class that has it overrides it, so that only `super` gets there. */
  readonly hidden: boolean
  /** How often its owner is the unknown receiver, if that is one of Ruby's everyday classes. */
  readonly commonness: number | undefined
  readonly inProject: boolean
}

const COMMONNESS: ReadonlyMap<string, number> = new Map(
  Object.entries({
    7: 'Kernel BasicObject Object',
    6.4: 'Array',
    6.3: 'Hash',
    6.2: 'String',
    6: 'Enumerable',
    5: 'Module Class Proc Integer Symbol Comparable',
    3: 'Numeric Regexp MatchData Exception Set IO',
    2: 'Time Range Float Method UnboundMethod Thread Monitor Thread::Mutex StringIO StringScanner File Date'
  }).flatMap(([points, names]) => names.split(' ').map((name) => [name, Number(points)] as const))
)

export function candidateOf({ search }: Engine, self: Atom, found: Found, hidden = false): Candidate {
  const commonness = COMMONNESS.get(found.entry.owner.name ?? '')
  return { self, found, hidden, commonness, inProject: search.isProject(found.body.location?.file) }
}

const byName = lastingTable<readonly Candidate[]>('candidates')

/** One for each module that defines a name. */
export function candidatesFor(engine: Engine, name: string): readonly Candidate[] {
  return byName(engine).get(name, () =>
    engine.model.holdersOf(name).flatMap((holder) => candidateIn(engine, holder, name) ?? [])
  )
}

const counts = lastingTable<0 | 1 | 'several'>('candidate counts')

/** How many `candidatesFor` gives, without working them all out. */
export function countCandidates(engine: Engine, name: string): 0 | 1 | 'several' {
  return counts(engine).get(name, () => {
    const holders = engine.model.holdersOf(name)
    const isCandidate = (holder: RModule): boolean =>
      ownMethod(holder, name)?.entry.owner === holder || candidateIn(engine, holder, name) !== undefined
    const first = holders.findIndex(isCandidate)
    if (first < 0) return 0
    return holders.slice(first + 1).some(isCandidate) ? 'several' : 1
  })
}

function ownMethod(holder: RModule, name: string): Found | undefined {
  return entryAt(holder, name) && !holder.refines ? search(holder.ancestors, name) : undefined
}

function candidateIn(engine: Engine, holder: RModule, name: string): Candidate | undefined {
  const { families } = engine
  const own = ownMethod(holder, name)
  if (!own) return undefined
  const whole = families.kindOf(holder)
  const isOwn = (start: RModule): boolean => families.find(start, name)?.entry.owner === holder
  const self = holder.isClass && isOwn(holder) && whole.starts.length > 200 ? families.only(holder) : whole
  const part = families.divide(self, name).find(({ starts }) => isOwn(starts[0]))
  const found = part && families.find(part.starts[0], name)
  if (part && found) return candidateOf(engine, part, found)
  return own.entry.owner === holder ? candidateOf(engine, families.only(holder), own, true) : undefined
}

/** The fewest and the most positional arguments that a method takes. */
export function arityOf(body: MethodBody): [fewest: number, most: number] {
  switch (body.kind) {
    case 'reader':
      return [0, 0]
    case 'writer':
      return [1, 1]
    case 'builtin':
    case 'generated':
      return body.arity < 0 ? [-body.arity - 1, Infinity] : [body.arity, body.arity]
    case 'def':
    case 'proc': {
      const { code } = body.kind === 'proc' ? body.proc : { code: undefined }
      const routine = body.kind === 'def' ? body.node.routine : code?.kind === 'block' ? code.node : undefined
      if (!routine) return [0, Infinity]
      const { required, optional, rest, post, keywords, keywordRest } = routine.parameters
      const fewest = required.length + post.length
      const extra = optional.length + Number(keywords.length > 0 || keywordRest !== undefined)
      return [fewest, rest === undefined ? fewest + extra : Infinity]
    }
  }
}

/** Whether a method can take the arguments that a call writes. */
export function accepts(body: MethodBody, { args, assigns }: CallNode): boolean {
  if (assigns) return true
  const [fewest, most] = arityOf(body)
  if (args.length === 0) return fewest === 0
  const isSpread = (node: CallNode['args'][number]): boolean =>
    node.kind === 'splat' || (node.kind === 'hash' && node.pairs.every(({ key }) => !key) && node.keywords)
  const written = args.filter((node) => !isSpread(node)).length
  return written <= most && (written >= fewest || written < args.length)
}
