import { firstEntry, follow, ownEntries, type Visibility } from '../../../model/methods'
import { RModule, type Ancestor, type GapNames } from '../../../model/module'
import { RArray, RObject, RSymbol, UNKNOWN, type Value } from '../../../model/values'
import { isCertain } from '../../doubt/conditional'
import { truth } from '../../doubt/unknowns'
import type { Runtime } from '../../runtime'
import { cannotTell, isAnything, isModule, methods, symbols, wordOf, type Builtin } from '../../state/builtin'
import { Unlisted } from '../values/contents'

const VISIBLE: readonly Visibility[] = ['public', 'protected']

/** The first entry of each name decides, so that an undefinition hides what lies behind it. */
function namesIn(rt: Runtime, modules: readonly RModule[], wanted: readonly Visibility[]): RArray {
  const seen = new Set<string>()
  const names = new RArray()
  for (const module of modules) {
    rt.model.consult(module)
    for (const { name, kind, visibility } of module.methods.values()) {
      if (kind === 'removed' || seen.size === seen.add(name).size) continue
      if (kind !== 'undefined' && wanted.includes(visibility)) names.items.push(RSymbol.of(name))
    }
  }
  const gaps = modules.flatMap<GapNames>((module) => (module.placeholder ? [{}] : module.gaps))
  names.open = gaps.length > 0
  if (names.open) names.native = new Unlisted(gaps)
  return names
}

function modulesOf(chain: readonly Ancestor[]): RModule[] {
  return chain.map(({ module }) => module)
}

const instanceMethods =
  (...wanted: Visibility[]): Builtin<RModule> =>
  (self, [inherited = true], { rt }) =>
    namesIn(rt, truth(inherited) === false ? [self] : modulesOf(self.ancestors), wanted)

const objectMethods =
  (...wanted: Visibility[]): Builtin =>
  (self, [all = true], { rt }) => {
    const chain = (rt.model.startOf(self) ?? cannotTell()).ancestors
    const klass = rt.model.classOf(self)
    const end = truth(all) === false ? chain.findIndex(({ module }) => module === klass) + 1 : chain.length
    return namesIn(rt, modulesOf(chain.slice(0, end)), wanted)
  }

function singletonMethods(rt: Runtime, self: Value, all: boolean): RArray {
  const singleton =
    self instanceof RModule ? rt.model.singletonOf(self) : self instanceof RObject ? self.singleton : undefined
  if (!singleton) return symbols([])
  return namesIn(rt, all ? modulesOf(singleton.ancestors.filter(({ host }) => host.attached)) : [singleton], VISIBLE)
}

const isDefinedAs =
  (...wanted: Visibility[]): Builtin<RModule> =>
  (self, [given, inherited = true], { rt }) => {
    rt.model.consultFrom(self, wordOf(given))
    const chain = truth(inherited) === false ? self.ancestors.filter(({ module }) => module === self) : self.ancestors
    const first = chain === self.ancestors ? undefined : firstEntry(chain, wordOf(given))
    const found = first
      ? follow(
          self.ancestors,
          first.entry,
          self.ancestors.findIndex(({ module }) => module === self)
        )
      : chain === self.ancestors
        ? rt.model.find(self, wordOf(given))
        : undefined
    if (found) return wanted.includes(found.entry.visibility) && (isCertain(rt, found) || UNKNOWN)
    return chain.some(({ module }) => module.placeholder) ? UNKNOWN : false
  }

export const listingBuiltins = {
  ...methods('Module#', isModule, {
    instance_methods: instanceMethods(...VISIBLE),
    public_instance_methods: instanceMethods('public'),
    protected_instance_methods: instanceMethods('protected'),
    private_instance_methods: instanceMethods('private'),
    undefined_instance_methods: (self) =>
      symbols(ownEntries(self).flatMap(({ kind, name }) => (kind === 'undefined' ? [name] : []))),
    'method_defined?': isDefinedAs(...VISIBLE),
    'public_method_defined?': isDefinedAs('public'),
    'protected_method_defined?': isDefinedAs('protected'),
    'private_method_defined?': isDefinedAs('private')
  }),
  ...methods('Kernel#', isAnything, {
    methods: (self, args, call) =>
      args[0] === false ? singletonMethods(call.rt, self, false) : objectMethods(...VISIBLE)(self, [], call),
    public_methods: objectMethods('public'),
    protected_methods: objectMethods('protected'),
    private_methods: objectMethods('private'),
    singleton_methods: (self, [all = true], { rt }) => singletonMethods(rt, self, truth(all) ?? true)
  })
}
