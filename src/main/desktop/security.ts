import { app, protocol, session, type WebPreferences } from 'electron'
import { securityHeaders, type Asset } from '../bridge/assets'

const scheme = 'app'

/** electron-vite's server while developing; a packaged app never takes its page from the environment. */
export const developmentUrl = app.isPackaged ? undefined : process.env.ELECTRON_RENDERER_URL
export const pageUrl = developmentUrl ? new URL(developmentUrl).href : `${scheme}://eigenscope/`

export const hardenedPreferences: WebPreferences = {
  sandbox: true,
  contextIsolation: true,
  nodeIntegration: false,
  nodeIntegrationInWorker: false,
  nodeIntegrationInSubFrames: false,
  webSecurity: true,
  allowRunningInsecureContent: false,
  experimentalFeatures: false,
  webviewTag: false,
  navigateOnDragDrop: false,
  // The spell checker downloads its dictionaries.
  spellcheck: false
}

export function isOwnUrl(url: string): boolean {
  return url.startsWith(pageUrl)
}

/** Must run before the app is ready. */
export function hardenApp(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme, privileges: { standard: true, secure: true, supportFetchAPI: true } }
  ])
  app.on('web-contents-created', (_event, contents) => {
    contents.on('will-navigate', (event, url) => {
      if (!(developmentUrl && isOwnUrl(url))) event.preventDefault()
    })
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  })
}

/** The page may write to the clipboard and load its own parts. All else is refused, the network and `file:` included. */
export function hardenSession(): void {
  const { defaultSession } = session
  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  defaultSession.setPermissionRequestHandler((_contents, permission, decide) => decide(isGranted(permission)))
  defaultSession.setPermissionCheckHandler((_contents, permission) => isGranted(permission))
  defaultSession.setSpellCheckerLanguages([])
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) => {
    const isAllowed = isOwnUrl(url.replace(/^ws:/, 'http:')) || /^(blob|data|devtools):/.test(url)
    decide({ cancel: !isAllowed })
  })
}

export function servePage(assets: ReadonlyMap<string, Asset>): void {
  protocol.handle(scheme, ({ url }) => {
    const asset = assets.get(new URL(url).pathname.slice(1))
    if (!asset) return new Response(null, { status: 404 })
    return new Response(new Uint8Array(asset.body), { headers: { ...securityHeaders, 'Content-Type': asset.type } })
  })
}
