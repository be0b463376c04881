import { basename, dirname } from 'node:path'
import { absolute } from '../files/paths'
import { childrenOf, dataHome, pathList } from './machine'
import type { Machine } from './machine'

/** A folder that Ruby may be installed in, as `./configure --prefix` names it. */
export interface Prefix {
  readonly folder: string
  /** Where the tool keeps gems, besides `lib/ruby/gems/ABI`. An ABI version is such as `3.1.0`. */
  readonly gemHomes?: (abi: string) => string[]
}

/** `gemset` is that of the project's `.ruby-gemset`. */
type Layout = (machine: Machine, gemset: string | undefined) => Prefix[]

const rubiesIn = (...folders: string[]): Prefix[] =>
  folders.flatMap((parent) => childrenOf(parent)).map((folder) => ({ folder }))

/** Where each tool installs Rubies. Of two with one version, the earlier here is used. */
export const LAYOUTS: Readonly<Record<string, Layout>> = {
  rbenv: ({ env, home }) => rubiesIn(absolute(env.RBENV_ROOT || absolute(home, '.rbenv'), 'versions')),

  asdf: ({ env, home }) => rubiesIn(absolute(env.ASDF_DATA_DIR || absolute(home, '.asdf'), 'installs/ruby')),

  mise: (machine) => {
    const data = machine.env.MISE_DATA_DIR || absolute(dataHome(machine), 'mise')
    return rubiesIn(absolute(machine.env.MISE_INSTALLS_DIR || absolute(data, 'installs'), 'ruby'))
  },

  rvm: ({ env, home, systemRoot }, gemset) =>
    [...pathList(env.rvm_path), absolute(home, '.rvm'), absolute(systemRoot, 'usr/local/rvm')].flatMap((rvm) =>
      childrenOf(absolute(rvm, 'rubies')).map((folder) => {
        const gems = absolute(rvm, 'gems', basename(folder))
        const others = childrenOf(absolute(rvm, 'gems'), /@/).filter((set) => set.startsWith(`${gems}@`))
        return { folder, gemHomes: () => [gemset ? `${gems}@${gemset}` : gems, `${gems}@global`, gems, ...others] }
      })
    ),

  // Its gems are in ~/.gem/ruby/VERSION, which is searched with the user's gem folder.
  chruby: ({ home, systemRoot }) => rubiesIn(absolute(home, '.rubies'), absolute(systemRoot, 'opt/rubies')),

  homebrew: ({ env, systemRoot }) => {
    const usual = ['opt/homebrew', 'usr/local', 'home/linuxbrew/.linuxbrew'].map((path) => absolute(systemRoot, path))
    return [...pathList(env.HOMEBREW_PREFIX), ...usual].flatMap((brew) =>
      childrenOf(absolute(brew, 'opt'), /^ruby(@|$)/).map((folder) => ({
        folder,
        gemHomes: (abi) => [absolute(brew, 'lib/ruby/gems', abi)]
      }))
    )
  },

  // Built from source, as in the official container images.
  local: ({ systemRoot }) => [
    { folder: absolute(systemRoot, 'usr/local'), gemHomes: () => [absolute(systemRoot, 'usr/local/bundle')] }
  ],

  debian: ({ systemRoot }) => [
    {
      folder: absolute(systemRoot, 'usr'),
      gemHomes: (abi) => [
        absolute(systemRoot, 'var/lib/gems', abi),
        absolute(systemRoot, 'usr/local/lib/ruby/gems', abi),
        absolute(systemRoot, 'usr/share/rubygems-integration', abi),
        absolute(systemRoot, 'usr/share/rubygems-integration/all'),
        ...multiarchFolders(absolute(systemRoot, 'usr')).flatMap((lib) => [
          absolute(lib, 'ruby/gems', abi),
          absolute(lib, 'rubygems-integration', abi)
        ])
      ]
    }
  ],

  // Any other installer puts its bin folder on the PATH.
  path: ({ env, systemRoot }) =>
    pathList(env.PATH)
      .filter((bin) => basename(bin) === 'bin' && /ruby/i.test(bin) && systemRoot === '/')
      .map((bin) => ({ folder: dirname(bin) }))
}

/** Debian keeps compiled code in folders such as /usr/lib/x86_64-linux-gnu. */
export function multiarchFolders(prefix: string): string[] {
  return childrenOf(absolute(prefix, 'lib'), /^\w+-linux-\w+$/)
}
