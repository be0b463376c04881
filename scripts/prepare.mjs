// npm runs this before it packs the project, which it also does to install from a git URL.
import { lstatSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs'
import { join } from 'node:path'
import { npm, readJson, root } from './npm.mjs'

const { npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isSettingUpClone } = process.env

/**
 * For `npm install --global GIT-URL`, npm first runs an install inside its temporary clone. That one inherits
 * `--global`, and leaves a link to the clone where the package is about to be unpacked. The clone is then deleted.
 */
function removeLinkToTemporaryClone() {
  if (!prefix || !/[\\/]_cacache[\\/]tmp[\\/]/.test(root)) return
  const folder = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', readJson('package.json').name)
  if (!lstatSync(folder, { throwIfNoEntry: false })?.isSymbolicLink()) return
  if (realpathSync(folder) !== realpathSync(root)) return
  unlinkSync(folder)
  mkdirSync(folder)
}

// The inner install still needs its link. npm runs this again afterwards.
if (!isSettingUpClone) removeLinkToTemporaryClone()
npm('run', '--silent', 'build')
