import { createApi } from '../../../core/api'
import type { Api, Update } from '../../../core/api'
import type { Parser } from '../../../core/syntax/parser'
import type { Workspace } from '../../../core/workspace'
import { MemoryFiles } from '../files/memory-files'

const ROOT = '/scratchpad'
const FILE = `${ROOT}/scratchpad.rb`

/** A project of one file that is never on disk, and sees nothing that is. */
export class Scratchpad {
  readonly workspace: Workspace
  readonly api: Api
  private readonly files = new MemoryFiles(new Map())

  constructor(text: string, parser: Parser) {
    this.write(text)
    this.workspace = {
      root: ROOT,
      projectFiles: [FILE],
      includePaths: [],
      gems: [],
      standardLibrary: [],
      rubyVersion: undefined,
      settings: { environment: 'production', entryPoints: [], silencedRules: [] },
      files: this.files,
      notes: []
    }
    this.api = createApi(this.workspace, parser, {})
  }

  setText(text: string): Promise<Update> {
    this.write(text)
    return this.api.update([FILE])
  }

  private write(text: string): void {
    // Half of a surrogate pair has no UTF-8 form, so no file could hold it.
    const whole = text.replace(/\p{Surrogate}/gu, '\uFFFD')
    this.files.texts.set(FILE, whole.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'))
  }
}
