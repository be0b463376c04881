import type { Files, Gem, Note } from '../../../core/workspace'
import { child } from '../files/paths'
import { readBundlerConfig } from './bundler-config'
import { parseGemfile, parseGemspec } from './gemspec'
import type { Dependency } from './gemspec'
import { parseLockfile } from './lockfile'
import type { Lockfile } from './lockfile'
import type { Machine } from './machine'
import { GemResolver } from './resolve'
import { installedRubies } from './rubies'
import { wantedRubyVersion } from './ruby-version'
import { closeness } from './versions'

export interface Libraries {
  readonly gems: readonly Gem[]
  readonly standardLibrary: readonly string[]
  readonly rubyVersion: string | undefined
  readonly notes: readonly Note[]
}

export const LOCKFILES = ['gems.locked', 'Gemfile.lock']

/** These come with Ruby but are installed as gems, so outside a bundle they can be required like the rest of it. */
const BUNDLED_GEMS = (
  'abbrev base64 benchmark bigdecimal csv drb getoptlong logger matrix minitest mutex_m net-ftp net-imap net-pop ' +
  'net-smtp observer ostruct power_assert prime pstore racc rake rexml rinda rss test-unit'
).split(' ')

/** Finds the project's Ruby version, standard library and gems by reading files. It starts no program. */
export function findLibraries(root: string, files: Files, machine: Machine): Libraries {
  const read = (name: string): string | undefined => files.read(child(root, name))
  const notes: Note[] = []
  const lockfile = readLockfile(root, files, notes)
  const rubyVersion = wantedRubyVersion(read, lockfile)
  const rubies = installedRubies(machine, rubyVersion, /^[\w.-]+/.exec(read('.ruby-gemset') ?? '')?.[0])
  const ruby = rubies.find(({ loadPath }) => loadPath.length > 0)
  if (ruby && rubyVersion !== undefined && closeness(rubyVersion, ruby.version) < 2) {
    const message = `Ruby ${rubyVersion} is not installed: the standard library of Ruby ${ruby.version} stands in.`
    notes.push({ kind: 'missing', message })
  }
  const loadPath = ruby?.loadPath ?? []
  const config = readBundlerConfig(root, machine)
  const resolver = new GemResolver({ root, machine, config, rubies, rubyVersion, loadPath })
  const gems = lockfile?.gems.map((gem) => resolver.locked(gem)) ?? resolver.unlocked(declaredGems(root, files))
  const bundled = lockfile || !ruby ? [] : resolver.unlocked(BUNDLED_GEMS.map((name) => ({ name, requirements: [] })))
  return { gems, standardLibrary: [...loadPath, ...bundled.flatMap((gem) => gem.requirePaths)], rubyVersion, notes }
}

function readLockfile(root: string, files: Files, notes: Note[]): Lockfile | undefined {
  for (const name of LOCKFILES) {
    const file = child(root, name)
    const text = files.read(file)
    if (text === undefined) continue
    const lockfile = parseLockfile(text)
    if (lockfile.hasConflict) {
      notes.push({ kind: 'syntax', file, message: `${name} has merge markers: the first version of each gem is used.` })
    }
    if (lockfile.gems.length > 0 || /^DEPENDENCIES$/m.test(text)) return lockfile
    notes.push({ kind: 'syntax', file, message: `${name} was passed over: it lists no gems.` })
  }
  return undefined
}

function declaredGems(root: string, files: Files): Dependency[] {
  const read = (name: string): string => files.read(child(root, name)) ?? ''
  const gemspecs = files.list(root).filter((name) => name.endsWith('.gemspec'))
  const own = gemspecs.map((name) => parseGemspec(read(name)))
  const declared = [...own.flatMap((spec) => spec.dependencies), ...parseGemfile(read('gems.rb') || read('Gemfile'))]
  return declared.filter(({ name }) => !own.some((spec) => spec.name === name))
}
