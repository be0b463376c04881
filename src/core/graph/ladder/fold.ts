/** Turns rungs into rows, folding the runs of mixins that have nothing to say. */
import type { Card } from '../card'
import type { Relation, Scene } from '../scene'
import { counted, shortenName } from '../text'
import type { ViewOptions } from '../view'
import { hasSomethingToSay, type Rung, type Side } from './outline'
import { isSwitchedOn, type KeptRung } from './trim'

export interface Row extends Omit<KeptRung, 'figure' | 'mark' | 'step' | 'line'> {
  readonly card: Card
  /** What its edge to the spine stands for. */
  readonly relations: readonly Relation[]
}

interface Rule {
  /** The shortest run that is folded. */
  readonly shortest: number
  /** Whether the project's own modules fold: none, all but those of the first class, or all. */
  readonly project: 'none' | 'inherited' | 'all'
}

/** From the gentlest. The first that makes the chain short enough to read without zooming is used. */
const RULES: readonly Rule[] = [
  { shortest: 3, project: 'none' },
  { shortest: 2, project: 'none' },
  { shortest: 2, project: 'inherited' },
  { shortest: 2, project: 'all' }
]

/** How many rows a chain may have before the next rule is tried, by its part in the picture. */
const COMFORTABLE_ROWS = { walked: 13, inspected: 13, beside: 7 }
/** In a module's own picture its own mixins are the point, so they fold only where they are far too many. */
const MOST_INSPECTED_ROWS = 26

export interface Folding {
  readonly side: Side
  readonly view: ViewOptions
  readonly part: keyof typeof COMFORTABLE_ROWS
  /** Gives each rung its node id. */
  readonly idOf: (rung: Rung) => string
}

export function fold(chain: readonly KeptRung[], folding: Folding): { rows: Row[]; opened: Scene['opened'] } {
  let runs: KeptRung[][] = []
  for (const rule of RULES) {
    if (folding.part === 'inspected' && rule.project === 'all' && runs.length <= MOST_INSPECTED_ROWS) break
    runs = runsOf(chain, rule, folding.view)
    if (runs.length <= COMFORTABLE_ROWS[folding.part]) break
  }
  const opened: { id: string; title: string }[] = []
  const rows = runs.flatMap((run) => {
    const members = run.map((rung) => rowOf(rung, folding.idOf(rung)))
    const [first] = members
    if (!first || members.length === 1) return members
    const folded = foldRow(run, first, `fold:${folding.side}:${first.card.id}`)
    if (!folding.view.open.includes(folded.card.id)) return [folded]
    opened.push({ id: folded.card.id, title: folded.card.title })
    return members
  })
  return { rows, opened }
}

function runsOf(chain: readonly KeptRung[], rule: Rule, { switches }: ViewOptions): KeptRung[][] {
  const runs: KeptRung[][] = []
  let classesPassed = 0
  let lastKey: string | undefined
  for (const rung of chain) {
    const own = classesPassed === (rung.link?.kind === 'prepend' ? 0 : 1)
    const projectFolds = rule.project === 'all' || (rule.project === 'inherited' && !own)
    const folds =
      !rung.spine &&
      rung.figure.kind !== 'class' &&
      !hasSomethingToSay(rung) &&
      (rung.figure.origin !== 'project' || projectFolds)
    const key = folds ? `${rung.link?.kind} ${rung.mark}` : undefined
    if (key !== undefined && key === lastKey && !rung.arrival) runs.at(-1)?.push(rung)
    else runs.push([rung])
    lastKey = key
    if (rung.spine) classesPassed++
  }
  const staysFolded = (run: KeptRung[]): boolean =>
    run.length >= rule.shortest || run.every((rung) => !isSwitchedOn(rung, switches))
  return runs.flatMap((run) => (staysFolded(run) ? [run] : run.map((rung) => [rung])))
}

export function rowOf(rung: KeptRung, id: string): Row {
  const { figure, mark, step, line, onPath, link, secondStep } = rung
  const steps = step === undefined ? undefined : { first: step, last: step }
  const { name, kind } = figure
  const card = {
    id,
    kind,
    mark,
    name,
    module: figure.id,
    title: shortenName(name),
    line,
    steps,
    secondStep,
    numbered: onPath
  }
  return { ...rung, card, relations: link ? [link.relation] : [] }
}

function foldRow(run: readonly KeptRung[], first: Row, id: string): Row {
  const title = [counted(run.length, 'module'), ...namespaceSummary(run)].join(' · ')
  const last = run.at(-1)?.step
  const card: Card = {
    ...{ id, kind: 'fold', mark: first.card.mark, name: title, title, numbered: first.onPath },
    members: run.map(({ figure }) => figure.id),
    steps: first.card.steps && last !== undefined ? { first: first.card.steps.first, last } : undefined
  }
  const link = first.link && { ...first.link, label: first.link.kind }
  return { ...first, card, link, relations: run.flatMap((rung) => (rung.link ? [rung.link.relation] : [])) }
}

/** The outermost namespace that most of a run is in, with a mark if there are others. */
function namespaceSummary(run: readonly Rung[]): string[] {
  const counts = new Map<string, number>()
  for (const { figure } of run) {
    const [namespace = ''] = figure.name.split('::')
    if (!namespace.startsWith('#')) counts.set(namespace, (counts.get(namespace) ?? 0) + 1)
  }
  const [commonest] = [...counts].sort((a, b) => b[1] - a[1])
  return commonest ? [shortenName(commonest[0], 20) + (counts.size > 1 ? ', …' : '')] : []
}
