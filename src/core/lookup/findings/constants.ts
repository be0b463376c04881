/** The findings about constants that are not there. */
import { append } from '../../cached'
import { underscored } from '../../frameworks/inflections'
import type { ConstantSite, Scope } from '../../inference'
import { constantScope } from '../../model/constants'
import type { Model } from '../../model/model'
import { RModule, type Constant } from '../../model/module'
import { nameOf } from '../../model/names'
import type { Program } from '../../model/program'
import { isUncertain } from '../../model/values'
import { isStandardConstant } from '../../ruby/features'
import type { Node } from '../../syntax/nodes'
import { atLine, say } from '../../text/sentence'
import { inProject } from '../code'
import { searchConstant, type ConstantSearch } from '../constants/search'
import type { Grounds } from '../situation'
import { nearMisses } from '../spelling'
import { scopeText } from '../wording'
import { didYouMean, type Finding } from './finding'
import { isGuarded } from './guards'
import { mentionsOf } from './mentions'
import { isPreparedAbove } from './run-time'
import { lacksCode } from './unseen'

const MOST_MEANT = 3

function isPath(scope: Node | 'root' | undefined): boolean {
  return typeof scope !== 'object' || (scope.kind === 'constant' && isPath(scope.scope))
}

/** Whether loading reached the constant, or the method or block that it is in. */
function canRun({ trace, loaded }: Program, site: ConstantSite): boolean {
  let scope: Scope = site.scope
  while (scope.node.kind === 'block' && scope.parent && !trace.closures.has(scope.node)) scope = scope.parent
  if (scope.node.kind === 'def') return trace.bodies.has(scope.node)
  const { path } = scope.source
  return (
    scope.node.kind === 'block' || trace.constants.has(site.node) || (path.endsWith('.erb') && !loaded.includes(path))
  )
}

/** Whether a file that nothing has required yet is named after it. */
function isInLibrary({ workspace, model }: Program, name: string): boolean {
  const { gems, standardLibrary, includePaths, files } = workspace
  const flat = (text: string): string => text.replace(/\.\w+$|[-_]/g, '').toLowerCase()
  const folders = [...gems.flatMap(({ requirePaths }) => requirePaths), ...standardLibrary, ...includePaths]
  return (
    isStandardConstant(model.rubyVersion, name) ||
    gems.some((gem) => [gem.name, ...gem.name.split('-')].some((part) => flat(part) === flat(name))) ||
    folders.some((folder) => files.list(folder).some((entry) => flat(entry) === flat(underscored(name))))
  )
}

const holderIndexes = new WeakMap<Model, Map<string, RModule[]>>()

/** The modules that have a constant of this name, none of which the lookup meets. */
function holdersOf({ model }: Program, name: string): RModule[] {
  let index = holderIndexes.get(model)
  if (!index) {
    holderIndexes.set(model, (index = new Map()))
    for (const module of model.modules) {
      for (const one of module.constants.keys()) append(index, one, module)
    }
  }
  return index.get(name) ?? []
}

function definitionsIn({ constants }: RModule, name: string): readonly unknown[] {
  const value = constants.get(name)?.value
  return value instanceof RModule && value.openings.length > 0 ? value.openings : [value]
}

/** `const_set`, `stub_const`, `autoload` and a file that did not load all have the name in their text. */
function mayBeSetLater(grounds: Grounds, name: string): boolean {
  const mentions = mentionsOf(grounds, name)
  const definitions = mentions.filter(
    ({ before, after }) => /\b(class|module)\s+[\w:]*$/.test(before) || /^\s*(\|\|)?=[^=~>]/.test(after)
  )
  const isQuoted = mentions.some(({ before }) => /(["'][\w:]*|[^:]:)$/.test(before))
  return (
    isQuoted ||
    definitions.length > holdersOf(grounds.program, name).flatMap((holder) => definitionsIn(holder, name)).length
  )
}

/** Whether a place may have constants that are not listed: it is missing, or it comes from a library. */
function isOpen(program: Program, module: RModule): boolean {
  return module.placeholder || (module.gaps.length > 0 && !inProject(program, module.openings[0]))
}

/** A file or a folder that was opened alone, or code that inherits from what is not there, is part of something larger. */
function isExcerpt({ workspace, model }: Program): boolean {
  return (
    /\/(lib|app)(\/|$)/.test(workspace.root.replace(/^\/(app|(var|usr|usr\/local)\/lib|usr\/src\/app)(?=\/|$)/, '')) ||
    model.modules.some(({ placeholder, cause }) => placeholder && cause?.at.file.startsWith(`${workspace.root}/`))
  )
}

function hasHook({ model }: Program, { scope, lexical }: ConstantSearch): boolean {
  const hook = model.find(model.singletonOf(scope ?? constantScope(lexical)), 'const_missing')
  // A library's hook on every module serves that library's own old names, or loads the project's files, as we have.
  return (
    !!hook &&
    hook.body.kind !== 'builtin' &&
    !(hook.entry.owner.builtin || model.core.Module.inherits(hook.entry.owner))
  )
}

/** A constant that is surely not there, with the names that may have been meant. */
interface Absence {
  readonly severity: Finding['severity']
  readonly meant: readonly string[]
}

const wholePrograms = new WeakMap<Program, boolean>()

function isWhole(program: Program, places: readonly RModule[]): boolean {
  const whole = wholePrograms.get(program) ?? (!lacksCode(program) && !isExcerpt(program))
  wholePrograms.set(program, whole)
  return whole && !places.some((module) => isOpen(program, module))
}

function isOwn(program: Program, { cause, autoload }: Constant): boolean {
  return inProject(program, cause?.at) || !!autoload?.startsWith(`${program.workspace.root}/`)
}

/** Where code is missing, an absence counts only if the project shows what was meant. */
function absenceOf(grounds: Grounds, { name, node, scope }: ConstantSite, search: ConstantSearch): Absence | undefined {
  const { program } = grounds
  const places = search.places.map(({ module }) => module)
  const whole = isWhole(program, places)
  const holders = holdersOf(program, name)
  const pathIn = (holder: RModule): string =>
    `${holder === program.model.core.Object ? '' : scopeText(program.model, holder)}::${name}`
  // `class A::B` does not open `A`.
  const inner = search.scope ? undefined : constantScope(search.lexical).name
  const outer = holders.find((holder) => inner?.startsWith(`${holder.name}::`))
  if (outer) return { severity: whole ? 'error' : 'warning', meant: [pathIn(outer)] }

  const visible = places.flatMap(({ constants }) => [...constants])
  const known = visible.flatMap(([other, constant]) => (whole || isOwn(program, constant) ? [other] : []))
  // A slip keeps its first letter. Where code is missing it is also made once, since the name may be that code's.
  const near = holders.length > 0 ? [] : nearMisses(name, known).filter((meant) => meant[0] === name[0])
  if (near.length > 0 && (whole || mentionsOf(grounds, name).length === 1)) return { severity: 'error', meant: near }
  // A library's methods may count on a gem that its user brings.
  if (scope.source.path.slice(program.workspace.root.length).includes('/lib/') && !program.trace.constants.has(node))
    return undefined
  // A library adds to its namespace as its files are required.
  const inLibrary = [search.scope ?? [], ...holders].flat().some(({ openings }) => !inProject(program, openings[0]))
  return whole && !inLibrary ? { severity: 'error', meant: holders.slice(0, MOST_MEANT).map(pathIn) } : undefined
}

export function constantFinding(grounds: Grounds, site: ConstantSite): Finding | undefined {
  const { program, inference } = grounds
  const { name, node } = site
  const seen = program.trace.constants.get(node)
  const wasFound = seen !== undefined && !isUncertain(seen) && !(seen instanceof RModule && seen.placeholder)
  if (site.defines || wasFound || !isPath(node.scope) || !canRun(program, site)) return undefined
  const search = searchConstant(grounds, site)
  const { scope, hit, places } = search
  if (hit || places.length === 0 || scope?.placeholder || hasHook(program, search)) return undefined
  const at = site.scope.source.locate(site.start)
  const finding = { rule: 'undefined-constant', name, at, length: [...name].length, site } as const
  if (search.late) {
    if (lacksCode(program) || isGuarded(inference.enclosing(site), name)) return undefined
    const message = say`There is no constant ${name} yet: it is defined${atLine(search.late.cause?.at)}.`
    return isInLibrary(program, name) ? undefined : { ...finding, severity: 'error', message }
  }
  const absence = absenceOf(grounds, site, search)
  if (!absence || isGuarded(inference.enclosing(site), name) || isPreparedAbove(site)) return undefined
  if (mayBeSetLater(grounds, name)) return undefined
  if ((!scope || scope === program.model.core.Object) && isInLibrary(program, name)) return undefined

  const where = scope ? say`in ${nameOf(program.model, scope)}` : say`here`
  const message = say`There is no constant ${name} ${where}.${didYouMean(absence.meant)}`
  return { ...finding, severity: absence.severity, message }
}
