import { join } from 'node:path'
import { root } from '../npm.mjs'
import { busyText, inTurns, memoryText, printTable, secondsText, timeProcess } from './measure.mjs'

export const eigenscope = (words, env) =>
  timeProcess(process.execPath, [join(root, 'bin/eigenscope.js'), ...words], env)

export const wordsOf = ({ folder, includePaths }) => [folder, ...includePaths.flatMap((path) => ['-I', path])]

export const loadCold = (project) => eigenscope(['model', ...wordsOf(project), '--json', '--no-cache'])

/** The command line, cold and reopened, beside the peer. */
export async function benchCommands(project, { peer, runs, target, scratch }) {
  const words = wordsOf(project)
  const env = { EIGENSCOPE_CACHE_DIR: join(scratch, 'cache') }
  // Another command fills the cache, so the lookup cannot be a remembered answer. It also warms the disk for all.
  await eigenscope(['model', ...words, '--json'], env)
  const work = {
    'cold: model --json --no-cache': () => loadCold(project),
    [`reopened: lookup ${target}`]: () => eigenscope(['lookup', ...words, target], env),
    ...(peer && { peer: () => timeProcess('sh', ['-c', `exec ${peer} "$@"`, 'sh', ...words]) })
  }
  const results = await inTurns(runs, Object.values(work))
  const ratio = ({ seconds }) => (peer ? `${(results.at(-1).seconds / seconds).toFixed(2)}x` : '')
  printTable(`${project.folder}, ${runs} runs`, [
    ['work', 'median', "peer's time over ours", 'processor time', 'peak memory'],
    ...Object.keys(work).map((name, at) => [
      name,
      secondsText(results[at]),
      ratio(results[at]),
      busyText(results[at]),
      memoryText(results[at])
    ])
  ])
}
