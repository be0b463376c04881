import { setFlagsFromString } from 'node:v8'
import type { Answers, Question, Requests } from '../../core/api'
import type { Bookmark } from '../../protocol/stored'
import type { OpenOptions } from '../project/options'
import { SessionError } from '../project/session/events'
import { WorkerLink } from '../project/session/worker-link'
import type { Asked } from '../project/worker/protocol'
import type { Shared } from '../project/worker/share'
import { clearProgress, showProgress } from './progress'
import { printLines } from './terminal'
import { noteLines } from './text/notes'

/** One project, opened for the length of one command. */
export class Analysis {
  // A death also rejects the command that was waiting, which is where it is reported.
  private readonly link = new WorkerLink({ onProgress: showProgress, onDeath: () => undefined })

  private summary: Answers['summary'] | undefined

  /** Runs `work`, then prints the notes. They are printed for an unknown target too, since they may be its cause. */
  static async of(
    path: string,
    options: OpenOptions & { readonly verbose: boolean },
    work: (analysis: Analysis) => Promise<void>
  ): Promise<void> {
    // Inlining the interpreter's mutually recursive functions costs one load more than it saves.
    if (!process.versions.electron) setFlagsFromString('--no-turbo-inlining')
    const analysis = new Analysis()
    try {
      await analysis.link.send('open', { source: { kind: 'path', path, options }, interactive: false })
      await work(analysis).catch(async (error: unknown) => {
        if (error instanceof SessionError && error.code.startsWith('unknown-'))
          await analysis.printNotes(options.verbose)
        throw error
      })
      await analysis.printNotes(options.verbose)
      // The answer has been given, so nothing that goes wrong now is worth a word.
      await analysis.link.send('store', undefined).catch(() => undefined)
    } finally {
      clearProgress()
      void analysis.link.stop()
    }
  }

  async ask<Q extends Question>(question: Q, request: Requests[Q]): Promise<Answers[Q]> {
    // TypeScript cannot tie the members of the two unions together through `Q`.
    return (await this.link.send('ask', { question, request } as Asked).finally(clearProgress)) as Answers[Q]
  }

  /** For a question after which the worker no longer holds the program that the notes are about. */
  async askLast<Q extends Question>(question: Q, request: Requests[Q]): Promise<Answers[Q]> {
    this.summary = await this.ask('summary', {})
    return this.ask(question, request)
  }

  /** The report goes from the worker to standard output as bytes, since it may be very large. */
  async printJson(question: 'modelReport' | 'callsReport'): Promise<void> {
    const pieces = await this.link.send('askJson', question).finally(clearProgress)
    for (const piece of pieces) process.stdout.write(piece)
    process.stdout.write('\n')
  }

  share(bookmark: Bookmark): Promise<Shared> {
    return this.link.send('share', bookmark).finally(clearProgress)
  }

  private async printNotes(verbose: boolean): Promise<void> {
    printLines(noteLines(this.summary ?? (await this.ask('summary', {})), verbose), process.stderr)
  }
}
