import { HOLE, sketchedString, sketchOf } from '../../interpreter/doubt/sketches'
import { directoryOf } from '../../interpreter/require/paths'
import type { Override, Runtime } from '../../interpreter/runtime'
import { maybeWord } from '../../interpreter/state/builtin'
import { describeRaised } from '../../interpreter/state/exceptions'
import { RModule } from '../../model/module'
import { RHash, RString, UNKNOWN, type Value } from '../../model/values'
import { guarded, override } from '../framework'

/** ViewComponent's initializer of that name defines methods. */
const WARMS_CACHES = /(?<!view_component)\.(eager_load_actions|check_schema_cache_dump|define_attribute_methods)$/

const nothing: Override = () => null
const unknown: Override = () => UNKNOWN

/** A step that fails here may well have failed for want of a secret or a server, so the boot goes on. */
function apart(rt: Runtime, what: string): Override {
  return (_self, _args, _block, original) => {
    let value: Value = UNKNOWN
    const raised = guarded(rt, () => (value = original()))
    if (raised)
      rt.note('raised', `${describeRaised(rt, raised)} is raised here, so the rest of ${what} does not run`, raised.at)
    return value
  }
}

function pathname(rt: Runtime, path: string): Value {
  return rt.send(rt.constant('Pathname') ?? UNKNOWN, 'new', [new RString(path)])
}

/** Rails climbs to the folder that holds `flag`. An engine that was unpacked without one has no files of its own. */
function engineRoot(rt: Runtime, flag: string | undefined, from: string | undefined): Value {
  if (flag === undefined || from === undefined) return UNKNOWN
  for (let folder = from; folder !== directoryOf(folder); folder = directoryOf(folder)) {
    if (rt.workspace.files.kind(`${folder}/${flag}`)) return pathname(rt, folder)
  }
  return pathname(rt, from)
}

/** YAML whose ERB only fills in values, mostly from the environment: the rest of it is known. */
function parseWithHoles(rt: Runtime, template: string, args: Value[]): Value | undefined {
  const text = template.replace(/(?<=: .*)<%=.*?%>/g, HOLE).replace(/^ *#.*/gm, '')
  if (!text.includes(HOLE) || text.includes('<%')) return undefined
  const data = rt.send(rt.constant('YAML') ?? UNKNOWN, 'unsafe_load', [sketchedString(text), ...args])
  return data instanceof RHash ? data : undefined
}

function hasCredentials({ workspace: { files, root, settings } }: Runtime): boolean {
  return ['credentials', `credentials/${settings.environment}`].some((name) =>
    files.kind(`${root}/config/${name}.yml.enc`)
  )
}

/** With no file, every secret is nil. */
function emptyCredentials(rt: Runtime): Value {
  return rt.send(rt.constant('ActiveSupport::OrderedOptions') ?? UNKNOWN, 'new')
}

export function prepareBoot(rt: Runtime): void {
  const secret: Override = () => rt.unknown('String')
  override(rt, {
    'Rails::Initializable::Initializer#run': (self, ...rest) =>
      WARMS_CACHES.test(maybeWord(rt.getIvar(self, '@name')) ?? '') ? null : apart(rt, 'an initializer')(self, ...rest),
    'ActiveSupport::LazyLoadHooks#execute_hook': apart(rt, 'an `on_load` block'),
    'Rails::Application.find_root': () => pathname(rt, rt.workspace.root),
    'Rails::Engine.find_root_with_flag': (_, [flag, from]) => engineRoot(rt, maybeWord(flag), maybeWord(from)),
    'Rails::Application#secret_key_base': secret,
    'Rails::Application::Configuration#secret_key_base': secret,
    'Rails::Application#encrypted': unknown,
    'ActiveSupport::ConfigurationFile#parse': (self, args, _block, original) =>
      parseWithHoles(rt, sketchOf(rt.getIvar(self, '@content')), args) ?? original(),
    'Rails::Application#credentials': () => (hasCredentials(rt) ? UNKNOWN : emptyCredentials(rt)),
    // None of these changes a class, and each reads or builds a great deal.
    'AbstractController::Base.eager_load!': nothing,
    'I18n::Backend::Base#load_translations eager_load!': nothing,
    'I18n::Backend::Simple::Implementation#init_translations eager_load!': nothing,
    'I18n::Base#translate translate! localize available_locales locale_available? exists?': unknown,
    'I18n::Base#enforce_available_locales!': nothing,
    'TZInfo::DataSource.get': unknown,
    'ActiveSupport::TimeZone.find_tzinfo all': unknown,
    'ActiveSupport::FileUpdateChecker#max_mtime': nothing,
    'ActiveSupport::FileUpdateChecker#updated?': () => false,
    'ActiveSupport::Deprecation::Reporting#warn': nothing
  })
}

/** What the first request would load and draw, where the boot leaves it for later. */
export function finishBoot(rt: Runtime): void {
  const railsModule = rt.model.moduleAt('Rails')
  if (!railsModule || !rt.model.moduleAt('Rails::Application')) return
  guarded(rt, () => {
    const application = rt.send(railsModule, 'application')
    if (rt.respondsTo(application, 'reload_routes_unless_loaded')) rt.send(application, 'reload_routes_unless_loaded')
  })
  // The order in which the application's classes load decides that of the frameworks' `on_load` blocks.
  guarded(rt, () => rt.send(rt.send(railsModule, 'application'), 'eager_load!'))
  for (const path of ['ActiveRecord::Base', 'ActionController::Base', 'ActionView::Base']) {
    guarded(rt, () => rt.constant(path) instanceof RModule)
  }
}
