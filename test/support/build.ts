import { execFileSync } from 'node:child_process'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const run = (...words) =>
  execFileSync(process.execPath, words, { stdio: 'inherit', env: { ...process.env, NODE_ENV: 'production' } })

/** Builds the worker and the command line, and keeps the tests out of the user's own cache. */
export default function setup() {
  run('scripts/build/cli.mjs')
  // The web host does not start without a page, though no test here looks at it.
  if (!existsSync('out/renderer/index.html'))
    run('node_modules/electron-vite/bin/electron-vite.js', 'build', '--logLevel', 'warn')
  const cache = mkdtempSync(join(tmpdir(), 'eigenscope-cache-'))
  process.env.EIGENSCOPE_CACHE_DIR = cache
  return () => rmSync(cache, { recursive: true, force: true })
}
