import { writeFile } from 'node:fs/promises'
import { dirname, extname, join } from 'node:path'
import { app, dialog, shell, type BrowserWindow } from 'electron'
import type { NativeShell } from '../bridge/gateway'
import { Refusal } from '../bridge/refusal'
import { causeOf } from '../project/problem'

export function createNativeShell(window: BrowserWindow): NativeShell {
  let exportFolder = app.getPath('home')
  return {
    async choosePath(kind) {
      const properties = [kind === 'folder' ? ('openDirectory' as const) : ('openFile' as const)]
      const { canceled, filePaths } = await dialog.showOpenDialog(window, { title: `Open a Ruby ${kind}`, properties })
      return canceled ? undefined : filePaths[0]
    },
    async saveFile(name, bytes) {
      const extension = extname(name).slice(1)
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(exportFolder, name),
        filters: [{ name: extension.toUpperCase(), extensions: [extension] }],
        properties: ['createDirectory', 'showOverwriteConfirmation']
      })
      if (canceled || !filePath) return undefined
      await writeFile(filePath, bytes).catch((error: unknown) => {
        throw new Refusal(`${filePath} cannot be written: ${causeOf(error)}.`)
      })
      exportFolder = dirname(filePath)
      return filePath
    },
    openLink: (link) =>
      shell.openExternal(link).catch(() => {
        throw new Refusal('Your editor did not open. Choose the one that you use in the project menu.')
      })
  }
}
