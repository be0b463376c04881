/** The warnings about what a file does to the model. */
import { append } from '../../cached'
import { search, type MethodEntry } from '../../model/methods'
import type { RModule } from '../../model/module'
import type { Program } from '../../model/program'
import { resolve } from '../../model/resolve'
import type { Location } from '../../syntax/source'
import { atLine, say } from '../../text/sentence'
import { originOf } from '../cause'
import { firstStateOf, replacedBy } from '../clues/rivals'
import { ignoredMode } from '../clues/written'
import { inProject, superIn } from '../code'
import type { Grounds } from '../situation'
import { locationOf, method, subjectOf } from '../wording'
import type { Finding } from './finding'

const indexes = new WeakMap<Program, Map<string, MethodEntry[]>>()

/** The methods that a file's own lines define, each in its last state. */
export function definedIn(program: Program, file: string): readonly MethodEntry[] {
  let index = indexes.get(program)
  if (!index) {
    indexes.set(program, (index = new Map()))
    for (const module of program.model.modules) {
      for (const entry of module.methods.values()) {
        const at = entry.body && firstStateOf(entry).cause?.at
        if (!at || !inProject(program, at)) continue
        append(index, at.file, entry)
      }
    }
  }
  return index.get(file) ?? []
}

export function markOf(entry: MethodEntry): { at: Location; length: number } | undefined {
  const { body, copiedFrom, name } = entry
  if (body?.kind === 'def' && !copiedFrom && !body.source.origin) {
    return { at: body.source.locate(body.node.nameStart), length: [...name].length }
  }
  const at = firstStateOf(entry).cause?.at
  return at && { at, length: 1 }
}

/** The lookup of a method itself, which explains it although nothing calls it. */
function shown({ owner, name }: MethodEntry): Pick<Finding, 'resolution'> {
  return { resolution: resolve({ start: owner, name, access: 'any' }) }
}

export function ineffectiveVisibility({ program }: Grounds, file: string): Finding[] {
  return definedIn(program, file).flatMap((entry) => {
    const [ignored, mark] = [ignoredMode(program, entry), markOf(entry)]
    if (!ignored || !mark) return []
    const { mode, def } = ignored
    const remedy = mode.name === 'private' ? say`{private_class_method} or {class << self}` : say`{class << self}`
    const message = say`${method(program.model, entry)} is public: the ${mode.name} at ${def.source.locate(mode.start)} does not reach {def self.} methods. Use ${remedy}.`
    return { rule: 'ineffective-visibility', severity: 'warning', name: entry.name, message, ...mark, ...shown(entry) }
  })
}

function isForeign(program: Program, module: RModule): boolean {
  const subject = subjectOf(module)
  const [opening] = subject.openings
  return subject.builtin || (opening !== undefined && !inProject(program, opening))
}

/** The built-in or library method that an entry puts out of reach. */
function displaced(program: Program, entry: MethodEntry): MethodEntry | undefined {
  const { owner, name, body } = entry
  if (!isForeign(program, owner)) return undefined
  let first: MethodEntry | undefined = entry
  while (
    first &&
    inProject(program, originOf(program, firstStateOf(first).cause)) &&
    inProject(program, firstStateOf(first).cause?.at)
  ) {
    first = replacedBy(first)
  }
  if (first) return first
  const place = owner.ancestors.findIndex(({ module }) => module === owner)
  const inherited =
    owner.builtin && body && !superIn(body) ? search(owner.ancestors, name, place + 1)?.target : undefined
  return inherited?.body?.kind === 'builtin' && !inherited.cause && !owner.attached ? inherited : undefined
}

export function monkeyPatches({ program }: Grounds, file: string): Finding[] {
  return definedIn(program, file).flatMap((entry) => {
    const [old, mark] = [displaced(program, entry), markOf(entry)]
    if (!old || !mark) return []
    const at = locationOf(old)
    const message = say`This replaces ${at ? say`the library's` : say`the built-in`} ${method(program.model, old)}${atLine(at)} for the whole program.`
    return { rule: 'monkey-patch', severity: 'warning', name: entry.name, message, ...mark, ...shown(entry) }
  })
}

export function topLevelIncludes({ program, inference }: Grounds, file: string): Finding[] {
  const { model, trace } = program
  return inference
    .sitesOf(file)
    .calls.filter(({ name, form }) => name === 'include' && form === 'plain')
    .filter(({ node }) => trace.sites.get(node)?.lookups.some(({ start }) => start.attached === model.main))
    .map((site) => {
      const { source } = site.scope
      const modules = (site.node.args ?? []).map(({ start, end }) => source.text.slice(start, end)).join(', ')
      const message = say`An {include} at the top level puts ${modules} in {Object}, so every object gets its methods. {extend} would reach {main} alone.`
      const [at, length] = [source.locate(site.start), site.name.length]
      return { rule: 'top-level-include', severity: 'warning', name: site.name, message, at, length, site }
    })
}
