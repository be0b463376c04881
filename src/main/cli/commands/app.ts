import { execFile, spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { causeOf, ProjectProblem } from '../../project/problem'
import { openWorkspace } from '../../project/workspace'
import { serveWeb } from '../../web'
import { launchWords } from '../launch'
import type { Launch } from '../launch'
import { printLines, printProblem } from '../terminal'

export interface AppFlags {
  readonly web?: boolean
  readonly port?: number
}

const PACKAGE_ROOT = join(__dirname, '../..')

/** A failure this soon is one of starting, such as a missing system library. */
const START_MS = 5000

/** Opens the desktop app, or the web version where that is asked for or is all that can run. */
export async function app(launch: Launch, { web, port }: AppFlags): Promise<void> {
  // A wrong folder is reported here, where it was typed.
  if (launch.path !== undefined) openWorkspace(launch.path, launch.options)
  if (!web && port === undefined) {
    const obstacle = await runDesktop(launch)
    if (obstacle === undefined) return
    printProblem(`${obstacle}, so here is the web version.`)
  }
  await serve(launch, port ?? 0)
}

/** Resolves when the app ends; with what stood in its way, if it could not start. */
async function runDesktop(launch: Launch): Promise<string | undefined> {
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env
  if (process.platform === 'linux' && !env.DISPLAY && !env.WAYLAND_DISPLAY) return 'There is no display'
  const binary = await electronBinary()
  if (binary === undefined) return "Electron's binary is missing and could not be downloaded"
  const isRoot = process.platform === 'linux' && process.getuid?.() === 0
  if (isRoot) printProblem("Chromium's process sandbox cannot run as root, and is off.")
  const words = [PACKAGE_ROOT, ...launchWords(launch), ...(isRoot ? ['--no-sandbox'] : [])]
  const started = performance.now()
  const desktop = spawn(binary, words, { env, stdio: 'inherit' })
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, () => desktop.kill(signal))
  return new Promise((done) => {
    desktop.on('error', (error) => done(`Electron could not start (${causeOf(error)})`))
    desktop.on('exit', (status) => {
      if (status === 0 || desktop.killed) return done(undefined)
      if (performance.now() - started < START_MS) return done('Electron could not start')
      process.exitCode = 2
      done(undefined)
    })
  })
}

/**
 * Electron's package downloads its binary the first time that it is asked for the path. It is asked in a process of its
 * own, since it prints a stack trace where there is no network.
 */
function electronBinary(): Promise<string | undefined> {
  const notice = setTimeout(() => printProblem("Downloading Electron's binary, which is needed once..."), 2000)
  return new Promise((done) => {
    execFile(process.execPath, ['-p', "require('electron')"], { cwd: PACKAGE_ROOT }, (error, output) => {
      clearTimeout(notice)
      const path = output.trimEnd().split('\n').at(-1) ?? ''
      done(!error && existsSync(path) ? path : undefined)
    })
  })
}

async function serve({ path, options }: Launch, port: number): Promise<void> {
  const folder = path === undefined ? undefined : resolve(path)
  const rendererDir = join(PACKAGE_ROOT, 'out/renderer')
  const server = await serveWeb({ folder, options, port, rendererDir }).catch((error: unknown) => {
    throw new ProjectProblem(causeOf(error))
  })
  printLines(['Open this address in a browser. Ctrl-C stops the server.'], process.stderr)
  printLines([server.url])
  const stop = (): void => void server.close().finally(() => process.exit(0))
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.once(signal, stop)
}
