// What a user waits for in Chromium: from a real press, key or save to the frame in which its result is painted.
import { spawn } from 'node:child_process'
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { text as textOf } from 'node:stream/consumers'
import { chromium } from 'playwright-core'
import { root } from '../npm.mjs'
import { loadCold, wordsOf } from './commands.mjs'
import { createPicker } from './measure.mjs'
import { copyOf, EDITS, printTimes, queriesOf, SEARCHES } from './workload.mjs'

const CLICKS = 200
const CLICKS_PER_FILE = 5
/** Someone reads a file, or an answer, for a moment before the next click. */
const READING_MS = 400
const AIMING_MS = 100
const TYPING_MS = 100
const LONGEST_MS = 120_000

/**
 * Runs in the page. An element is busy from an input until its answer is shown, and a task that starts in the next
 * frame follows the paint. Times count from the epoch, so that they can be set against those of this process.
 */
function awaitPaint([selector, input, longest]) {
  const element = globalThis.document.querySelector(selector)
  globalThis.painted = new Promise((done) => {
    let from
    const begin = (event) => (from = performance.timeOrigin + event.timeStamp)
    if (input) globalThis.addEventListener(input, begin, { capture: true, once: true })
    const observer = new globalThis.MutationObserver(() => {
      if (element.getAttribute('aria-busy') === 'true') return
      observer.disconnect()
      const end = () => done({ from, to: performance.timeOrigin + performance.now() })
      globalThis.requestAnimationFrame(() => setTimeout(end))
    })
    observer.observe(element, { attributeFilter: ['aria-busy'] })
    setTimeout(done, longest)
  })
}

/** Without an `input` event, the time counts from the start of `act`. */
async function untilPainted(page, selector, input, act) {
  await page.evaluate(awaitPaint, [selector, input, LONGEST_MS])
  const started = Date.now()
  await act()
  const painted = await page.evaluate(() => globalThis.painted)
  if (!painted) throw new Error(`Nothing was drawn in ${selector} within ${LONGEST_MS / 1000} seconds.`)
  return painted.to - (painted.from ?? started)
}

/** Opens a file, and gives the places of its calls. */
async function open({ page, url }, file) {
  await page.goto(`${url}#file=${file}`)
  await page.waitForTimeout(READING_MS)
  return page
    .locator('[data-pane=source] [data-span]')
    .evaluateAll((all) => all.filter((span) => /^[a-z]/.test(span.textContent)).map((span) => span.dataset.span))
}

/** Undefined if the call has been scrolled out of the document. */
async function click({ page }, span) {
  const target = page.locator(`[data-pane=source] [data-span="${span}"]`).first()
  if ((await target.count()) === 0) return undefined
  // Scrolling and moving there are no part of the click.
  await target.hover()
  await page.waitForTimeout(AIMING_MS)
  const time = await untilPainted(page, '.graph-body', 'pointerdown', () =>
    Promise.all([page.mouse.down(), page.mouse.up()])
  )
  await page.waitForTimeout(READING_MS)
  return time
}

async function clicks(bench) {
  const { files, pick } = bench
  const times = []
  for (let tries = 0; times.length < CLICKS && tries < CLICKS; tries++) {
    const spans = await open(bench, pick(files))
    for (const span of new Set(Array.from({ length: spans.length && CLICKS_PER_FILE }, () => pick(spans)))) {
      times.push(...[(await click(bench, span)) ?? []].flat())
    }
  }
  return times
}

async function ask({ page, url }, question) {
  const data = { name: 'ask', request: { session: 'project', question, request: {} } }
  const response = await page.request.post(`${url}request`, { data, headers: { Origin: new URL(url).origin } })
  return (await response.json()).value
}

async function keystrokes(bench) {
  const { page, pick } = bench
  const queries = queriesOf(await ask(bench, 'modelReport'))
  const times = []
  for (let count = 0; count < SEARCHES; count++) {
    await page.locator('.search-button').click()
    await page.waitForTimeout(READING_MS)
    for (const key of pick(queries) ?? '') {
      times.push(await untilPainted(page, '.search-results', 'beforeinput', () => page.keyboard.type(key)))
      await page.waitForTimeout(TYPING_MS)
    }
    await page.keyboard.press('Escape')
  }
  return times
}

/** From the write to the new picture of a call in the saved file. */
async function saves(bench, count, { edit, isBesideCold }) {
  const { page, project, folder, files, pick, colds } = bench
  const times = []
  for (let tries = 0; times.length < count && tries < 1000; tries++) {
    const file = pick(files)
    const text = readFileSync(join(folder, file), 'utf8')
    const span = edit(text, tries) === text ? undefined : (await open(bench, file)).at(-1)
    if (span === undefined || (await click(bench, span)) === undefined) continue
    if (isBesideCold) {
      // Work ahead would slow the cold command, and so flatter the save.
      while (!(await ask(bench, 'prepare')).done);
      colds.push(await loadCold(project))
    }
    await page.waitForTimeout(READING_MS)
    times.push(
      await untilPainted(page, '.graph-body', undefined, () => writeFileSync(join(folder, file), edit(text, tries)))
    )
  }
  return times
}

/** Starts the web version in a new page, and times that until the tree and a file are shown. */
async function start(browser, words, file, scratch) {
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } })
  // The page's process is still starting up.
  await page.waitForTimeout(5 * READING_MS)
  const home = mkdtempSync(join(scratch, 'home-'))
  const env = { ...process.env, EIGENSCOPE_HOME: home, EIGENSCOPE_CACHE_DIR: join(home, 'cache') }
  const started = performance.now()
  const server = spawn(process.execPath, [join(root, 'bin/eigenscope.js'), ...words, '--web'], { env })
  const stop = () => (server.kill(), page.close())
  try {
    const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next()
    if (url === undefined) throw new Error(`The web version did not start: ${await textOf(server.stderr)}`)
    const opened = performance.now()
    await page.goto(`${url}#file=${file}`, { waitUntil: 'commit' })
    await page.waitForFunction(() =>
      ['[role=treeitem]', '.cm-line'].every((selector) => globalThis.document.querySelector(selector))
    )
    return { page, url, stop, fromCommand: performance.now() - started, fromPage: performance.now() - opened }
  } catch (error) {
    await stop()
    throw error
  }
}

export async function benchDrawing(project, { browser: executablePath, runs, scratch }) {
  const folder = copyOf(project.folder, scratch)
  const all = readdirSync(folder, { recursive: true })
  const files = all.filter((file) => /^(app|lib)\/.*\.rb$/.test(file)).sort()
  const words = wordsOf({ ...project, folder })
  const browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] })
  const starts = []
  try {
    while (starts.length < runs) {
      await starts.at(-1)?.stop()
      starts.push(await start(browser, words, files[0], scratch))
    }
    const bench = { ...starts.at(-1), project, folder, files, pick: createPicker(), colds: [] }
    await bench.page.locator('[data-phase=ready]').waitFor({ timeout: LONGEST_MS })
    await bench.page.waitForTimeout(10 * READING_MS)
    const figures = {
      'tree and source, from the opening of the page': starts.map(({ fromPage }) => fromPage),
      'tree and source, from the command': starts.map(({ fromCommand }) => fromCommand),
      'a click, to its painted path': await clicks(bench),
      'a keystroke in search, to its painted results': await keystrokes(bench)
    }
    for (const [name, kind] of Object.entries(EDITS)) figures[name] = await saves(bench, kind.times * runs, kind)
    printTimes(`${project.folder}, in Chromium`, figures, bench.colds)
  } finally {
    await starts.at(-1)?.stop()
    await browser.close()
  }
}
