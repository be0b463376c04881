import type { Progress } from '../../core/workspace'
import { safe } from '../project/safe-text'

const STAGES: Readonly<Record<Progress['stage'], string>> = {
  finding: 'Finding files',
  loading: 'Loading',
  inferring: 'Following calls'
}

/** Work that ends sooner is over before anyone could read of it. */
const QUIET_MS = 400

let isShown = false

/** One line that rewrites itself, and only on a terminal. */
export function showProgress({ stage, done, total, file = '' }: Progress): void {
  if (!process.stderr.isTTY || performance.now() < QUIET_MS) return
  const count = total === undefined ? done || '' : `${done}/${total}`
  const line = safe(`${STAGES[stage]} ${count} ${file}`).slice(0, (process.stderr.columns || 80) - 1)
  process.stderr.write(`\r${line}\u001b[K`)
  isShown = true
}

export function clearProgress(): void {
  if (isShown) process.stderr.write('\r\u001b[K')
  isShown = false
}
