import { useEffect, useState, type ReactNode } from 'react'
import type { ModuleTreeEntry, Requests } from '../../core/api'
import { defaultSwitches } from '../../core/graph/view'
import { KindMark } from '../parts/KindMark'
import { Placeholder, Waiting } from '../parts/Placeholder'
import { ask, useLayer, useSession } from '../state/answers'
import { select } from '../state/navigation'
import { messageOf } from '../state/notices'
import { useView } from '../state/selection'
import { toggled, Tree, type TreeRow } from './Tree'

export function ModuleTree(): ReactNode {
  const { subject, switches } = useView()
  const gems = switches?.gems ?? defaultSwitches.gems
  const { tests } = useLayer()
  const revision = useSession((state) => (state.phase === 'ready' ? state.revision : undefined))
  const [open, setOpen] = useState<ReadonlySet<string>>(new Set())
  const [rows, setRows] = useState<readonly TreeRow[] | string>()

  useEffect(() => {
    if (revision === undefined) return
    let wanted = true
    void rowsBelow({ gems, builtins: false, tests }, open, 0)
      .catch(messageOf)
      .then((found) => wanted && setRows(found))
    return () => {
      wanted = false
    }
  }, [gems, tests, open, revision])

  if (rows === undefined) return <Waiting>Waiting for the code to load…</Waiting>
  if (typeof rows === 'string' || rows.length === 0) {
    return (
      <Placeholder>
        <p>{typeof rows === 'string' ? rows : 'No class or module is defined.'}</p>
      </Placeholder>
    )
  }
  const selected = 'module' in subject ? subject.module : undefined
  return <Tree label="Modules" rows={rows} selected={selected} onToggle={(id) => setOpen(toggled(open, id))} />
}

async function rowsBelow(request: Requests['modules'], open: ReadonlySet<string>, depth: number): Promise<TreeRow[]> {
  const withChildren = async ({ module, label, childCount, place }: ModuleTreeEntry): Promise<TreeRow[]> => {
    const expanded = childCount > 0 ? open.has(module.id) : undefined
    const row: TreeRow = {
      id: module.id,
      depth,
      label,
      expanded,
      icon: <KindMark kind={module.kind} />,
      muted: module.origin !== 'project',
      activate: () => select({ kind: 'module', module: module.id }, place)
    }
    return expanded ? [row, ...(await rowsBelow({ ...request, parent: module.id }, open, depth + 1))] : [row]
  }
  return (await Promise.all((await ask('modules', request)).map(withChildren))).flat()
}
