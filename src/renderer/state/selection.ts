/** The answers about the current selection that several panes show. */
import type { Fix, LookupAnswer, Summary, View } from '../../core/api'
import { useAnswer, useLayer, type Asked } from './answers'
import { useHistory } from './history'
import { isLookup } from './navigation'

export function useView(): View {
  return useHistory(({ bookmark }) => bookmark.view)
}

export function useSummary(): Summary | undefined {
  return useAnswer('summary', useLayer()).latest
}

/** Whether the whole project is quick to check and to load again, so that neither need wait to be asked for. */
export function useIsSmallProject(mostFiles = 100): boolean {
  const summary = useSummary()
  return (
    summary !== undefined &&
    summary.fileCount <= mostFiles &&
    summary.gems.filter((gem) => gem.status !== 'missing').length <= 10
  )
}

/** With `fix`, the lookup in the program as that fix would leave it. */
export function useLookup(fix?: string): Asked<LookupAnswer> {
  const { subject } = useView()
  const layer = useLayer()
  return useAnswer('lookup', isLookup(subject) ? { subject, fix, ...layer } : undefined)
}

export function useFixes(wanted: boolean): Asked<readonly Fix[]> {
  const { subject } = useView()
  const layer = useLayer()
  return useAnswer('fixes', wanted && isLookup(subject) ? { subject, ...layer } : undefined)
}
