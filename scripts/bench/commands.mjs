import { join } from 'node:path'
import { root } from '../npm.mjs'
import { busyText, inTurns, memoryText, printTable, secondsText, timeProcess } from './measure.mjs'

export const eigenscope = (words, env) =>
  timeProcess(process.execPath, [join(root, 'bin/eigenscope.js'), ...words], env)

/** The command line, cold and reopened, beside the peer. Gives the cold time, in seconds. */
export async function benchCommands({ folder, includePaths }, { peer, runs, target, scratch }) {
  const project = [folder, ...includePaths.flatMap((path) => ['-I', path])]
  const env = { EIGENSCOPE_CACHE_DIR: join(scratch, 'cache') }
  // Another command fills the cache, so the lookup cannot be a remembered answer. It also warms the disk for all.
  await eigenscope(['model', ...project, '--json'], env)
  const work = {
    'cold: model --json --no-cache': () => eigenscope(['model', ...project, '--json', '--no-cache']),
    [`reopened: lookup ${target}`]: () => eigenscope(['lookup', ...project, target], env),
    ...(peer && { peer: () => timeProcess('sh', ['-c', `exec ${peer} "$@"`, 'sh', ...project]) })
  }
  const results = await inTurns(runs, Object.values(work))
  const ratio = ({ seconds }) => (peer ? `${(results.at(-1).seconds / seconds).toFixed(2)}x` : '')
  printTable(`${folder}, ${runs} runs`, [
    ['work', 'median', "peer's time over ours", 'processor time', 'peak memory'],
    ...Object.keys(work).map((name, at) => [
      name,
      secondsText(results[at]),
      ratio(results[at]),
      busyText(results[at]),
      memoryText(results[at])
    ])
  ])
  return results[0].seconds
}
