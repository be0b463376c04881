// Runs on a fresh clone, so it imports nothing but Node.
import { spawnSync } from 'node:child_process'
import { existsSync, lstatSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

export const root = fileURLToPath(new URL('..', import.meta.url))

export const readJson = (...parts) => JSON.parse(readFileSync(join(root, ...parts), 'utf8'))

/** Runs npm in the checkout, and ends this process if it fails. Its output is not ours, so it goes to standard error. */
export function npm(...words) {
  const options = { cwd: root, stdio: ['ignore', 2, 2], shell: process.platform === 'win32' }
  const { status } = spawnSync('npm', words, options)
  if (status !== 0) process.exit(status ?? 1)
}

function isInstalled() {
  // A linked node_modules belongs to another checkout, which `npm ci` would empty.
  if (lstatSync(join(root, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true
  const { dependencies, devDependencies } = readJson('package.json')
  const { packages } = readJson('package-lock.json')
  return Object.keys({ ...dependencies, ...devDependencies }).every((name) => {
    const folder = `node_modules/${name}`
    const manifest = `${folder}/package.json`
    return existsSync(join(root, manifest)) && readJson(manifest).version === packages[folder]?.version
  })
}

/** Installs the locked dependencies, unless they are there. */
export function install() {
  const [major, minor] = process.versions.node.split('.').map(Number)
  if (major < 20 || (major === 20 && minor < 19)) {
    console.error(`Eigenscope needs Node 20.19 or later; this is ${process.versions.node}.`)
    process.exit(2)
  }
  if (isInstalled()) return
  console.error('Installing dependencies...')
  // The first three undo what an outer `npm install --global` or `npm pack --dry-run` hands down.
  const local = ['--global=false', '--location=project', '--dry-run=false', '--include=dev']
  npm('ci', ...local, '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error')
}
