/** A snapshot that stands alone, for a reader who has neither the project nor its gems, and must not get its data. */
import type { Api } from '../api'
import { Analysis } from '../api/analysis'
import { groundsOf } from '../api/sites'
import type { CallSite } from '../inference'
import { LoadedProgram } from '../loading/program'
import { constantWalkOf, type Grounds } from '../lookup'
import type { Program } from '../model/program'
import { allAtOnce } from '../steps'
import type { Parser } from '../syntax/parser'
import { Source } from '../syntax/source'
import type { Files } from '../workspace'
import { BeyondSnapshot, unpack } from './format'
import { RestoredProgram } from './read'
import { Redaction } from './redact/redaction'
import { StoredApi } from './stored-api'
import { writeSnapshot } from './write'

export { BeyondSnapshot }

export interface ShareOptions {
  /** Applied to every string, to take out the folders of this machine. It must keep different paths different. */
  readonly rewrite: (text: string) => string
  /** Asks what else the reader may ask, so that the snapshot holds what that needs. It is called twice. */
  readonly rehearse?: (analysis: Analysis, attempt: (question: () => void) => void) => void
}

const CODE = /\.(rb|rbs|rbi|erb|rake|ru|gemspec)$/

/**
 * Every call of the project is answered twice: by the loaded program, which keeps what it probes; then from a draft,
 * which tells what those answers read. Any other text is left out, and `Redaction` says what is kept of a value.
 */
export function shareSnapshot(program: Program, parser: Parser, options: ShareOptions): Uint8Array {
  if (!(program instanceof LoadedProgram)) throw new Error('Only a program that was loaded from source can be shared.')
  const { files, projectFiles } = program.workspace
  rehearse(new Analysis(program), options)
  probeForLibraries(new Analysis(program))
  const texts = new Set([...projectFiles, ...program.loaded])
  const redaction = new Redaction(program, texts)
  const draft = allAtOnce(writeSnapshot(program, { texts: [], canRun: false, redaction }))
  const used = new Set<unknown>()
  const restored = new RestoredProgram(unpack(draft.bytes), parser, {
    files: {
      read: (path) => (CODE.test(path) && texts.add(path), texts.has(path) ? files.read(path) : undefined),
      kind: (path) => files.kind(path),
      list: (path) => files.list(path)
    },
    onContent: (index) => used.add(draft.objects[index])
  })
  rehearse(new Analysis(restored), options)
  const defining = new Set([...program.trace.bodies.values()].flat().map((body) => body.kind === 'def' && body.source))
  const keeps = (object: object): boolean =>
    used.has(object) || (object instanceof Source ? defining.has(object) : redaction.isKey(object))
  return allAtOnce(writeSnapshot(program, { texts, canRun: false, keeps, redaction, rewrite: options.rewrite })).bytes
}

function rehearse(analysis: Analysis, options: ShareOptions): void {
  const grounds = groundsOf(analysis)
  const { program, inference } = grounds
  for (const path of program.workspace.projectFiles) {
    if (program.layer === 'base' && program.layerOf(path) === 'tests') continue
    const { calls, constants } = inference.sitesOf(path)
    for (const site of constants) attempt(() => constantWalkOf(grounds, site))
    for (const site of calls) attempt(() => answer(grounds, site))
  }
  options.rehearse?.(analysis, attempt)
}

/** Without its data, the draft may come to need a probe that was never made. That costs one answer, not the export. */
function attempt(question: () => void): void {
  try {
    question()
  } catch (error) {
    if (!(error instanceof BeyondSnapshot)) throw error
  }
}

/**
 * The snapshot cannot run code, so what a click in a library would run is run now. Calls on a constant or on another
 * call's result lead to nearly all of it, in less than half the time that all calls take.
 */
function probeForLibraries(analysis: Analysis): void {
  const grounds = groundsOf(analysis)
  for (const path of analysis.program.loaded.filter((one) => !analysis.paths.isOwn(one))) {
    for (const site of grounds.inference.sitesOf(path).calls) {
      const kind = site.node.kind === 'call' ? site.node.receiver?.kind : undefined
      if (kind === 'constant' || kind === 'call') answer(grounds, site)
    }
  }
}

function answer({ program, inference }: Grounds, site: CallSite): void {
  inference.initializeOf(site)
  for (const outcome of inference.answer(site).outcomes) {
    if (outcome.first.status !== 'method_missing') continue
    for (const { start, name } of outcome.resolutions) program.probeMissing(start, name)
  }
}

/** Needs no disk and no Node. A question that the snapshot cannot answer is rejected with `BeyondSnapshot`. */
export function openShared(snapshot: Uint8Array, parser: Parser): Pick<Api, 'ask'> {
  const below = (folder: string): string[] =>
    stored.program.heldTexts().flatMap((path) => (path.startsWith(`${folder}/`) ? path.slice(folder.length + 1) : []))
  const files: Files = {
    read: () => undefined,
    kind: (path) => (below(path).length > 0 ? 'directory' : undefined),
    list: (path) => [...new Set(below(path).map((rest) => rest.replace(/\/.*/s, '')))].sort()
  }
  const stored: StoredApi = new StoredApi(snapshot, parser, { files })
  return stored
}
