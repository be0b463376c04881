import { readdirSync, readlinkSync } from 'node:fs'
import { getPriority, setPriority } from 'node:os'
import { basename } from 'node:path'

/** With more, a busy machine starves the compiler, and the analysis runs unoptimised. */
const NICER_BY = 7
const NICEST = 19

/**
 * V8's four helper threads and the parsing thread crowd out the analysis where cores are few. Linux gives each thread
 * its own priority, so they can be made to give way. It is for a process that does nothing else.
 */
export function lowerHelperThreads(): void {
  if (process.platform !== 'linux') return
  try {
    const own = Number(basename(readlinkSync('/proc/thread-self')))
    const priority = Math.min(getPriority() + NICER_BY, NICEST)
    for (const thread of readdirSync('/proc/self/task').map(Number)) {
      if (thread !== own && thread !== process.pid) setPriority(thread, priority)
    }
  } catch {
    // It only saves time.
  }
}
