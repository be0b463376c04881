import { useEffect, useState } from 'react'
import type { DiffReport } from '../../core/api'
import { checkFile, useAnswer, useLayer, type Asked } from '../state/answers'

export interface Diff extends Asked<DiffReport> {
  /** Whether the calls that newly fail are still being looked for. */
  readonly isChecking: boolean
}

/** The model's changes come first. The calls are then checked in slices, so that a click never waits behind them. */
export function useDiff(base: string | undefined): Diff {
  const { tests } = useLayer()
  const quick = useAnswer('diff', base === undefined ? undefined : { base, tests, modelOnly: true })
  const report = quick.pending ? undefined : quick.value
  const [checked, setChecked] = useState<DiffReport>()
  useEffect(() => {
    if (!report) return
    const stop = new AbortController()
    const run = async (): Promise<void> => {
      // A file that cannot be checked fails the whole question too, which tells why.
      for (const file of report.unchecked ?? []) {
        if (!stop.signal.aborted) await checkFile(file, tests, stop.signal).catch(() => undefined)
      }
      if (!stop.signal.aborted) setChecked(report)
    }
    void run()
    return () => stop.abort()
  }, [report, tests])
  const isChecked = base !== undefined && report !== undefined && checked === report
  const whole = useAnswer('diff', isChecked ? { base, tests, givesWay: true } : undefined)
  return isChecked && !whole.pending ? { ...whole, isChecking: false } : { ...quick, isChecking: true }
}
