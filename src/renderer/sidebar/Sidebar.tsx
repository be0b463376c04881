import './sidebar.css'
import type { ReactNode } from 'react'
import { Pane } from '../parts/Pane'
import { Tabs } from '../parts/Tabs'
import { useHistory } from '../state/history'
import { useOverlays } from '../state/overlays'
import { useIsSmallProject } from '../state/selection'
import { FileTree } from './FileTree'
import { Findings } from './Findings'
import { Lessons } from './Lessons'
import { ModuleTree } from './ModuleTree'
import { useFindings } from './useFindings'

export function Sidebar(): ReactNode {
  const tab = useOverlays((state) => state.sidebar)
  const inPad = useHistory(({ bookmark }) => bookmark.pad !== undefined)
  const check = useFindings(useIsSmallProject() || tab === 'findings')
  return (
    <Pane name="sidebar" label="Project">
      <div className="pane-header">
        <Tabs
          label="Lists"
          current={tab}
          onChange={(sidebar) => useOverlays.setState({ sidebar })}
          tabs={[
            { id: 'files', label: inPad ? 'Lessons' : 'Files' },
            { id: 'modules', label: 'Modules' },
            { id: 'findings', label: 'Findings', count: check?.findings.length || undefined }
          ]}
        />
      </div>
      {tab === 'files' && (inPad ? <Lessons /> : <FileTree />)}
      {tab === 'modules' && <ModuleTree />}
      {tab === 'findings' && <Findings check={check} />}
    </Pane>
  )
}
