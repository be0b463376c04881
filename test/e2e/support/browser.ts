import type { BrowserContextOptions } from 'playwright-core'
import { beforeAll, onTestFinished } from 'vitest'
import { deferred, launchBrowser, serve } from './launch'

/** One browser for a suite; each test gets a server, a store and a page of its own. */
export function useBrowser() {
  let open: Awaited<ReturnType<typeof launchBrowser>>
  beforeAll(async () => {
    const { defer, undo } = deferred()
    open = await launchBrowser(defer)
    return undo
  })
  const visit = (url: string, options?: BrowserContextOptions) => open(onTestFinished, url, options)
  const openFolder = async (folder: string, fragment = '', options?: BrowserContextOptions) => {
    const screen = await visit((await serve(onTestFinished, [folder])).url + fragment, options)
    await screen.settled()
    return screen
  }
  const openShop = (fragment = '#view={"subject":{"kind":"overview"}}', options?: BrowserContextOptions) =>
    openFolder('examples/shop', fragment, options)
  return { visit, openFolder, openShop }
}
