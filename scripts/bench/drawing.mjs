// From a real click in the source to the frame in which its path is painted, in Chromium.
import { spawn } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { chromium } from 'playwright-core'
import { root } from '../npm.mjs'
import { createPicker, median, percentile, printTable } from './measure.mjs'

const CLICKS = 100
const CLICKS_PER_FILE = 5
/** Someone reads a file, or an answer, for a moment before the next click. */
const READING_MS = 400

/** Runs in the page. The graph is busy from the click until its scene is shown; a task after the next frame follows the paint. */
function awaitPaint() {
  const graph = globalThis.document.querySelector('.graph-body')
  globalThis.painted = new Promise((done) => {
    let clicked
    globalThis.addEventListener('click', (event) => (clicked = event.timeStamp), { capture: true, once: true })
    const observer = new globalThis.MutationObserver(() => {
      if (graph.getAttribute('aria-busy') === 'true') return
      observer.disconnect()
      globalThis.requestAnimationFrame(() => setTimeout(() => done(performance.now() - clicked)))
    })
    observer.observe(graph, { attributeFilter: ['aria-busy'] })
    setTimeout(done, 5000)
  })
}

async function clicks(page, url, files) {
  const pick = createPicker()
  const times = []
  for (let tries = 0; times.length < CLICKS && tries < CLICKS; tries++) {
    await page.goto(`${url}#file=${pick(files)}`)
    await page.locator('[data-phase=ready]').waitFor({ timeout: 300_000 })
    await page.waitForTimeout(tries === 0 ? 10 * READING_MS : READING_MS)
    const spans = await page
      .locator('[data-pane=source] [data-span]')
      .evaluateAll((all) => all.filter((span) => /^[a-z]/.test(span.textContent)).map((span) => span.dataset.span))
    for (const span of new Set(Array.from({ length: spans.length && CLICKS_PER_FILE }, () => pick(spans)))) {
      const target = page.locator(`[data-pane=source] [data-span="${span}"]`).first()
      if ((await target.count()) === 0) continue
      await page.evaluate(awaitPaint)
      await target.click()
      const time = await page.evaluate(() => globalThis.painted)
      if (time === undefined) throw new Error(`A click at ${span} drew nothing within five seconds.`)
      times.push(time)
      await page.waitForTimeout(READING_MS)
    }
  }
  return times
}

export async function benchDrawing({ folder, includePaths }, { browser: executablePath, scratch }) {
  const words = [join(root, 'bin/eigenscope.js'), folder, ...includePaths.flatMap((path) => ['-I', path]), '--web']
  const env = { ...process.env, EIGENSCOPE_HOME: join(scratch, 'home'), EIGENSCOPE_CACHE_DIR: join(scratch, 'drawing') }
  const server = spawn(process.execPath, words, { env, stdio: ['ignore', 'pipe', 'inherit'] })
  const files = readdirSync(folder, { recursive: true }).filter((file) => /^(app|lib)\/.*\.rb$/.test(file))
  let browser
  try {
    const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next()
    browser = await chromium.launch({ executablePath, args: ['--disable-gpu'] })
    const times = await clicks(await browser.newPage({ viewport: { width: 1440, height: 900 } }), url, files.sort())
    printTable(`${folder}, in Chromium`, [
      ['work', 'samples', 'median', '95th percentile'],
      [
        'a click, to its painted path',
        times.length,
        ...[median(times), percentile(times, 0.95)].map((time) => `${time.toFixed(0)} ms`)
      ]
    ])
  } finally {
    await browser?.close()
    server.kill()
  }
}
