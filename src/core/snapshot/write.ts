import { Analysis } from '../api/analysis'
import { indexesOf } from '../inference/stored'
import type { Evaluated } from '../interpreter/state/sources'
import { LoadedProgram, type Probes } from '../loading/program'
import type { Program } from '../model/program'
import { methodsByFile } from '../model/written'
import type { Steps } from '../steps'
import type { Source } from '../syntax/source'
import { NODE_TABLES, NodePlaces, type Facts } from './code'
import { SHARED_VALUES } from './contents'
import { pausedRuntime, type PausedRuntime } from './runtime'
import { Writer, type Guide } from './writer'

/** The first record. */
export interface Root extends Pick<Program, 'layer' | 'model' | 'notes' | 'loaded' | 'topLevel' | 'globals'> {
  /** As JSON, which is read in one go. */
  readonly workspace: string
  readonly texts: ReadonlyMap<string, string>
  /** The source of each file that has been parsed. */
  readonly files: ReadonlyMap<string, Source>
  /** Those of its fields that are not keyed by nodes. */
  readonly trace: object
  readonly optIn: ReadonlySet<string>
  readonly aside: readonly string[]
  readonly probes: Probes
  readonly indexes: ReadonlyMap<string, unknown>
  readonly runtime: PausedRuntime | undefined
}

/** What stands for a source. The text of a file is not here, and its path finds it. */
export interface StoredSource extends Pick<Source, 'path' | 'origin' | 'builtin'> {
  readonly isFile: boolean
  readonly text: string | undefined
  readonly outerLocals: readonly string[] | undefined
  readonly facts: Facts
}

export interface WriteOptions extends Pick<Guide, 'rewrite' | 'keeps' | 'redaction'> {
  /** The files whose texts are stored. Any other is read from the workspace that the snapshot is opened with. */
  readonly texts: Iterable<string>
  /** Without the interpreter's state, only what has been probed already can be answered. */
  readonly canRun: boolean
}

/**
 * A loaded program as bytes, with what each record was made of. Questions may be asked of it before and meanwhile, but
 * it must take in no edit.
 */
export function* writeSnapshot(
  program: Program,
  options: WriteOptions
): Steps<{ bytes: Uint8Array; objects: readonly unknown[] }> {
  if (!(program instanceof LoadedProgram)) throw new Error('Only a program that was loaded from source can be stored.')
  const { layer, model, notes, loaded, topLevel, globals, runtime, trace, probes } = program
  const { sources } = runtime
  methodsByFile(model)
  for (const name of model.methodNames()) yield void model.holdersOf(name)
  const indexes = new Map([...(yield* indexesOf(program)), ...new Analysis(program).catalogue.indexes()])
  const { files: _files, ...described } = program.workspace
  const root: Root = {
    ...{ layer, model, notes, loaded, topLevel, globals, probes, indexes },
    workspace: JSON.stringify(described),
    texts: new Map(
      [...options.texts].flatMap((path) => {
        const text = sources.text(path)
        return text === undefined ? [] : [[path, text] as const]
      })
    ),
    files: new Map([...sources.parsedFiles()].map(({ source }) => [source.path, source])),
    trace: Object.fromEntries(Object.entries(trace).filter(([name]) => !NODE_TABLES.some((table) => table === name))),
    optIn: runtime.loader.unrequired,
    aside: [...program.layout.aside],
    runtime: options.canRun ? pausedRuntime(runtime) : undefined
  }
  const places = new NodePlaces(trace)
  const writer = new Writer({
    ...options,
    shared: [...SHARED_VALUES, runtime, sources],
    node: (node) => places.of(node),
    source(source): StoredSource {
      const { path, origin, builtin } = source
      const isFile = sources.has(path) && sources.get(path)?.source === source
      const read: Evaluated | undefined = isFile ? sources.get(path) : sources.evaluated.get(source)
      const facts = read ? places.add(source, read.program) : new Map()
      return {
        path,
        origin,
        builtin,
        isFile,
        text: isFile ? undefined : source.text,
        outerLocals: read?.outerLocals,
        facts
      }
    }
  })
  return { bytes: yield* writer.write(root), objects: writer.objects }
}
