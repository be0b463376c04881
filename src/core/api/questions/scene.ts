import { ladderScene } from '../../graph/ladder/ladder'
import { writeMermaid } from '../../graph/mermaid'
import type { Scene, SceneNode } from '../../graph/scene'
import { withSelection } from '../../graph/selection'
import { writeSvg } from '../../graph/svg/document'
import { defaultSwitches, type Switches, type ViewOptions } from '../../graph/view'
import type { Answers } from '../answers'
import type { Drawing, Ladder } from '../pictures/lookup'
import { moduleOutline } from '../pictures/module'
import type { Project } from '../project'
import type { LookupSubject, Requests, Subject, View } from '../requests'

const FORMATS = {
  svg: { write: writeSvg, extension: 'svg', mediaType: 'image/svg+xml' },
  mermaid: { write: writeMermaid, extension: 'mmd', mediaType: 'text/plain' }
}

export async function scene(project: Project, view: View): Promise<Scene> {
  const { changed } = project
  const drawn = await draw(project, view)
  const isChanged = ({ module, members = [] }: SceneNode): boolean =>
    [module ?? [], members]
      .flat()
      .some((id) => changed.has(id) || (drawn.kind !== 'ladder' && changed.has(`#<Class:${id}>`)))
  return changed.size === 0
    ? drawn
    : { ...drawn, nodes: drawn.nodes.map((node) => ({ ...node, changed: isChanged(node) })) }
}

/** The marks of the last update are passing news, so they are left out. */
export async function exported(
  project: Project,
  { view, format, theme, selected }: Requests['export']
): Promise<Answers['export']> {
  const { write, extension, mediaType } = FORMATS[format]
  const stem =
    wordsFor(view.subject)
      .join(' ')
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join('-') ?? 'graph'
  const text = write(withSelection(await draw(project, view), selected), theme)
  return { text, fileName: `${stem.slice(0, 100)}.${extension}`, mediaType }
}

function wordsFor(subject: Subject): unknown[] {
  if (subject.kind === 'focus') return subject.modules
  if (subject.kind === 'overview') {
    const { folder, namespace, family } = subject.part ?? {}
    return [family ?? namespace ?? folder ?? 'overview']
  }
  return [
    'module' in subject ? subject.module.replace(/^#<Class:/, '') : subject.file.replace(/^.*\/|\.\w+$/g, ''),
    'line' in subject ? subject.line : '',
    'name' in subject ? subject.name : '',
    'callbacks' in subject && subject.callbacks !== undefined ? 'callbacks' : ''
  ]
}

async function draw(project: Project, view: View): Promise<Scene> {
  const { subject, base, tests } = view
  const options = optionsOf(view)
  const ladder: Ladder = (outline, _name, layOut) => layOut?.(outline) ?? ladderScene(outline, options)
  if (base === undefined || view.fix !== undefined) return drawAlone(project, view, options, { ladder })
  const comparison = await (await import('./diff')).comparisonWith(project, base, tests)
  if (subject.kind === 'overview' && !subject.part)
    return (await import('../pictures/changes')).changesScene(comparison, options)
  const { callbackMarks, comparedLadder, withChanges } = await import('../pictures/compared')
  const drawn = await drawAlone(project, view, options, {
    ladder: (outline, name, layOut) =>
      comparedLadder(comparison, outline, name, (compared) => ladder(compared, name, layOut)),
    marksFor: (plan) => callbackMarks(comparison, plan)
  })
  return drawn.kind === 'ladder' || drawn.kind === 'callbacks' ? drawn : withChanges(comparison, drawn)
}

async function drawAlone(project: Project, view: View, options: ViewOptions, drawing: Drawing): Promise<Scene> {
  const { subject, tests } = view
  switch (subject.kind) {
    case 'overview': {
      const { overviewOf } = await import('../pictures/overview')
      return overviewOf(await project.analysis(tests), subject.part, options)
    }
    case 'focus': {
      const [{ focusOutline }, { draftFocus }, { overviewScene }] = await Promise.all([
        import('../pictures/focus'),
        import('../../graph/overview/focus'),
        import('../../graph/overview/overview')
      ])
      return overviewScene(draftFocus(focusOutline(await project.analysis(tests), subject), options), options.pins)
    }
    case 'module': {
      const analysis = await project.analysis(tests)
      return drawing.ladder(moduleOutline(analysis, analysis.catalogue.get(subject.module)))
    }
    default:
      return drawLookup(project, subject, view, options, drawing)
  }
}

async function drawLookup(
  project: Project,
  subject: LookupSubject,
  view: View,
  options: ViewOptions,
  drawing: Drawing
): Promise<Scene> {
  const [{ selectWithFix }, pictures] = await Promise.all([import('./fixes'), import('../pictures/lookup')])
  return pictures.selectionScene(await selectWithFix(project, subject, view.fix, view.tests), options, drawing)
}

function optionsOf({ switches = {}, open = [], pins = {} }: View): ViewOptions {
  const given = Object.entries(switches).filter(([, value]) => value !== undefined)
  const chosen: Switches = { ...defaultSwitches, ...Object.fromEntries(given) }
  return { switches: chosen, open, pins: new Map(Object.entries(pins)) }
}
