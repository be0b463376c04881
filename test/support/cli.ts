import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'

export const BIN = resolve('bin/eigenscope.js')

/** The environment of a machine with no Ruby, no gems and no display. */
export function bareEnvironment(extra: Record<string, string> = {}) {
  const nowhere = resolve('out/nowhere')
  const { EIGENSCOPE_CACHE_DIR, SystemRoot } = process.env
  return { SystemRoot, EIGENSCOPE_CACHE_DIR, HOME: nowhere, EIGENSCOPE_SYSTEM_ROOT: nowhere, ...extra }
}

export function eigenscope(words: string[], env: Record<string, string> = {}) {
  const options = { encoding: 'utf8', env: bareEnvironment(env), timeout: 55_000, maxBuffer: 2 ** 28 } as const
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words], options)
  return { status, stdout, stderr }
}

/** Runs a command with `--json`, which must succeed. */
export function report(words: string[], env: Record<string, string> = {}) {
  const { status, stdout, stderr } = eigenscope([...words, '--json'], env)
  if (status !== 0) throw new Error(`eigenscope ${words.join(' ')} ended with ${status}: ${stderr}`)
  return { ...JSON.parse(stdout), notes: stderr.split('\n').filter(Boolean) }
}
