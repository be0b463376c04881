import type { Member, OverviewOutline } from '../../graph/overview/outline'
import { draftOverview, overviewScene, type OverviewDraft } from '../../graph/overview/overview'
import type { Relation, Scene } from '../../graph/scene'
import type { ViewOptions } from '../../graph/view'
import type { RModule } from '../../model/module'
import { kept, type Analysis } from '../analysis'
import { baseName } from '../paths'
import type { Project } from '../project'

/** How many layouts are kept, so that dragging a node or closing a namespace does not run dagre again. */
const KEPT_DRAFTS = 12

/** By view, the latest used last. They outlive an update, so that the new picture can keep close to the old. */
const layouts = new WeakMap<Project, Map<string, { outline: OverviewOutline; draft: OverviewDraft }>>()

export async function overviewOf(project: Project, view: ViewOptions, tests: boolean | undefined): Promise<Scene> {
  const analysis = await project.analysis(tests)
  const outline = overviewOutline(analysis)
  const drafts = layouts.get(project) ?? new Map<string, { outline: OverviewOutline; draft: OverviewDraft }>()
  layouts.set(project, drafts)
  const key = JSON.stringify([analysis.program.layer, view.switches, view.open])
  const earlier = drafts.get(key)
  const draft = earlier?.outline === outline ? earlier.draft : draftOverview(outline, view, earlier?.draft)
  drafts.delete(key)
  drafts.set(key, { outline, draft })
  for (const oldest of [...drafts.keys()].slice(0, -KEPT_DRAFTS)) drafts.delete(oldest)
  return overviewScene(draft, view.pins)
}

const overviewOutline = kept((analysis: Analysis): OverviewOutline => {
  const { catalogue, paths, program } = analysis
  const isUsed = ({ refines, subclasses, uses }: RModule): boolean =>
    refines !== undefined || subclasses.length + uses.length > 0
  const touched = catalogue.touched()
  const written = touched.filter(
    (module) => catalogue.isWrittenHere(module) && (catalogue.ownsItsName(module) || isUsed(module))
  )
  const included = new Set([
    ...written,
    ...touched.filter((module) => catalogue.ownsItsName(module) && catalogue.originOf(module) !== 'project')
  ])
  const relations: Relation[] = []
  const relate = (kind: Relation['kind'], from: RModule, to: RModule): void => {
    included.add(from).add(to)
    relations.push({ kind, from: catalogue.idOf(from), to: catalogue.idOf(to) })
  }
  for (const module of touched) {
    const isOwn = catalogue.isWrittenHere(module) && included.has(module)
    if (isOwn && module.superclass) relate('superclass', module, module.superclass)
    for (const { kind, host, module: mixin, cause } of [...module.mixins, ...(module.singleton?.mixins ?? [])]) {
      // What a library generates for a class, or mixes into it from a hook, would swamp the project's own design.
      const isChosen = catalogue.isWrittenHere(mixin) || paths.isOwn(cause?.at.file)
      if (isChosen && (isOwn || (catalogue.ownsItsName(module) && catalogue.originOf(module) !== 'project')))
        relate(kind === 'include' && host !== module ? 'extend' : kind, module, mixin)
    }
  }
  const members = [...included].map((module) => memberOf(analysis, module))
  const byName = (a: string, b: string): number => (a < b ? -1 : Number(a > b))
  return {
    title: `${baseName(program.workspace.root)}: overview`,
    members: members.sort((a, b) => byName(a.figure.id, b.figure.id)),
    relations: relations.sort((a, b) => byName(a.from, b.from))
  }
})

function memberOf(analysis: Analysis, module: RModule): Member {
  const { catalogue, paths } = analysis
  const file = analysis.homeOf(module)?.file
  const folder = file !== undefined && paths.isOwn(file) ? paths.relative(file).split('/').slice(0, -1).join('/') : ''
  const { singleton } = module
  const isTelling = singleton && catalogue.isWrittenHere(module) && singleton.methods.size + singleton.mixins.length > 0
  return {
    figure: catalogue.ref(module),
    folder: folder || undefined,
    touched: catalogue.isTouched(module),
    singleton: isTelling ? catalogue.ref(singleton) : undefined
  }
}
