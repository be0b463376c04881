import { lexicalOf, type Refinements } from '../../../model/frame'
import { RModule } from '../../../model/module'
import { optionsOf, type Value } from '../../../model/values'
import { callHook, forkOver } from '../../calls/dispatch'
import { callProc } from '../../calls/invoke'
import { defineMethod } from '../../define/methods'
import { born, mixIn, moduleOrPlaceholder } from '../../define/modules'
import { singletonClassOf } from '../../evaluate/definitions'
import type { Runtime } from '../../runtime'
import { cannotTell, isAnything, isModule, methods, moduleOf, type Call } from '../../state/builtin'
import { failIfAwaited } from '../../state/exceptions'
import { COPIES_PER_FUEL } from '../../state/limits'

/** Ruby takes the modules from last to first: each does the work itself, and is then told. */
function mixEach(rt: Runtime, host: Value, modules: readonly Value[], work: string, hook: string): Value {
  if (modules.some((given) => given instanceof RModule && given.isClass && !given.placeholder)) {
    failIfAwaited(rt, 'TypeError', 'wrong argument type Class (expected module)')
  }
  for (const given of [...modules].reverse()) {
    forkOver(rt, optionsOf(given), (option) => {
      const module = moduleOrPlaceholder(rt, option, 'module')
      if (!module || module.isClass) return null
      // Each link of the module's chain is compared with the host's chain, and keeps the mixins that led to it.
      const links = module.ancestors.length
      rt.limits.spend(links * (links + (host instanceof RModule ? host.ancestors.length : 0) / COPIES_PER_FUEL))
      rt.send(module, work, [host])
      callHook(rt, module, hook, host)
      return null
    })
  }
  return host
}

function withRefinementsOf(active: Refinements | undefined, holder: RModule): Refinements {
  const refinements = new Map(active)
  for (const { module } of [...holder.ancestors].reverse()) {
    for (const [target, refinement] of module.refinements ?? []) {
      const others = refinements.get(target) ?? []
      if (!others.includes(refinement)) refinements.set(target, [refinement, ...others])
    }
  }
  return refinements
}

/** The scope is replaced, not changed, so that methods defined above the `using` do not see it. */
function using(self: Value, [holder]: Value[], { frame }: Call): Value {
  frame.lexical = { ...frame.lexical, refinements: withRefinementsOf(frame.lexical.refinements, moduleOf(holder)) }
  return self
}

/** The blocks of one module's refinements all see each other, even those that come later. */
function refinementsWithin(): Map<RModule, Map<RModule, readonly RModule[]>> {
  return new Map()
}

function refine(holder: RModule, [given]: Value[], { rt, block, frame }: Call): Value {
  const target = given instanceof RModule ? given : (moduleOrPlaceholder(rt, given ?? null, 'class') ?? cannotTell())
  let refinement = holder.refinements?.get(target)
  if (!refinement) {
    refinement = born(rt, rt.model.newModule(rt.model.moduleAt('Refinement'), 'refinement'))
    refinement.refines = { target, holder }
    ;(holder.refinements ??= new Map()).set(target, refinement)
  }
  const at = rt.here()
  if (at) refinement.openings.push(at)
  const shared = rt.state(refinementsWithin).get(holder) ?? new Map()
  rt.state(refinementsWithin).set(holder, shared)
  for (const [refined, active] of withRefinementsOf(frame.lexical.refinements, holder)) shared.set(refined, active)
  const module = refinement
  if (block)
    callProc(rt, block, [], undefined, {
      self: module,
      lexical: (outer) => ({ ...lexicalOf(module, outer, true), refinements: shared })
    })
  return module
}

export const mixinBuiltins = {
  ...methods('Module#', isModule, {
    include: (self, args, { rt }) => mixEach(rt, self, args, 'append_features', 'included'),
    prepend: (self, args, { rt }) => mixEach(rt, self, args, 'prepend_features', 'prepended'),
    append_features: (self, [host], { rt }) => (mixIn(rt, 'include', moduleOf(host), self), self),
    prepend_features: (self, [host], { rt }) => (mixIn(rt, 'prepend', moduleOf(host), self), self),
    extend_object: (self, [object = null], { rt }) => {
      mixIn(rt, 'include', singletonClassOf(rt, object) ?? cannotTell(), self)
      return object
    },
    'included prepended extended': () => null,
    refine,
    using
  }),
  ...methods('Refinement#', isModule, {
    import_methods: (self, args, { rt, frame }) => {
      const { refinements } = frame.lexical
      for (const module of args) rt.model.consult(moduleOf(module))
      for (const { name, body, visibility } of args.flatMap((module) => [...moduleOf(module).methods.values()])) {
        // The copies see the refinements of the block that imports them.
        const copy = body?.kind === 'def' ? { ...body, lexical: { ...body.lexical, refinements } } : body
        if (copy) defineMethod(rt, self, name, { body: copy, visibility })
      }
      return self
    }
  }),
  ...methods('Kernel#', isAnything, {
    extend: (self, args, { rt }) => mixEach(rt, self, args, 'extend_object', 'extended')
  }),
  ...methods('main.', isAnything, {
    include: (_, args, { rt }) => mixEach(rt, rt.model.core.Object, args, 'append_features', 'included'),
    using
  })
}
