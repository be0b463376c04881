// `npm start [-- FOLDER] [flags]`: installs, builds, and opens the folder or else the example.
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { npm, root } from './npm.mjs'

const words = process.argv.slice(2)
const valued = { type: 'string', multiple: true }
const options = { include: { ...valued, short: 'I' }, exclude: valued, env: valued, port: valued }
if (parseArgs({ args: words, options, strict: false }).positionals.length === 0) {
  process.argv.splice(2, 0, join(root, 'examples/shop'))
}

console.error('Building Eigenscope...')
npm('run', '--silent', 'build')
// npm runs its scripts in the checkout; the user's paths are relative to where they stood.
process.chdir(process.env.INIT_CWD ?? root)
process.argv[1] = join(root, 'bin/eigenscope.js')
createRequire(import.meta.url)(process.argv[1])
