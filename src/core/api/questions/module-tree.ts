import { append } from '../../cached'
import type { RModule } from '../../model/module'
import { kept, type Analysis } from '../analysis'
import type { Answers } from '../answers'
import type { Project } from '../project'
import type { Requests } from '../requests'

interface Tree {
  readonly children: ReadonlyMap<RModule | undefined, readonly RModule[]>
  /** The modules that the project defines or reopens, and the namespaces around them. */
  readonly own: ReadonlySet<RModule>
}

const treeOf = kept(({ model, catalogue }: Analysis): Tree => {
  const parentOf = ({ namespace }: RModule): RModule | undefined =>
    namespace === model.core.Object ? undefined : namespace
  const children = new Map<RModule | undefined, RModule[]>()
  for (const module of model.modules) {
    if (!catalogue.ownsItsName(module)) continue
    append(children, parentOf(module), module)
  }
  const own = new Set<RModule>()
  for (const module of catalogue.touched()) {
    for (let at: RModule | undefined = module; at && !own.has(at); at = parentOf(at)) own.add(at)
  }
  return { children, own }
})

/** The project's own modules; those of gems and of Ruby only where the request asks for them. */
export async function modules(project: Project, request: Requests['modules']): Promise<Answers['modules']> {
  const analysis = await project.analysis(request.tests)
  const { catalogue, paths } = analysis
  const { children, own } = treeOf(analysis)
  const isListed = (module: RModule): boolean =>
    own.has(module) || (module.builtin ? request.builtins : request.gems) === true
  const inside = (parent: RModule | undefined): RModule[] => children.get(parent)?.filter(isListed) ?? []
  return inside(request.parent === undefined ? undefined : catalogue.get(request.parent))
    .map((module) => ({
      module: catalogue.ref(module),
      label: module.name?.split('::').at(-1) ?? '',
      childCount: inside(module).length,
      place: paths.place(analysis.homeOf(module))
    }))
    .sort((a, b) => (a.label < b.label ? -1 : 1))
}
