import { createApi } from '../../../core/api'
import type { Api } from '../../../core/api'
import type { Parser } from '../../../core/syntax/parser'
import type { Progress } from '../../../core/workspace'
import { basesOf } from '../base/lazy'
import { CachedApi } from '../cache/cached-api'
import { ModelCache } from '../cache/model-cache'
import type { OpenOptions } from '../options'
import { openWorkspace, type DiskWorkspace } from '../workspace'
import { collectGarbage } from './memory'

/** A project as it is at one moment, for one command. */
export interface CommandProject {
  readonly workspace: DiskWorkspace
  readonly api: Pick<Api, 'ask' | 'loaded'>
}

export function openForCommand(
  path: string,
  options: OpenOptions,
  parser: Parser,
  onProgress: (progress: Progress) => void
): CommandProject {
  const workspace = openWorkspace(path, options)
  const apiOptions = {
    tests: options.tests,
    modelOnly: options.modelOnly,
    isOneOff: true,
    collectGarbage,
    onProgress,
    bases: basesOf(path, options, true)
  }
  const cache = ModelCache.of(path, options, workspace)
  return {
    workspace,
    api: cache ? new CachedApi(workspace, parser, apiOptions, cache) : createApi(workspace, parser, apiOptions)
  }
}
