import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** Builds the worker and the command line, and keeps the tests out of the user's own cache. */
export default function setup() {
  execFileSync(process.execPath, ['scripts/build/cli.mjs'], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production' }
  })
  const cache = mkdtempSync(join(tmpdir(), 'eigenscope-cache-'))
  process.env.EIGENSCOPE_CACHE_DIR = cache
  return () => rmSync(cache, { recursive: true, force: true })
}
