import type { Gem } from '../../../core/workspace'
import { gemHomes, indexSpecs } from './gem-homes'
import type { GemHome, GemSearch, InstalledSpec } from './gem-homes'
import type { Dependency } from './gemspec'
import { installedCopy, sourceCopy } from './installed-gem'
import type { GemCopy } from './installed-gem'
import type { LockedGem } from './lockfile'
import { byCloseness, compareVersions, satisfies } from './versions'

interface Match {
  readonly status: Gem['status']
  readonly installedVersion?: string
  readonly copy?: GemCopy
}

/** Matches the gems that a project names with those on the machine. */
export class GemResolver {
  private readonly homes: readonly GemHome[]
  private readonly specs: ReadonlyMap<string, readonly InstalledSpec[]>

  constructor(private readonly search: GemSearch) {
    this.homes = gemHomes(search)
    this.specs = indexSpecs(this.homes)
  }

  locked({ name, version, source, precompiled, dependencies }: LockedGem): Gem {
    const copy = sourceCopy(name, source, this.search, this.homes)
    const isLocked = (installed: string): boolean =>
      source.kind === 'registry' && compareVersions(installed, version) === 0
    const match: Match = copy
      ? { status: 'installed', installedVersion: version, copy }
      : this.installed(name, version, isLocked)
    const gem = toGem(name, version, match)
    return { ...gem, dependencies, native: gem.native || precompiled }
  }

  /** Without a lockfile: the newest installed version that each first requirement allows, and what those depend on. */
  unlocked(dependencies: readonly Dependency[]): Gem[] {
    const gems = new Map<string, Gem>()
    const queue = [...dependencies]
    for (const { name, requirements, path } of queue) {
      if (gems.has(name)) continue
      const copy = path === undefined ? undefined : sourceCopy(name, { kind: 'path', remote: path }, this.search, [])
      const allowed = (version: string): boolean => requirements.every((each) => satisfies(version, each))
      const match: Match = copy ? { status: 'installed', copy } : this.installed(name, undefined, allowed)
      gems.set(name, toGem(name, requirements.join(', ') || undefined, match))
      queue.push(...runtimeDependencies(match.copy))
    }
    return [...gems.values()]
  }

  private installed(name: string, near: string | undefined, fits: (version: string) => boolean): Match {
    const specs = byCloseness(this.specs.get(name) ?? [], near)
    for (const spec of [...specs.filter(({ version }) => fits(version)), ...specs]) {
      const copy = installedCopy(spec, this.search.loadPath)
      if (copy) return { status: fits(spec.version) ? 'installed' : 'stand-in', installedVersion: spec.version, copy }
    }
    return { status: 'missing' }
  }
}

function runtimeDependencies(copy: GemCopy | undefined): Dependency[] {
  return copy?.dependencies.filter((dependency) => !dependency.development) ?? []
}

function toGem(name: string, version: string | undefined, { status, installedVersion, copy }: Match): Gem {
  return {
    name,
    version,
    status,
    installedVersion,
    root: copy?.root,
    requirePaths: copy?.requirePaths ?? [],
    dependencies: runtimeDependencies(copy).map((dependency) => dependency.name),
    native: copy?.native ?? false
  }
}
