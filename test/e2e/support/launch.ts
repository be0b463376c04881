import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { _electron, chromium, type BrowserContextOptions, type Page } from 'playwright-core'
import { chromiumPath, electronPath } from './requirements'
import { Screen } from './screen'

/** Takes what must be undone: vitest's `onTestFinished`, or a list that `afterAll` runs. */
export type Defer = (cleanUp: () => unknown) => void

export function scratchFolder(defer: Defer) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'eigenscope-e2e-')))
  defer(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}

/** A copy of the example, for a test that edits it. */
export function copyOfShop(defer: Defer) {
  const folder = join(scratchFolder(defer), 'shop')
  cpSync('examples/shop', folder, { recursive: true })
  return folder
}

function environment(home: string) {
  return { ...process.env, EIGENSCOPE_HOME: home, EIGENSCOPE_CACHE_DIR: join(home, 'cache') }
}

/** Runs `eigenscope … --web`, as a user would. */
export async function serve(defer: Defer, words: string[], home = scratchFolder(defer)) {
  const server = spawn(process.execPath, ['bin/eigenscope.js', ...words, '--web'], { env: environment(home) })
  const ended = once(server, 'exit')
  const stop = () => (server.kill(), ended)
  defer(stop)
  let errors = ''
  server.stderr.on('data', (chunk) => (errors += chunk))
  for await (const url of createInterface(server.stdout)) return { url, stop }
  throw new Error(`The server printed no address: ${errors}`)
}

export async function launchBrowser(defer: Defer) {
  const browser = await chromium.launch({ executablePath: chromiumPath, ignoreDefaultArgs: ['--hide-scrollbars'] })
  defer(() => browser.close())
  return async (deferVisit: Defer, url: string, options: BrowserContextOptions = {}) => {
    const context = await browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ['clipboard-read', 'clipboard-write'],
      ...options
    })
    deferVisit(() => context.close())
    const screen = watched(deferVisit, await context.newPage())
    await screen.page.goto(url)
    return screen
  }
}

export async function launchDesktop(defer: Defer, words: string[], home = scratchFolder(defer)) {
  const app = await _electron.launch({
    executablePath: electronPath,
    // Chromium's own sandbox cannot start as root or in most containers.
    args: ['--no-sandbox', '--disable-gpu', resolve('.'), ...words],
    env: environment(home),
    timeout: 120_000
  })
  defer(() => app.close())
  const screen = watched(defer, await app.firstWindow({ timeout: 120_000 }))
  const menu = (id: string) =>
    app.evaluate(({ Menu }, item) => Menu.getApplicationMenu().getMenuItemById(item).click(), id)
  return { app, screen, menu }
}

/** An uncaught error in the page fails the test. */
function watched(defer: Defer, page: Page) {
  const faults: Error[] = []
  page.setDefaultTimeout(30_000)
  page.on('pageerror', (error) => faults.push(error))
  defer(() => {
    if (faults.length > 0) throw faults[0]
  })
  return new Screen(page)
}

/** A `Defer` for `beforeAll`, which should return `undo`. */
export function deferred() {
  const steps: (() => unknown)[] = []
  const undo = async () => {
    for (const step of steps.reverse()) await step()
  }
  return { defer: (step: () => unknown) => void steps.push(step), undo }
}
