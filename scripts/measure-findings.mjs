// Measures `eigenscope check` on recorded corpora: its false alarms, and how many seeded misspellings it reports.
// usage: node scripts/measure-findings.mjs CORPORA [--seed N] [--list]
// CORPORA holds libraries/NAME and apps/NAME, each with project/, deps/ and truth.json.
import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'

const BIN = fileURLToPath(new URL('../bin/eigenscope.js', import.meta.url))
const MISSPELLINGS = 100
const LEAST_REPORTED = 80
/** Released code has few failing calls. More errors than this are a flood of false ones, recorded or not. */
const MOST_ERRORS = 10

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { seed: { type: 'string', default: '1' }, list: { type: 'boolean' } }
})
const [corpora] = positionals
if (positionals.length !== 1 || !existsSync(join(corpora, 'libraries'))) {
  console.error('usage: node scripts/measure-findings.mjs CORPORA [--seed N] [--list]')
  console.error('CORPORA holds libraries/NAME and apps/NAME, each with project/, deps/ and truth.json.')
  process.exit(2)
}

function foldersIn(kind) {
  const parent = join(corpora, kind)
  return existsSync(parent) ? readdirSync(parent).map((name) => join(parent, name)) : []
}

function ask(command, corpus, project = join(corpus, 'project')) {
  const words = [BIN, command, project, '-I', join(corpus, 'deps'), '--json', '--no-cache']
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { encoding: 'utf8', maxBuffer: 2 ** 30 })
  if (status !== 0 && !(command === 'check' && status === 1 && stdout !== '')) {
    throw new Error(`eigenscope ${command} ${project} ended with ${status}: ${stderr}`)
  }
  return JSON.parse(stdout)
}

const keyOf = ({ file, line, name }) => `${file}:${line} ${name}`

/** Whether there is no error at a call that real Ruby made without trouble, and few elsewhere. */
function isQuiet(corpus) {
  const { calls, builtinCalls } = JSON.parse(readFileSync(join(corpus, 'truth.json'), 'utf8'))
  const recorded = new Set([...calls, ...builtinCalls].map(keyOf))
  const { findings } = ask('check', corpus)
  const errors = findings.filter(({ severity }) => severity === 'error')
  const alarms = errors.filter((error) => recorded.has(keyOf(error)))
  const warnings = findings.length - errors.length
  console.log(`${basename(corpus)}: ${errors.length} errors, ${alarms.length} at recorded calls; ${warnings} warnings`)
  for (const finding of options.list ? findings : errors) {
    const mark = recorded.has(keyOf(finding)) && finding.rule !== 'top-level-include' ? ' (recorded)' : ''
    console.log(`  ${finding.severity}${mark} ${keyOf(finding)}: ${finding.message}`)
  }
  return alarms.length === 0 && errors.length <= MOST_ERRORS
}

let state = Number(options.seed)

/** A seeded whole number below `limit`. */
function below(limit) {
  state = (Math.imul(state, 1664525) + 1013904223) >>> 0
  return Math.floor((state / 2 ** 32) * limit)
}

/** Drops, doubles or swaps a letter, and never the first. */
function misspell(name) {
  const at = 1 + below(name.replace(/[?!]$/, '').length - 2)
  const [head, letter, next, tail] = [name.slice(0, at), name[at], name[at + 1], name.slice(at + 2)]
  const slips = [head + next + tail, head + letter + letter + next + tail, head + next + letter + tail]
  const different = slips.filter((slip) => slip !== name)
  return different[below(different.length)]
}

/** Exact calls whose every lookup is complete and finds a method, each on a line of its own. */
function drawCalls(corpus, count) {
  const pool = ask('calls', corpus).calls.filter(
    ({ name, certainty, lookups }) =>
      certainty === 'exact' &&
      /^[a-z_]\w{2,}[?!]?$/.test(name) &&
      name !== 'super' &&
      lookups.length > 0 &&
      lookups.every(({ status, complete }) => status === 'found' && complete)
  )
  const drawn = new Map()
  while (drawn.size < count && pool.length > 0) {
    const [call] = pool.splice(below(pool.length), 1)
    drawn.set(`${call.file}:${call.line}`, call)
  }
  return [...drawn.values()]
}

/** A library gets all its misspellings at once, although one can hide another. */
function countReported(corpus, calls) {
  const copy = mkdtempSync(join(tmpdir(), 'eigenscope-misspelt-'))
  try {
    cpSync(join(corpus, 'project'), copy, { recursive: true, dereference: true })
    const seeded = calls.map(({ file, line, column, name }) => {
      const lines = readFileSync(join(copy, file), 'utf8').split('\n')
      const [letters, slip] = [[...lines[line - 1]], misspell(name)]
      letters.splice(column - 1, name.length, slip)
      lines[line - 1] = letters.join('')
      writeFileSync(join(copy, file), lines.join('\n'))
      return { file, line, name: slip }
    })
    const errors = ask('check', corpus, copy).findings.filter(({ severity }) => severity === 'error')
    const reported = new Set(errors.map(keyOf))
    const missed = seeded.filter((slip) => !reported.has(keyOf(slip)))
    if (options.list) for (const slip of missed) console.log(`  missed in ${basename(corpus)}: ${keyOf(slip)}`)
    return seeded.length - missed.length
  } finally {
    rmSync(copy, { recursive: true, force: true })
  }
}

const libraries = foldersIn('libraries')
const noisy = [...libraries, ...foldersIn('apps')].filter((corpus) => !isQuiet(corpus))
let [seeded, reported] = [0, 0]
for (const [index, corpus] of libraries.entries()) {
  const calls = drawCalls(corpus, Math.round((MISSPELLINGS - seeded) / (libraries.length - index)))
  seeded += calls.length
  reported += countReported(corpus, calls)
}
console.log(`corpora with an error at a recorded call, or more than ${MOST_ERRORS} errors: ${noisy.length} (at most 0)`)
console.log(`misspellings reported as errors: ${reported} of ${seeded} (at least ${LEAST_REPORTED})`)
process.exit(noisy.length === 0 && reported >= LEAST_REPORTED ? 0 : 1)
