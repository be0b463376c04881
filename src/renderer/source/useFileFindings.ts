import { useEffect, useState } from 'react'
import type { Finding } from '../../core/api'
import { checkFile, useLayer, useSession } from '../state/answers'

/** The answers that the user is waiting for are asked first. */
const delayMilliseconds = 150

/** The findings to mark in a file. Those from before a save stay until the new ones come. */
export function useFileFindings(file: string | undefined): readonly Finding[] | undefined {
  const revision = useSession((state) => (state.phase === 'ready' ? state.revision : undefined))
  const { tests } = useLayer()
  const [found, setFound] = useState<{ readonly file: string; readonly findings: readonly Finding[] }>()

  useEffect(() => {
    if (file === undefined || revision === undefined) return
    const stop = new AbortController()
    const timer = setTimeout(() => {
      // Marks are an extra: the list of findings is where a failed check is reported.
      void checkFile(file, tests, stop.signal)
        .catch(() => [])
        .then((findings) => stop.signal.aborted || setFound({ file, findings }))
    }, delayMilliseconds)
    return () => {
      clearTimeout(timer)
      stop.abort()
    }
  }, [file, revision, tests])

  return found?.file === file ? found?.findings : undefined
}
