/** Sets the tests up as their runners would. */
import type { Runtime } from '../../interpreter/runtime'
import { RString } from '../../model/values'
import type { Workspace } from '../../workspace'
import { canRequire, guarded, override, type Framework } from '../framework'
import { declarePlaceholder } from '../stand-in'
import { rspecOptions } from './options'
import { standInForRSpec } from './rspec'

/**
 * Tests boot a Rails application in `test`, which also brings the Gemfile's test group. They refuse `production`.
 * Those of a library that is kept in `lib/` or `vendor/` are not the application's.
 */
export function asTested(workspace: Workspace): Workspace {
  const { root, projectFiles, settings } = workspace
  const isApplication = projectFiles.includes(`${root}/config/environment.rb`)
  const hasTests = projectFiles.some((file) => /^\/(?!(lib|vendor)\/).*_(test|spec)\.rb$/.test(file.slice(root.length)))
  return isApplication && hasTests && settings.environment === 'production'
    ? { ...workspace, settings: { ...settings, environment: 'test' } }
    : workspace
}

function requireApart(rt: Runtime, feature: string): void {
  guarded(rt, () => rt.send(rt.model.main, 'require', [new RString(feature)]))
}

/** The `rspec` command loads RSpec before any spec, so specs do not require it themselves. */
function startRSpec(rt: Runtime): void {
  if (!canRequire(rt, 'rspec/core')) return standInForRSpec(rt)
  requireApart(rt, 'rspec/core')
  const rspec = rt.model.moduleAt('RSpec')
  if (rspec) guarded(rt, () => rt.send(rspec, 'configuration'))
}

export const tests: Framework = {
  prepare(rt) {
    override(rt, {
      // One statement holds a whole file of specs, so each group gets fuel of its own, and fails alone.
      'RSpec::Core::ExampleGroup.subclass': (_self, _args, _block, original) => {
        let group: ReturnType<typeof original> = null
        guarded(rt, () => (group = original()))
        return group
      },
      // A script may start the runner, which would run every test.
      'RSpec::Core::Runner.run invoke autorun': () => null,
      'Minitest.run': () => null,
      // These ask the database whether it needs migrating.
      'ActiveRecord::Migration.maintain_test_schema! check_all_pending! check_pending!': () => null
    })
  },
  beforeTests(rt, files) {
    if (rt.workspace.gems.some(({ name, status }) => name.startsWith('factory_bot') && status === 'missing')) {
      declarePlaceholder(rt, 'FactoryBot::Syntax::Methods')
    }
    // Inference names this class, which only a request would load.
    if (rt.model.moduleAt('ActionDispatch')) guarded(rt, () => rt.constant('ActionDispatch::TestResponse'))
    const specs = files.filter((file) => file.endsWith('_spec.rb'))
    if (specs.length === 0) return
    const { folders, features } = rspecOptions(rt.workspace, specs)
    rt.loader.path.append(folders)
    startRSpec(rt)
    for (const feature of features) requireApart(rt, feature)
  }
}
