import { DiagnosticSeverity, type Connection, type Diagnostic, type Range } from 'vscode-languageserver'
import type { Finding } from '../../core/api'
import type { Folder } from './folder'

/** A pause in the typing. */
const QUIET_MS = 300

export function diagnosticOf({ severity, rule, message }: Finding, range: Range): Diagnostic {
  const level = severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning
  return { range, severity: level, code: rule, source: 'eigenscope', message }
}

/** Publishes the findings of a folder's open files. An edit in one file may change those of any other. */
export class Diagnostics {
  private timer: NodeJS.Timeout | undefined
  private round = 0

  constructor(
    private readonly connection: Connection,
    private readonly folder: Folder
  ) {}

  publishSoon(): void {
    const round = ++this.round
    clearTimeout(this.timer)
    // A failure to load is told by the session's event.
    this.timer = setTimeout(() => void this.publish(() => round === this.round).catch(() => undefined), QUIET_MS)
  }

  private async publish(isLatest: () => boolean): Promise<void> {
    const { folder } = this
    await folder.catchUp()
    for (const [file, { document, known }] of [...folder.drafts]) {
      if (known === undefined) continue
      // In short slices, between the editor's requests, so that a hover never waits behind a long file.
      for (let isDone = false; !isDone && isLatest(); await folder.ahead.turn()) {
        isDone = (await folder.session.ask('prepare', { file })).done
      }
      if (!isLatest()) return
      // A failing call may need the tests to be loaded. A hover can break that off, and the work ahead must not.
      const findings = await folder.ahead.during(folder.session.ask('findings', { file, givesWay: true }))
      const texts = await folder.textsOf(file)
      if (!isLatest() || !folder.drafts.has(file)) return
      const diagnostics = findings.flatMap((finding) => {
        const range = texts.rangeOf(finding)
        return range ? [diagnosticOf(finding, range)] : []
      })
      await this.connection.sendDiagnostics({ uri: document.uri, version: document.version, diagnostics })
    }
  }
}
