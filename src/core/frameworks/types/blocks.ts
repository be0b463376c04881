import type { Model } from '../../model/model'
import type { RModule } from '../../model/module'
import { relationOf } from './records'
import { attachedModule, isKindOf, type Shape } from './shapes'

interface Rule {
  /** Modules of which the class that calls the macro has one among its ancestors. */
  readonly within: readonly string[]
  readonly macros: RegExp
  readonly self: (model: Model, klass: RModule) => Shape | undefined
}

const instance = (_: Model, instanceOf: RModule): Shape => ({ instanceOf })

const RULES: readonly Rule[] = [
  { within: ['ActiveRecord::Base'], macros: /^(scope|default_scope)$/, self: relationOf },
  {
    within: ['ActiveSupport::Callbacks', 'ActiveRecord::Base', 'ActionController::Base', 'ActionMailer::Base'],
    macros: /^((prepend_|append_)?(before|after|around)_\w+|validates?(_\w+)?|set_callback|rescue_from|layout)$/,
    self: instance
  },
  {
    within: ['RSpec::Core::ExampleGroup'],
    macros:
      /^([fx]?(it|specify|example|scenario)|its|before|after|around|prepend_before|append_after|let!?|subject!?)$/,
    self: instance
  },
  {
    within: ['Minitest::Runnable', 'ActiveSupport::TestCase', 'Test::Unit::TestCase'],
    macros: /^(test|it|specify|setup|teardown|before|after|let|subject)$/,
    self: instance
  }
]

/** `self` in a block that a framework keeps, to run it with `instance_exec` when its time comes. */
export function blockSelf(model: Model, start: RModule, macro: string): Shape | undefined {
  const klass = attachedModule(start)
  const applies = ({ within, macros }: Rule): boolean =>
    !!klass && macros.test(macro) && within.some((path) => isKindOf(model, klass, path))
  return klass && RULES.find(applies)?.self(model, klass)
}
