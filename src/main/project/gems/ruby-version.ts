import type { Lockfile } from './lockfile'

type Read = (name: string) => string | undefined

const VERSION = '(?:ruby-)?(\\d+\\.\\d+(?:\\.\\d+)?)'
const MISE = new RegExp(`^ruby *= *(?:\\[ *|\\{ *version *= *)?["']${VERSION}`, 'm')
const GEMFILE = new RegExp(`^ruby[ (]+["'](?:(?:~>|=) *)?${VERSION}`, 'm')

/** The files that name a project's Ruby, the strongest first. */
export const VERSION_FILES: Readonly<Record<string, RegExp>> = {
  '.ruby-version': new RegExp(`^[ \\t]*${VERSION}`, 'm'),
  '.tool-versions': new RegExp(`^ruby[ \\t]+${VERSION}`, 'm'),
  'mise.toml': MISE,
  '.mise.toml': MISE,
  Gemfile: GEMFILE,
  'gems.rb': GEMFILE
}

export function wantedRubyVersion(read: Read, lockfile: Lockfile | undefined): string | undefined {
  for (const [name, pattern] of Object.entries(VERSION_FILES)) {
    const version = pattern.exec(read(name) ?? '')?.[1]
    // A Gemfile may give a range, of which the lockfile has the member that was used.
    if (version) return (pattern === GEMFILE && lockfile?.rubyVersion) || version
  }
  return lockfile?.rubyVersion
}
