import { useEffect, useMemo, useState, type ReactNode } from 'react'
import type { FileTreeEntry } from '../../core/api'
import { useAnswer } from '../state/answers'
import { useHistory } from '../state/history'
import { openPlace } from '../state/navigation'
import { toggled, Tree, type TreeRow } from './Tree'

/** A project with no more rows than this starts with every folder open. */
const fewRows = 26

export function FileTree(): ReactNode {
  const entries = useAnswer('files', {}).value
  return entries && <Files entries={entries} />
}

function Files({ entries }: { readonly entries: readonly FileTreeEntry[] }): ReactNode {
  const file = useHistory(({ bookmark }) => bookmark.file)
  const [open, setOpen] = useState<ReadonlySet<string>>(() => {
    const all = rowsOf(entries, () => true)
    return new Set(all.length <= fewRows ? all.map(({ id }) => id) : [])
  })
  useEffect(() => {
    const folders = file?.split('/').map((_, index, parts) => parts.slice(0, index).join('/')) ?? []
    setOpen((before) => (folders.every((folder) => before.has(folder)) ? before : new Set([...before, ...folders])))
  }, [file])
  const rows = useMemo(() => rowsOf(entries, (path) => open.has(path)), [entries, open])
  return <Tree label="Files" rows={rows} selected={file} onToggle={(path) => setOpen(toggled(open, path))} />
}

function rowsOf(entries: readonly FileTreeEntry[], isOpen: (path: string) => boolean, depth = 0): TreeRow[] {
  return entries.flatMap(({ name, path, children }): TreeRow[] => {
    const row = { id: path, depth, label: name }
    if (!children) return [{ ...row, activate: () => openPlace({ file: path }) }]
    return [{ ...row, expanded: isOpen(path) }, ...(isOpen(path) ? rowsOf(children, isOpen, depth + 1) : [])]
  })
}
