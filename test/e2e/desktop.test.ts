import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { join, resolve } from 'node:path'
import type { ElectronApplication } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { writeTree } from '../support/folders'
import { launchDesktop, scratchFolder } from './support/launch'
import { corpora, suite } from './support/requirements'

/** A native dialog cannot be driven, so it answers at once with this path. */
function answerDialogs(app: ElectronApplication, path: string) {
  return app.evaluate(({ dialog }, chosen) => {
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: chosen })
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [chosen] })
  }, path)
}

suite('the desktop app on ActiveRecord', ['electron', 'corpora'], () => {
  test('follows create_or_update in save!, and exports the picture that the command line draws', async () => {
    const library = join(corpora, 'libraries/activerecord')
    const words = [join(library, 'project'), '-I', join(library, 'deps')]
    const { app, screen, menu } = await launchDesktop(onTestFinished, words)
    await screen.settled()
    await screen.search('ActiveRecord::Persistence#save!')
    await screen.clickSpan(507, 'create_or_update')
    const picker = screen.page.getByRole('combobox', { name: 'Receiver' })
    if (await picker.isVisible()) await picker.selectOption({ label: 'ActiveRecord::Base' })
    await expect.poll(() => screen.marked('hit')).toEqual(['ActiveRecord::Timestamp'])
    expect((await screen.path()).at(-1)).toBe('ActiveRecord::Timestamp')
    expect((await screen.marked('hidden')).sort()).toEqual(['ActiveRecord::Callbacks', 'ActiveRecord::Persistence'])

    const file = join(scratchFolder(onTestFinished), 'lookup.svg')
    await answerDialogs(app, file)
    await menu('exportSvg')
    await screen.page.getByText(`Saved ${file}`).waitFor()
    const svg = readFileSync(file, 'utf8')
    expect(svg).toMatch(/data-module="ActiveRecord::Timestamp" data-step="\d+"/)
    expect(svg).not.toMatch(/<script|<image/)
    const drawn = execFileSync(
      process.execPath,
      ['bin/eigenscope.js', 'svg', words[0], 'lib/active_record/persistence.rb:507:7', ...words.slice(1), '--no-cache'],
      { stdio: 'pipe' }
    )
    expect(svg.trim()).toBe(drawn.toString().trim())

    await screen.search('Forwardable#def_instance_delegator')
    await screen
      .pane('source')
      .locator('.line-current + .cm-line .span-call, .line-current ~ .cm-line .span-call')
      .first()
      .click()
    await screen.pane('source').locator('.span-selected').waitFor()
    expect(await screen.pane('source').locator('.pane-header').innerText()).toMatch(/library[^]*forwardable\.rb/)
  })
})

suite('the desktop app', ['electron'], () => {
  test('opens a folder from the menu, by a drop and from the recent ones', async () => {
    const folder = writeTree(scratchFolder(onTestFinished), {
      'chosen/a.rb': 'class Chosen; end',
      'dropped/a.rb': 'class Dropped; end',
      'empty/notes.txt': ''
    })
    const { app, screen, menu } = await launchDesktop(onTestFinished, [])
    await screen.button(/Open a folder/).waitFor()
    await answerDialogs(app, join(folder, 'empty'))
    await menu('openFolder')
    await screen.page
      .getByRole('alert')
      .filter({ hasText: /no Ruby/i })
      .waitFor()
    await answerDialogs(app, join(folder, 'chosen'))
    await screen.page.keyboard.press('ControlOrMeta+o')
    await screen.node('Chosen').waitFor()

    const devtools = await app.context().newCDPSession(screen.page)
    const data = { items: [], files: [join(folder, 'dropped')], dragOperationsMask: 1 }
    const drag = (type: 'dragEnter' | 'dragOver' | 'drop') =>
      devtools.send('Input.dispatchDragEvent', { type, x: 300, y: 20, data })
    await drag('dragEnter')
    await screen.page.getByText('Drop a folder').waitFor()
    await drag('dragOver')
    await drag('drop')
    await screen.node('Dropped').waitFor()

    await app.evaluate(({ Menu }) => {
      const file = Menu.getApplicationMenu().items.find(({ label }) => label === '&File')
      file.submenu.items.find(({ label }) => label === 'Open Recent').submenu.items[1].click()
    })
    await screen.node('Chosen').waitFor()
    expect(await screen.page.title()).toBe('chosen – Eigenscope')
  })

  test('opens the line in the editor, copies, and names a file that cannot be written', async () => {
    const { app, screen, menu } = await launchDesktop(onTestFinished, ['examples/shop'])
    await app.evaluate(({ shell }) => {
      shell.openExternal = async (link) => void (globalThis.openedLink = link)
    })
    await screen.settled()
    await screen.search('Invoice#pay')
    await screen.button('Open in editor').click()
    await expect
      .poll(() => app.evaluate(() => globalThis.openedLink))
      .toMatch(/^vscode:\/\/file\/.*\/shop\/app\/models\/invoice\.rb:14:1$/)
    await screen.choose('Export', 'Copy as Mermaid')
    await expect.poll(() => app.evaluate(({ clipboard }) => clipboard.readText())).toContain('mermaid')
    const folder = scratchFolder(onTestFinished)
    await answerDialogs(app, join(folder, 'absent/a.png'))
    await menu('exportPng')
    await screen.page.getByText(/a\.png cannot be written: it does not exist/).waitFor()
    await answerDialogs(app, join(folder, 'a.png'))
    await menu('exportPng')
    await expect.poll(() => existsSync(join(folder, 'a.png'))).toBe(true)
  })

  test('keeps the page in its sandbox, and off the network', async () => {
    let requests = 0
    const bystander = createServer((_request, response) => response.end(String(++requests))).listen(0, '127.0.0.1')
    onTestFinished(() => void bystander.close())
    await once(bystander, 'listening')
    const elsewhere = `http://127.0.0.1:${bystander.address().port}/`
    const { app, screen } = await launchDesktop(onTestFinished, ['examples/shop'])
    await screen.settled()

    const preferences = await app.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences()
    )
    expect(preferences).toMatchObject({
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      webSecurity: true,
      webviewTag: false
    })
    const seen = await screen.page.evaluate(async (url) => {
      document.head.append(Object.assign(document.createElement('script'), { textContent: 'window.inlineRan = true' }))
      return {
        node: [typeof require, typeof process],
        bridge: Object.keys(window.eigenscope).sort(),
        inlineRan: 'inlineRan' in window,
        fetched: await fetch(url, { mode: 'no-cors' }).then(
          () => true,
          () => false
        ),
        opened: window.open(url) !== null,
        notifications: await Notification.requestPermission()
      }
    }, elsewhere)
    expect(seen).toEqual({
      node: ['undefined', 'undefined'],
      bridge: ['host', 'listen', 'send'],
      inlineRan: false,
      fetched: false,
      opened: false,
      notifications: 'denied'
    })

    const navigation = app.evaluate(
      ({ BrowserWindow }) =>
        new Promise((done) =>
          BrowserWindow.getAllWindows()[0].webContents.once('will-navigate', (event) => done(event.defaultPrevented))
        )
    )
    await app.evaluate(
      ({ BrowserWindow }, url) =>
        BrowserWindow.getAllWindows()[0].webContents.executeJavaScript(`location.assign("${url}")`),
      elsewhere
    )
    expect(await navigation).toBe(true)

    // Another window with the same page and preload script is still not the app's window.
    const stranger = await app.evaluate(
      async ({ BrowserWindow }, [preload, url]) => {
        const window = new BrowserWindow({ show: false, webPreferences: { preload } })
        const loaded = await window.loadURL(url).then(
          () => true,
          () => false
        )
        await window.loadURL('app://eigenscope/')
        return {
          loaded,
          reply: await window.webContents
            .executeJavaScript('eigenscope.send("start", {})')
            .finally(() => window.destroy())
        }
      },
      [resolve('out/preload/index.js'), elsewhere]
    )
    expect(stranger).toMatchObject({ loaded: false, reply: { ok: false, code: 'refused' } })
    expect(requests).toBe(0)
  })
})
