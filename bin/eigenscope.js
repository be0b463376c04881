#!/usr/bin/env node
const { existsSync } = require('node:fs')
const { join } = require('node:path')

const bundle = join(__dirname, '../out/cli/index.js')
if (existsSync(bundle)) {
  require(bundle)
} else {
  console.error('eigenscope: this checkout is not built yet. Run `npm run build` first.')
  process.exitCode = 2
}
