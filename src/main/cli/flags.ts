import { InvalidArgumentError, Option } from 'commander'
import type { Command } from 'commander'
import type { OpenOptions } from '../project/options'

/** The flags that every command takes, as commander names them. */
export interface ProjectFlags {
  readonly include?: string[]
  readonly exclude?: string[]
  readonly env?: string
  readonly tests?: boolean
  readonly cache?: boolean
}

function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

function environmentName(value: string): string {
  if (!/^[\w-]+$/.test(value)) throw new InvalidArgumentError('It must be a word, such as development.')
  return value
}

export function addProjectFlags(command: Command): Command {
  return command
    .option('-I, --include <DIR>', 'add to the load path, before installed gems (repeatable)', collect)
    .option('--exclude <GLOB>', "leave matching files out of the project's own (repeatable)", collect)
    .addOption(new Option('--env <NAME>', 'the value of RAILS_ENV (default: production)').argParser(environmentName))
    .option('--tests', 'load tests, scripts and rake files too')
    .option('--no-cache', 'neither read nor write the cache')
}

/** Flags may stand both before and after a command's name. */
export function openOptions(...groups: ProjectFlags[]): OpenOptions {
  return {
    includePaths: groups.flatMap((flags) => flags.include ?? []),
    exclude: groups.flatMap((flags) => flags.exclude ?? []),
    environment: groups.flatMap((flags) => flags.env ?? []).at(-1),
    tests: groups.some((flags) => flags.tests),
    cache: groups.every((flags) => flags.cache !== false)
  }
}
