import type { Summary } from '../../../core/api'
import { digestOf, stillHolds } from '../files/trace'
import type { Observation } from '../files/trace'
import { describeWorkspace } from '../workspace'
import type { DiskWorkspace } from '../workspace'
import type { CacheFolder } from './folder'

export interface CachedModel {
  /** It is kept beside the snapshot because working it out would read every module. */
  readonly summary: Summary
  readonly snapshot: Uint8Array
}

interface Header {
  readonly observations: readonly Observation[]
  readonly summary: Summary
}

/** One project's model on disk. It holds for one build of ours, one workspace, and all that loading read. */
export class ModelCache {
  private readonly key: string

  /** A project that is opened in the same way has the same `name`, and so replaces its own stale entry. */
  constructor(
    private readonly folder: CacheFolder,
    private readonly name: string,
    private readonly workspace: DiskWorkspace,
    build: string
  ) {
    this.key = digestOf(JSON.stringify([build, name, describeWorkspace(workspace), workspace.notes]))
  }

  read(): CachedModel | undefined {
    const bytes = this.folder.read(this.name)
    if (bytes?.toString('latin1', 0, this.key.length) !== this.key) return undefined
    const end = bytes.indexOf('\n')
    const { observations, summary }: Header = JSON.parse(bytes.toString('utf8', this.key.length, end))
    return observations.every(stillHolds) ? { summary, snapshot: bytes.subarray(aligned(end + 1)) } : undefined
  }

  write({ summary, snapshot }: CachedModel): void {
    const header: Header = { observations: this.workspace.files.trace.observations, summary }
    const text = Buffer.from(`${this.key}${JSON.stringify(header)}\n`)
    this.folder.write(this.name, Buffer.concat([text, Buffer.alloc(aligned(text.length) - text.length), snapshot]))
  }
}

function aligned(offset: number): number {
  return Math.ceil(offset / 4) * 4
}
