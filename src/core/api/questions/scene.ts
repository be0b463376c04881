import { ladderScene } from '../../graph/ladder/ladder'
import type { LadderOutline } from '../../graph/ladder/outline'
import { writeMermaid } from '../../graph/mermaid'
import type { Scene, SceneNode } from '../../graph/scene'
import { writeSvg } from '../../graph/svg/document'
import { defaultSwitches, type Switches, type ViewOptions } from '../../graph/view'
import type { Answers } from '../answers'
import { moduleOutline } from '../pictures/module'
import type { Project } from '../project'
import type { LookupSubject, Requests, View } from '../requests'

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
      .some((id) => changed.has(id) || (drawn.kind === 'overview' && changed.has(`#<Class:${id}>`)))
  return changed.size === 0
    ? drawn
    : { ...drawn, nodes: drawn.nodes.map((node) => ({ ...node, changed: isChanged(node) })) }
}

/** The marks of the last update are passing news, so they are left out. */
export async function exported(
  project: Project,
  { view, format, theme }: Requests['export']
): Promise<Answers['export']> {
  const { write, extension, mediaType } = FORMATS[format]
  const { subject } = view
  const words = [
    'module' in subject
      ? subject.module.replace(/^#<Class:/, '')
      : 'file' in subject
        ? subject.file.replace(/^.*\/|\.\w+$/g, '')
        : 'overview',
    'line' in subject ? subject.line : '',
    'name' in subject ? subject.name : ''
  ]
  const stem =
    words
      .join(' ')
      .match(/[\p{L}\p{N}_]+/gu)
      ?.join('-') ?? 'graph'
  return { text: write(await draw(project, view), theme), fileName: `${stem.slice(0, 100)}.${extension}`, mediaType }
}

async function draw(project: Project, view: View): Promise<Scene> {
  const { subject, tests } = view
  const options = optionsOf(view)
  switch (subject.kind) {
    case 'overview': {
      const { overviewOf } = await import('../pictures/overview')
      return overviewOf(project, options, tests)
    }
    case 'module': {
      const analysis = await project.analysis(tests)
      return ladderScene(moduleOutline(analysis, analysis.catalogue.get(subject.module)), options)
    }
    default:
      return ladderScene(await outlineOf(project, subject, view), options)
  }
}

async function outlineOf(project: Project, subject: LookupSubject, { fix, tests }: View): Promise<LadderOutline> {
  const [{ selectWithFix }, { selectionOutline }] = await Promise.all([import('./fixes'), import('../pictures/lookup')])
  return selectionOutline(await selectWithFix(project, subject, fix, tests))
}

function optionsOf({ switches = {}, open = [], pins = {} }: View): ViewOptions {
  const given = Object.entries(switches).filter(([, value]) => value !== undefined)
  const chosen: Switches = { ...defaultSwitches, ...Object.fromEntries(given) }
  return { switches: chosen, open, pins: new Map(Object.entries(pins)) }
}
