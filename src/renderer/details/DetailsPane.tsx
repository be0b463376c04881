import './details.css'
import type { ReactNode } from 'react'
import { Pane } from '../parts/Pane'
import { Placeholder } from '../parts/Placeholder'
import { counted } from '../parts/wording'
import { useSession } from '../state/answers'
import { useHistory } from '../state/history'
import { useSummary, useView } from '../state/selection'
import { EdgeCauses } from './EdgeCauses'
import { Inspector } from './inspector/Inspector'
import { LookupDetails } from './lookup/LookupDetails'

export function DetailsPane(): ReactNode {
  const isReady = useSession(({ phase }) => phase === 'ready')
  return (
    <Pane name="details" label="Details">
      {isReady && <Details />}
    </Pane>
  )
}

function Details(): ReactNode {
  const { subject } = useView()
  const focus = useHistory((state) => state.focus)
  const summary = useSummary()
  const module = focus?.kind === 'module' ? focus.module : subject.kind === 'module' ? subject.module : undefined
  return (
    <>
      {focus?.kind === 'edge' && <EdgeCauses focus={focus} />}
      {/* It stays mounted under an edge's causes, so that closing them returns to the same tab and filter. */}
      <div className="details-layer" hidden={focus?.kind === 'edge'}>
        {module !== undefined ? (
          <Inspector module={module} isSubject={subject.kind === 'module' && subject.module === module} />
        ) : subject.kind !== 'overview' ? (
          <LookupDetails />
        ) : (
          <Placeholder title={summary && counted(summary.moduleCount, 'class or module', 'classes and modules')}>
            <p>
              Click a call in the source to see its lookup. Click a node to inspect it, twice for its ladder, or an edge
              for the line that made it.
            </p>
          </Placeholder>
        )}
      </div>
    </>
  )
}
