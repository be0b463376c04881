import type { ConstantSite } from '../../inference'
import { constantScope, lexicalPlaces, scopedPlaces, type ConstantPlace } from '../../model/constants'
import type { Lexical } from '../../model/frame'
import { RModule, type Constant } from '../../model/module'
import type { Value } from '../../model/values'
import type { Grounds } from '../situation'

/** Ruby's lookup of one constant. */
export interface ConstantSearch {
  readonly lexical: Lexical
  /** The module before the `::`. */
  readonly scope: RModule | undefined
  /** Each module once. Empty where the code does not tell what stands before the `::`. */
  readonly places: readonly ConstantPlace[]
  readonly hit: { readonly index: number; readonly constant: Constant; readonly value: Value | undefined } | undefined
  /** What the lookup would have found, had the line that defines it come first. */
  readonly late: Constant | undefined
}

export function searchConstant(grounds: Grounds, site: ConstantSite): ConstantSearch {
  const { program, inference } = grounds
  const { lexical, scope } = inference.contextOf(site)
  const met = new Set<RModule>()
  const places = placesFor(grounds, site, lexical, scope).filter(({ module }) => !met.has(module) && met.add(module))
  const seen = program.trace.constants.get(site.node)
  const holders = places.flatMap(({ module }, index) => {
    const constant = module.constants.get(site.name)
    return constant ? { index, constant, module } : []
  })
  // A constant that was read while loading may since have been hidden by a nearer one, as in `class Page < Page`.
  const holder = (seen instanceof RModule && holders.find(({ constant }) => constant.value === seen)) || holders[0]
  const hit = holder && { index: holder.index, constant: holder.constant, value: holder.constant.value }
  const late = hit && isReadTooEarly(grounds, site, hit.constant) ? hit.constant : undefined
  return { lexical, scope, places, hit: late ? undefined : hit, late }
}

/** Loading missed the constant here, and the same file defines it later. Between files, the order is only our guess. */
function isReadTooEarly({ program }: Grounds, site: ConstantSite, { cause, time }: Constant): boolean {
  const { mishaps } = program.trace
  const { source } = site.scope
  if (mishaps.length === 0 || cause?.at.file !== source.path) return false
  const { line, column } = source.locate(site.start)
  return mishaps.some(
    ({ at, origin, error, conditional, time: then }) =>
      at.line === line &&
      at.column === column &&
      at.file === source.path &&
      origin.file === at.file &&
      error === 'NameError' &&
      !conditional &&
      then < time
  )
}

function placesFor(
  { program: { model } }: Grounds,
  { node, defines }: ConstantSite,
  lexical: Lexical,
  scope: RModule | undefined
): ConstantPlace[] {
  if (node.scope && !scope) return []
  // An assignment, a `class` and a `module` look in one module only.
  if (defines)
    return [scope ? { module: scope, stage: 'ancestor' } : { module: constantScope(lexical), stage: 'lexical' }]
  return scope ? scopedPlaces(model, scope) : lexicalPlaces(model, lexical)
}
