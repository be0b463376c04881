import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

export type Tree = Record<string, string | Uint8Array>

export function writeTree(folder: string, tree: Tree) {
  for (const [path, content] of Object.entries(tree)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), content)
  }
  return folder
}

/** A folder with these files, which is removed when the test ends. */
export function temporaryFolder(tree: Tree = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'eigenscope-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  return writeTree(folder, tree)
}

/** A machine whose home and system folders are `home` and `system` in the given folder. */
export function machineIn(folder: string, env: Record<string, string> = {}) {
  return { env, home: join(folder, 'home'), systemRoot: join(folder, 'system') }
}
