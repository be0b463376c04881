import { mkdtempSync, rmSync } from 'node:fs'
import { cpus, tmpdir } from 'node:os'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { benchCommands } from './commands.mjs'
import { benchDrawing } from './drawing.mjs'
import { benchScale } from './scale.mjs'
import { benchWindow } from './window.mjs'

const USAGE = `Usage: npm run bench -- [options] FOLDER [-I DIR]... [FOLDER [-I DIR]...]...

  --peer COMMAND   time COMMAND FOLDER [-I DIR] beside ours
  --target TARGET  what the reopened lookup asks for (default: ActiveRecord::Base#save)
  --window         also time clicks, searches and saves, in the first folder
  --browser FILE   also time the same up to their paint, in this Chromium
  --scale N,N      also time generated projects of these numbers of files
  --runs N         how many times to run each (default: 5)`

function readArguments() {
  const { values, tokens } = parseArgs({
    allowPositionals: true,
    tokens: true,
    options: {
      include: { type: 'string', short: 'I', multiple: true },
      peer: { type: 'string' },
      target: { type: 'string', default: 'ActiveRecord::Base#save' },
      window: { type: 'boolean' },
      browser: { type: 'string' },
      scale: { type: 'string' },
      runs: { type: 'string', default: '5' }
    }
  })
  const projects = []
  for (const { kind, name, value } of tokens) {
    if (kind === 'positional') projects.push({ folder: value, includePaths: [] })
    else if (name === 'include') projects.at(-1)?.includePaths.push(value)
  }
  const [runs, ...counts] = [values.runs, ...(values.scale?.split(',') ?? [])].map(Number)
  const areCounts = [runs, ...counts].every((count) => Number.isInteger(count) && count > 0)
  if (!areCounts || projects.length + counts.length === 0) throw new Error(USAGE)
  return { ...values, projects, runs, counts }
}

process.chdir(process.env.INIT_CWD ?? '.')
const scratch = mkdtempSync(join(tmpdir(), 'eigenscope-bench-'))
try {
  const { projects, counts, ...rest } = readArguments()
  const options = { ...rest, scratch }
  console.log(`Node ${process.versions.node}, ${cpus().length} cores, ${cpus()[0]?.model}`)
  for (const project of projects) await benchCommands(project, options)
  if (options.window && projects[0]) await benchWindow(projects[0], options)
  if (options.browser && projects[0]) await benchDrawing(projects[0], options)
  if (counts.length > 0) await benchScale(counts, options)
} catch (error) {
  console.error(error.message)
  process.exitCode = 2
} finally {
  rmSync(scratch, { recursive: true, force: true })
}
