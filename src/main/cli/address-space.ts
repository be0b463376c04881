import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'

const FLAG = '--disable-wasm-trap-handler'

/** V8 reserves about 10 GB of addresses around a WebAssembly memory, and the parser may need a second one. */
const ROOMY_BYTES = 32 * 2 ** 30

/**
 * Under `ulimit -v` the parser cannot start, unless Node was told to check its bounds in code. That cannot be changed
 * once Node runs, so the command is run again. Returns its exit status; undefined where there is no need.
 */
export function rerunIfAddressesAreScarce(): number | undefined {
  if (process.execArgv.includes(FLAG) || !(addressLimit() < ROOMY_BYTES)) return undefined
  if (!process.allowedNodeEnvironmentFlags.has(FLAG)) return undefined
  const words = [FLAG, ...process.execArgv, ...process.argv.slice(1)]
  return spawnSync(process.execPath, words, { stdio: 'inherit' }).status ?? 2
}

function addressLimit(): number {
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? Infinity)
  } catch {
    return Infinity
  }
}
