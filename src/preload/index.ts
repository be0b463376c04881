import { contextBridge, ipcRenderer, webUtils } from 'electron'
import { channels, type Bridge, type HostEvent } from '../protocol/bridge'

const bridge: Bridge = {
  host: 'desktop',
  send: (name, request) => ipcRenderer.invoke(channels.request, { name, request }),
  listen: (listener) => {
    ipcRenderer.on(channels.event, (_event, event: HostEvent) => listener(event))
  }
}

contextBridge.exposeInMainWorld('eigenscope', bridge)

// A drop is taken here, out of the page's reach, so that only a real gesture can name a path.
window.addEventListener('drop', (event) => {
  const file = event.dataTransfer?.files[0]
  if (!event.isTrusted || !file) return
  event.preventDefault()
  ipcRenderer.send(channels.drop, pathOf(file))
})

/** Before Electron 29 there is no `webUtils`, and a file carries its own path. */
function pathOf(file: File & { readonly path?: string }): string {
  return file.path ?? webUtils.getPathForFile(file)
}
