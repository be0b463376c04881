// What a window waits for, measured through the session that it uses. Chromium's drawing is not in these figures.
import { readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { build } from 'vite'
import { nodeBundle } from '../build/node-bundles.mjs'
import { root } from '../npm.mjs'
import { loadCold } from './commands.mjs'
import { createPicker } from './measure.mjs'
import { copyOf, EDITS, printTimes, queriesOf, SEARCHES } from './workload.mjs'

const CLICKS = 200

async function timed(work) {
  const started = performance.now()
  await work()
  return performance.now() - started
}

function next(session, kind) {
  return new Promise((done, fail) => {
    const stop = session.onEvent((event) => {
      if (event.kind === 'failed') fail(new Error(event.message))
      if (event.kind === kind) done(stop())
    })
  })
}

const filesIn = (entries) => entries.flatMap((entry) => (entry.children ? filesIn(entry.children) : entry.path))

async function untilIdle(session) {
  while (!(await session.ask('prepare', {})).done);
}

const show = (session, subject) => Promise.all([session.ask('lookup', { subject }), session.ask('scene', { subject })])

async function callsIn(session, file) {
  const spans = (await session.ask('spans', { file })).filter((span) => span.kind === 'call')
  return spans.map(({ line, column, name }) => ({ kind: 'call', file, line, column, name }))
}

async function clicks(session, files, pick) {
  const times = []
  for (let tries = 0; times.length < CLICKS && tries < CLICKS * 10; tries++) {
    const subject = pick(await callsIn(session, pick(files)))
    if (subject) times.push(await timed(() => show(session, subject)))
  }
  return times
}

async function keystrokes(session, pick) {
  const queries = queriesOf(await session.ask('modelReport', {}))
  const times = []
  for (let count = 0; count < SEARCHES; count++) {
    const text = pick(queries) ?? ''
    for (let length = 1; length <= text.length; length++) {
      times.push(await timed(() => session.ask('search', { query: text.slice(0, length) })))
    }
  }
  return times
}

/** From the write to the new picture of a call in the saved file. */
async function saves({ session, project, folder, files, pick, colds }, runs, { edit, isBesideCold }) {
  const times = []
  for (let tries = 0; times.length < runs && tries < 1000; tries++) {
    const file = pick(files)
    const text = readFileSync(join(folder, file), 'utf8')
    const subject = (await callsIn(session, file)).at(-1)
    if (!subject || edit(text, tries) === text) continue
    await untilIdle(session)
    if (isBesideCold) colds.push(await loadCold(project))
    const save = async () => {
      const changed = next(session, 'changed')
      writeFileSync(join(folder, file), edit(text, tries))
      await changed
      await show(session, await session.ask('relocate', { subject }))
    }
    times.push(await timed(save))
  }
  return times
}

export async function benchWindow(project, { runs, scratch }) {
  await build(nodeBundle('bench', 'src/main/project/session.ts'))
  const { ProjectSession } = createRequire(import.meta.url)(join(root, 'out/bench/index.js'))
  const folder = copyOf(project.folder, scratch)
  const session = new ProjectSession()
  const pick = createPicker()
  try {
    const started = performance.now()
    const ready = next(session, 'ready')
    await session.open({ kind: 'path', path: folder, options: { includePaths: project.includePaths } })
    const all = filesIn(await session.ask('files', {}))
    await session.ask('source', { file: all[0] })
    const figures = { 'tree and source usable': [performance.now() - started] }
    await ready
    figures['model loaded'] = [performance.now() - started]
    await untilIdle(session)
    figures['work ahead finished'] = [performance.now() - started]
    const files = all.filter(
      (file) => file.endsWith('.rb') && !/^(test|spec|features|db|config|bin|script)\//.test(file)
    )
    figures['a click, to its steps and scene'] = await clicks(session, files, pick)
    figures['a keystroke in search'] = await keystrokes(session, pick)
    const bench = { session, project, folder, files, pick, colds: [] }
    for (const [name, kind] of Object.entries(EDITS)) figures[name] = await saves(bench, kind.times * runs, kind)
    printTimes(`${project.folder}, in a window's session`, figures, bench.colds)
  } finally {
    await session.close()
  }
}
