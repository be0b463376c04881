import { nestingOf, type Lexical } from './frame'
import type { Model } from './model'
import type { RModule } from './module'

export interface ConstantPlace {
  readonly module: RModule
  readonly stage: 'lexical' | 'ancestor' | 'object'
}

function ancestorPlaces(module: RModule, stage: ConstantPlace['stage']): ConstantPlace[] {
  return module.ancestors.map((ancestor) => ({ module: ancestor.module, stage }))
}

/** The innermost class or module that constants see; `Object` at the top level. */
export function constantScope(lexical: Lexical): RModule {
  let level = lexical
  while (level.byEval && level.parent) level = level.parent
  return level.module
}

/**
 * Where Ruby looks for a bare constant, in order: the lexical scopes, the innermost one's ancestors, then `Object`.
 * So `class << self` does not see the constants that the class inherits.
 */
export function lexicalPlaces(model: Model, lexical: Lexical): ConstantPlace[] {
  const scope = constantScope(lexical)
  return [
    ...nestingOf(lexical).map((module) => ({ module, stage: 'lexical' as const })),
    ...ancestorPlaces(scope, 'ancestor'),
    ...(scope.isClass ? [] : ancestorPlaces(model.core.Object, 'object'))
  ]
}

/** Where Ruby looks for `Scope::Name`: the ancestors, but not `Object`. */
export function scopedPlaces(model: Model, scope: RModule): ConstantPlace[] {
  const { Object } = model.core
  return ancestorPlaces(scope, 'ancestor').filter(({ module }) => scope === Object || module !== Object)
}
