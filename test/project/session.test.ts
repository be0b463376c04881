import { mkdirSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { ProjectSession, type SessionEvent } from '../../src/main/project/session'
import { temporaryFolder, writeTree, type Tree } from '../support/folders'

const WORKER = resolve('out/worker/index.js')

function createSession(workerFile = WORKER) {
  const session = new ProjectSession({ workerFile })
  onTestFinished(() => session.close())
  const next = (kind: SessionEvent['kind']) =>
    new Promise<SessionEvent>((done) => session.onEvent((event) => event.kind === kind && done(event)))
  const names = async () => (await session.ask('modelReport', {})).modules.map((module) => module.name).sort()
  const becomes = (...expected: string[]) => expect.poll(names, { timeout: 30_000 }).toEqual(expected)
  return { session, next, names, becomes }
}

async function open(tree: Tree, workerFile?: string) {
  const folder = temporaryFolder(tree)
  const made = createSession(workerFile)
  await Promise.all([made.next('ready'), made.session.open({ kind: 'path', path: folder })])
  return { ...made, folder }
}

/** The real worker, which first runs `code` whenever it is asked the question. */
function workerThat(question: string, code: string) {
  const script = `require('node:worker_threads').parentPort.on('message', ({ argument }) => {
    if (argument?.question === '${question}') { ${code} }
  })
  require(${JSON.stringify(WORKER)})`
  return join(temporaryFolder({ 'worker.js': script }), 'worker.js')
}

it('shows the tree and the source while it loads, and after loading is cancelled', async () => {
  const { session, next } = createSession(workerThat('summary', 'for (;;);'))
  const project = await session.open({ kind: 'path', path: temporaryFolder({ 'a.rb': 'class A; end\r\n' }) })
  expect(project.fileCount).toBe(1)
  expect(await session.ask('files', {})).toMatchObject([{ path: 'a.rb' }])
  const waiting = expect(session.ask('modelReport', {})).rejects.toMatchObject({ code: 'stopped' })
  await Promise.all([next('cancelled'), session.cancel(), waiting])
  expect(await session.ask('source', { file: 'a.rb' })).toMatchObject({ text: 'class A; end\n', inProject: true })
})

it('can be cancelled and loaded again', async () => {
  const { session, next, names } = createSession()
  const tree = Object.fromEntries(
    Array.from({ length: 200 }, (_, number) => [`c${number}.rb`, `class C${number}; end`])
  )
  const kinds: string[] = []
  session.onEvent(({ kind }) => kind !== 'progress' && kinds.push(kind))
  await session.open({ kind: 'path', path: temporaryFolder(tree) })
  session.cancel()
  await Promise.all([next('ready'), session.reload()])
  expect(kinds).toEqual(['opened', 'cancelled', 'opened', 'ready'])
  expect(await names()).toHaveLength(200)
})

it('refuses a folder that cannot be opened, and a file outside it', async () => {
  const { session } = createSession()
  await expect(session.open({ kind: 'path', path: '/no/such' })).rejects.toMatchObject({ code: 'unusable-project' })
  const top = temporaryFolder({ 'app/a.rb': '', 'secret.rb': '' })
  await session.open({ kind: 'path', path: join(top, 'app') })
  for (const file of ['../secret.rb', join(top, 'secret.rb')]) {
    await expect(session.ask('source', { file })).rejects.toMatchObject({ code: 'unknown-file' })
  }
})

it('answers other questions first while it looks for fixes', async () => {
  const { session } = await open({ 'a.rb': 'module M\n  def hello = 1\nend\nM.hello\n' })
  const [subject] = await session.ask('target', { target: 'a.rb:4' })
  const order: string[] = []
  const ask = (question, request) => session.ask(question, request).finally(() => order.push(question))
  const [fixes] = await Promise.all([ask('fixes', { subject }), ask('lookup', { subject })])
  expect(order).toEqual(['lookup', 'fixes'])
  expect(fixes.map(({ runs }) => runs)).toContain('M.hello')
})

it.each([
  [true, ['lookup', 'findings']],
  [false, ['findings', 'lookup']]
])('breaks off a load of the tests for a click, if its question gives way (%s)', async (givesWay, expected) => {
  const tree = { 'a.rb': 'class A; end\nA.new\n', 'test/a_test.rb': 'A.missing\n' }
  const pause = 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300)'
  const { session } = await open(tree, workerThat('findings', pause))
  const [subject] = await session.ask('target', { target: 'a.rb:2' })
  const order: string[] = []
  const ask = (question, request) => session.ask(question, request).finally(() => order.push(question))
  const [found] = await Promise.all([ask('findings', { file: 'test/a_test.rb', givesWay }), ask('lookup', { subject })])
  expect(order).toEqual(expected)
  expect(found).toMatchObject([{ rule: 'undefined-method', name: 'missing' }])
})

it('follows the last text of the scratchpad', async () => {
  const { session, becomes } = createSession()
  await session.open({ kind: 'scratchpad', text: 'class A; end' })
  await becomes('A')
  for (const name of 'BCD') session.setText(`class ${name}; end`)
  await becomes('D')
})

describe('the model follows', () => {
  it('a save, and says what changed', async () => {
    const { folder, next, becomes } = await open({ 'a.rb': 'class A; end' })
    const changed = next('changed')
    writeFileSync(join(folder, 'a.rb'), 'class B; end')
    expect(await changed).toMatchObject({ update: { files: ['a.rb'] } })
    await becomes('B')
  })

  it('saves that replace the file', async () => {
    const { folder, becomes } = await open({ 'a.rb': 'class A; end' })
    for (const name of 'BC') {
      writeFileSync(join(folder, 'a.rb.tmp'), `class ${name}; end`)
      renameSync(join(folder, 'a.rb.tmp'), join(folder, 'a.rb'))
      await becomes(name)
    }
  })

  it('folders that are added, renamed and deleted', async () => {
    const { folder, session, becomes } = await open({ 'a.rb': 'class A; end' })
    mkdirSync(join(folder, 'new/deep'), { recursive: true })
    writeTree(folder, { 'new/deep/b.rb': 'class B; end' })
    await becomes('A', 'B')
    renameSync(join(folder, 'new'), join(folder, 'old'))
    await expect
      .poll(() => session.ask('files', {}), { timeout: 30_000 })
      .toMatchObject([{ path: 'old' }, { path: 'a.rb' }])
    writeTree(folder, { 'old/deep/b.rb': 'class C; end' })
    await becomes('A', 'C')
    rmSync(join(folder, 'old'), { recursive: true })
    await becomes('A')
  })

  it('a data file that the code reads, and the settings', async () => {
    const code = 'Dir[File.join(__dir__, "*.txt")].each { |file| Object.const_set(File.read(file), Class.new) }'
    const { folder, becomes } = await open({ 'a.rb': code, 'b.rb': 'class B; end', 'one.txt': 'One' })
    await becomes('B', 'One')
    writeTree(folder, { 'one.txt': 'Uno', 'two.txt': 'Two' })
    await becomes('B', 'Two', 'Uno')
    writeTree(folder, { '.eigenscope.json': '{ "exclude": ["b.rb"] }' })
    await becomes('Two', 'Uno')
  })

  it('a project that loses all its files and gets one back', async () => {
    const { folder, next, becomes } = await open({ 'a.rb': 'class A; end' })
    const failed = next('failed')
    rmSync(join(folder, 'a.rb'))
    expect(await failed).toMatchObject({ message: expect.stringContaining('no Ruby files') })
    writeTree(folder, { 'b.rb': 'class B; end' })
    await becomes('B')
  })
})

describe('when the worker dies', () => {
  it('says so, and answers again', async () => {
    const { session, next, names } = await open({ 'a.rb': 'class A; end' }, workerThat('lessons', 'process.exit(7)'))
    const [crashed, ready] = [next('crashed'), next('ready')]
    await expect(session.ask('lessons', {})).rejects.toMatchObject({ code: 'crashed' })
    expect(await crashed).toMatchObject({ message: expect.stringContaining('status 7') })
    await ready
    expect(await names()).toEqual(['A'])
  })

  it('while loading, fails with the cause', async () => {
    const session = new ProjectSession({
      workerFile: workerThat('summary', 'for (const kept = []; ; ) kept.push({ text: String(kept.length) })'),
      memoryMb: 64
    })
    onTestFinished(() => session.close())
    const failed = new Promise((done) => session.onEvent((event) => event.kind === 'failed' && done(event.message)))
    await session.open({ kind: 'path', path: temporaryFolder({ 'a.rb': '' }) })
    expect(await failed).toContain('ran out of memory')
  })
})
