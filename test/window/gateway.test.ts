import { readdirSync, symlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import fc from 'fast-check'
import { describe, expect, onTestFinished, test } from 'vitest'
import { requestSchemas } from '../../src/core/api/requests'
import { createGateway } from '../../src/main/bridge/gateway'
import { Workbench } from '../../src/main/bridge/workbench'
import { hostRequestSchemas } from '../../src/protocol/requests'
import { temporaryFolder } from '../support/folders'

const overview = { view: { subject: { kind: 'overview' } } }

function host(storeFolder = temporaryFolder(), workerFile = resolve('out/worker/index.js')) {
  const workbench = new Workbench({ storeFolder, exampleFolder: resolve('examples/shop'), workerFile })
  onTestFinished(() => workbench.close())
  const gateway = createGateway(workbench)
  const send = (name: string, request: unknown = {}) => gateway.handle({ name, request })
  const value = async (name: string, request?: unknown) => {
    const reply = await send(name, request)
    if (!reply.ok) throw new Error(reply.message)
    return reply.value
  }
  return { workbench, gateway, send, value }
}

async function withProject() {
  const folder = temporaryFolder({
    'project/a b#.rb': 'class A; end\nFile.read("../secret.rb")',
    'secret.rb': 'SECRET = 1'
  })
  symlinkSync(join(folder, 'secret.rb'), join(folder, 'project/link.rb'))
  const opened = host()
  await opened.workbench.open(join(folder, 'project'))
  return { ...opened, folder }
}

describe('the gateway', () => {
  test.each([
    [null, 'The message is not valid'],
    [{ name: 'constructor', request: {} }, 'no such request'],
    [{ name: 'ask', request: { session: 'project', question: 'toString', request: {} } }, 'no such question'],
    [{ name: 'ask', request: { session: 'project', question: 'source', request: { file: 7 } } }, 'not valid at file'],
    [{ name: 'openPad', request: { pad: '../x' } }, 'not valid at pad'],
    [{ name: 'saveFile', request: { name: '../a.svg', bytes: new Uint8Array() } }, 'not valid at name'],
    [{ name: 'chooseProject', request: { kind: 'folder' } }, 'Only the desktop app'],
    [{ name: 'openRecent', request: { path: '/' } }, 'not one of your recent projects']
  ])('refuses %j', async (message, cause) => {
    expect(await host().gateway.handle(message)).toEqual({
      ok: false,
      code: 'refused',
      message: expect.stringContaining(cause)
    })
  })

  test('answers any message without a fault of its own', async () => {
    const { gateway } = await withProject()
    const harmless = Object.keys(hostRequestSchemas).filter((name) => !['openExample', 'reload'].includes(name))
    const question = fc.record({
      session: fc.constant('project'),
      question: fc.constantFrom(...Object.keys(requestSchemas)),
      request: fc.jsonValue()
    })
    const message = fc.oneof(
      fc.jsonValue(),
      fc.record({ name: fc.constantFrom(...harmless), request: fc.jsonValue() }),
      fc.record({ name: fc.constant('ask'), request: question })
    )
    await fc.assert(
      fc.asyncProperty(message, async (sent) => {
        expect(await gateway.handle(sent)).not.toMatchObject({ code: 'internal' })
      }),
      { seed: 8, numRuns: 400 }
    )
  })

  test('shows no file outside the project, as source or in the editor', async () => {
    const { send, folder } = await withProject()
    for (const file of ['../secret.rb', join(folder, 'secret.rb'), 'link.rb']) {
      expect(await send('ask', { session: 'project', question: 'source', request: { file } })).toMatchObject({
        ok: false,
        code: 'unknown-file'
      })
      expect(await send('openInEditor', { file, line: 1, column: 1 })).toMatchObject({
        ok: false,
        code: 'unknown-file'
      })
    }
  })

  test('links to the line in the chosen editor', async () => {
    const { value, folder } = await withProject()
    await value('setPreferences', { editor: 'zed' })
    expect(await value('openInEditor', { file: 'a b#.rb', line: 2, column: 1 })).toEqual({
      link: `zed://file${folder}/project/a%20b%23.rb:2:1`
    })
  })
})

describe('the workbench', () => {
  test('goes on with the last project, its place and its views, and writes nothing to it', async () => {
    const [store, project] = [temporaryFolder(), temporaryFolder({ 'a.rb': 'class A; end' })]
    const bookmark = { ...overview, file: 'a.rb', line: 1 }
    const first = host(store)
    await first.workbench.launch(project, {})
    await first.value('remember', { project, bookmark })
    await first.value('remember', { project: '/another', bookmark: overview })
    await first.value('saveView', { name: 'Kept', bookmark })
    await first.value('saveView', { name: 'Dropped', bookmark })
    await first.value('deleteView', { name: 'Dropped' })
    const second = host(store)
    await second.workbench.launch(undefined, {})
    expect(await second.value('start')).toMatchObject({
      recent: [project],
      project: { path: project, memory: { last: bookmark, views: [{ name: 'Kept' }] } }
    })
    expect(readdirSync(project)).toEqual(['a.rb'])
  })

  test('does not list a folder that failed to open as recent', async () => {
    const { workbench, value } = host()
    await workbench.open(join(temporaryFolder(), 'absent'))
    expect(await value('start')).toMatchObject({
      recent: [],
      sessions: { project: { phase: 'failed', message: expect.stringContaining('absent') } }
    })
  })

  test("keeps the user's scratchpad while a lesson is edited and reset", async () => {
    const { value } = host()
    await value('openPad', { pad: 'scratchpad' })
    await value('editPad', { pad: 'scratchpad', text: 'class Mine; end' })
    const [lesson] = await value('ask', { session: 'scratchpad', question: 'lessons', request: {} })
    await value('openPad', { pad: lesson.id })
    await value('editPad', { pad: lesson.id, text: 'class Edited; end' })
    expect(await value('openPad', { pad: lesson.id })).toEqual({ text: 'class Edited; end' })
    expect(await value('resetLesson', { pad: lesson.id })).toEqual({ text: lesson.source })
    expect(await value('openPad', { pad: 'scratchpad' })).toEqual({ text: 'class Mine; end' })
  })

  test('says so when the worker dies, and loads the project again', async () => {
    const folder = temporaryFolder({
      'worker.cjs': `
        require('node:worker_threads').parentPort.on('message', ({ argument }) => argument?.request?.query === 'die' && process.exit(3))
        require(${JSON.stringify(resolve('out/worker/index.js'))})`
    })
    const { workbench, send, value } = host(undefined, join(folder, 'worker.cjs'))
    const heard: string[] = []
    await value('start')
    await value('openExample')
    await expect.poll(() => workbench.sessions.project.state.phase, { timeout: 30_000 }).toBe('ready')
    workbench.subscribe((event) => heard.push(event.kind === 'notice' ? event.message : event.state.phase))
    await send('ask', { session: 'project', question: 'search', request: { query: 'die' } })
    await expect.poll(() => heard.at(-1), { timeout: 30_000 }).toBe('ready')
    expect(heard[0]).toMatch(/status 3.*loading the project again/)
  })
})
