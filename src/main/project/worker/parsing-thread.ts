/** The thread that `ParseAhead` starts. What it cannot read or parse, the other thread meets itself and reports. */
import { workerData } from 'node:worker_threads'
import { Engine } from '../../../core/syntax/prism/engine'
import { readText } from '../files/disk'
import type { Assignment, ParsedAhead } from './parse-ahead'

/** How much text may wait to be used. */
const MOST_CHARACTERS = 100_000_000

const { wasm, paths, taken, port }: Assignment = workerData
const engine = new Engine(wasm)
let characters = 0

for (const [index, path] of paths.entries()) {
  const text = Atomics.exchange(taken, index, 1) === 0 ? readText(path) : undefined
  if (text === undefined) continue
  if ((characters += text.length) > MOST_CHARACTERS) break
  try {
    const parsed: ParsedAhead = { index, text, ...engine.serialize(text, undefined) }
    port.postMessage(parsed, parsed.bytes.buffer instanceof ArrayBuffer ? [parsed.bytes.buffer] : [])
  } catch {
    continue
  }
}
