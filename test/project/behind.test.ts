import { readdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import { ProjectSession, type SessionEvent } from '../../src/main/project/session'
import { temporaryFolder, writeTree } from '../support/folders'

const WORKER = resolve('out/worker/index.js')
const TREE = { 'a.rb': 'class A\n  def run = B.new.go\nend\n', 'b.rb': 'class B\n  def go = 1\nend\n' }
const CALL = { kind: 'call', file: 'a.rb', line: 2, column: 19 } as const

let cache: string
beforeEach(() => {
  vi.stubEnv('EIGENSCOPE_CACHE_DIR', (cache = temporaryFolder()))
  return () => void vi.unstubAllEnvs()
})

/** Every load behind waits until the gate is opened. */
function gated() {
  const folder = temporaryFolder()
  const script = `require('node:worker_threads').parentPort.on('message', ({ command }) => {
    while (command === 'loadBehind' && !require('node:fs').existsSync(${JSON.stringify(join(folder, 'open'))})) {
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
    }
  })
  require(${JSON.stringify(WORKER)})`
  return {
    workerFile: join(writeTree(folder, { 'worker.js': script }), 'worker.js'),
    pass: () => writeTree(folder, { open: '' })
  }
}

async function open(folder: string, workerFile = WORKER) {
  const session = new ProjectSession({ workerFile, fewestFilesBehind: 0 })
  onTestFinished(() => session.close())
  const kinds: string[] = []
  session.onEvent(({ kind }) => kind !== 'progress' && kinds.push(kind))
  const next = (kind: SessionEvent['kind']) =>
    new Promise<SessionEvent>((done) => session.onEvent((event) => event.kind === kind && done(event)))
  await Promise.all([next('ready'), session.open({ kind: 'path', path: folder })])
  const runs = async () => (await session.ask('lookup', { subject: CALL })).outcomes[0].label
  const text = async (file: string) => (await session.ask('source', { file })).text
  return { session, kinds, next, runs, text }
}

const MIXED = 'module M\n  def go = 2\nend\nclass B\n  prepend M\n  def go = 1\nend\n'

it('answers from the last program, with its text, while the next one loads', async () => {
  const [folder, { workerFile, pass }] = [temporaryFolder(TREE), gated()]
  const { session, next, runs, text } = await open(folder, workerFile)
  await Promise.all([next('updating'), writeTree(folder, { 'b.rb': MIXED })])
  expect([await runs(), await text('b.rb')]).toEqual(['B#go', TREE['b.rb']])
  const [changed] = await Promise.all([next('changed'), pass()])
  expect(changed).toMatchObject({ update: { files: ['b.rb'], modules: expect.arrayContaining(['B', 'M']) } })
  expect([await runs(), await text('b.rb')]).toEqual(['M#go', MIXED])
  const settled = await session.ask('settle', { view: { subject: CALL }, file: 'b.rb', line: 2, since: 'update' })
  expect(settled.line).toBe(6)
})

it('takes a `def` in before the load that confirms it', async () => {
  const [folder, { workerFile, pass }] = [temporaryFolder(TREE), gated()]
  const { next, runs } = await open(folder, workerFile)
  await Promise.all([next('changed'), writeTree(folder, { 'b.rb': 'class B\n  def stop = 1\nend\n' })])
  expect(await runs()).toBe('NoMethodError')
  const [confirmed] = await Promise.all([next('changed'), pass()])
  expect(confirmed).toMatchObject({ update: { files: [], modules: [] } })
  expect(await runs()).toBe('NoMethodError')
})

it('reopens from the cache, and after an edit shows the stored program as updating', async () => {
  const [folder, { workerFile, pass }] = [temporaryFolder(TREE), gated()]
  const first = await open(folder)
  await expect
    .poll(() => readdirSync(cache).filter((name) => name.endsWith('.model')), { timeout: 60_000 })
    .toHaveLength(1)
  await first.session.close()

  const same = await open(folder, workerFile)
  expect([await same.runs(), same.kinds]).toEqual(['B#go', ['opened', 'ready']])
  await same.session.close()

  writeTree(folder, { 'b.rb': MIXED })
  const { session, kinds, runs, text } = await open(folder, workerFile)
  expect([await runs(), await text('b.rb'), kinds]).toEqual(['B#go', TREE['b.rb'], ['opened', 'ready', 'updating']])
  const fixes = session.ask('fixes', { subject: CALL })
  pass()
  await Promise.all([session.caughtUp(), fixes])
  expect(await runs()).toBe('M#go')
})

it('catches up with the disk and with unsaved texts, however fast they come', async () => {
  const folder = temporaryFolder(TREE)
  const { session, runs, text } = await open(folder)
  const after = async (change: () => unknown) => (change(), await session.caughtUp(), runs())
  expect(await after(() => writeTree(folder, { 'b.rb': MIXED }))).toBe('M#go')
  expect(await after(() => writeTree(folder, { 'c.rb': 'module N\n  def go = 3\nend\nB.prepend N\n' }))).toBe('N#go')
  const type = () =>
    ['O', 'P', 'Q'].map((name) =>
      session.setUnsaved(join(folder, 'c.rb'), `module ${name}; def go; end; end; B.prepend ${name}`)
    )
  expect(await after(type)).toBe('Q#go')
  expect(await text('c.rb')).toContain('module Q')
  expect(await after(() => session.reload())).toBe('Q#go')
  expect(await after(() => session.setUnsaved(join(folder, 'c.rb'), undefined))).toBe('N#go')
})

it('misses no save that comes just before it is asked to catch up, even after a quiet spell', async () => {
  const folder = temporaryFolder(TREE)
  const { session, runs } = await open(folder)
  const now = () => session.caughtUp().then(runs)
  for (const name of ['O', 'P', 'Q']) {
    for (let quiet = 0; quiet < 3; quiet++) await now()
    writeTree(folder, { 'c.rb': `module ${name}; def go; end; end; B.prepend ${name}` })
    expect(await Promise.all([now(), now()])).toEqual([`${name}#go`, `${name}#go`])
  }
})

it('drops a question that is withdrawn', async () => {
  const { session, runs } = await open(temporaryFolder(TREE))
  const controller = new AbortController()
  const asked = session.ask('fixes', { subject: CALL }, controller.signal)
  controller.abort()
  await expect(asked).rejects.toMatchObject({ code: 'stopped' })
  expect(await runs()).toBe('B#go')
})
