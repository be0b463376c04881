import './inspector.css'
import { X } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { ModuleAnswer } from '../../../core/api'
import { nodeStyles } from '../../../core/graph/appearance'
import { IconButton } from '../../parts/IconButton'
import { Failure, Waiting } from '../../parts/Placeholder'
import { ModuleLink, PlaceLink, Ticked } from '../../parts/Sentence'
import { Tabs } from '../../parts/Tabs'
import { useAnswer, useLayer } from '../../state/answers'
import { setFocus } from '../../state/history'
import { showModule } from '../../state/modules'
import { Ancestors } from './Ancestors'
import { Dependents, dependentCount, Openings } from './Mentions'
import { Methods } from './Methods'

type InspectorTab = 'ancestors' | 'methods' | 'openings' | 'dependents'

interface Props {
  readonly module: string
  /** Whether the graph is this module's own ladder. */
  readonly isSubject: boolean
}

export function Inspector({ module, isSubject }: Props): ReactNode {
  const { latest: answer, error } = useAnswer('module', { module, ...useLayer() })
  const [tab, setTab] = useState<InspectorTab>('ancestors')
  if (error) return <Failure message={error} />
  if (!answer) return <Waiting>Inspecting…</Waiting>
  const {
    module: { name, kind, id },
    superclass
  } = answer
  return (
    <>
      <div className="details-header">
        <div className="headline">
          <span className="muted">{nodeStyles[kind].name}</span>
          <h2>
            <strong>{name}</strong>
          </h2>
          {superclass && (
            <>
              <span className="muted">&lt;</span>
              <ModuleLink module={superclass} />
            </>
          )}
        </div>
        {!isSubject && (
          <button className="link" onClick={() => showModule(id)}>
            Show its ladder
          </button>
        )}
        {!isSubject && <IconButton icon={X} label="Close" onClick={() => setFocus(undefined)} />}
      </div>
      <Sections key={id} answer={answer} tab={tab} onTab={setTab} />
    </>
  )
}

function Sections({
  answer,
  tab,
  onTab
}: {
  readonly answer: ModuleAnswer
  readonly tab: InspectorTab
  readonly onTab: (tab: InspectorTab) => void
}): ReactNode {
  const [filter, setFilter] = useState('')
  const [isSingleton, setSingleton] = useState(false)
  const ancestors = isSingleton ? answer.singletonAncestors : answer.ancestors
  const receiver = isSingleton ? answer.singletonClass : answer.module
  return (
    <>
      <div className="inspector-bar">
        <Tabs
          label="About the module"
          current={tab}
          onChange={onTab}
          tabs={[
            { id: 'ancestors', label: 'Ancestors', count: ancestors.length },
            { id: 'methods', label: 'Methods' },
            { id: 'openings', label: 'Opened in', count: answer.openings.length },
            { id: 'dependents', label: 'Used by', count: dependentCount(answer) }
          ]}
        />
        {(tab === 'ancestors' || tab === 'methods') && (
          <div className="segmented" role="group" aria-label="Side">
            <button aria-pressed={!isSingleton} onClick={() => setSingleton(false)}>
              Instance
            </button>
            <button aria-pressed={isSingleton} onClick={() => setSingleton(true)}>
              Singleton
            </button>
          </div>
        )}
        <input
          className="field"
          type="search"
          aria-label="Filter"
          placeholder="Filter"
          value={filter}
          onChange={({ target }) => setFilter(target.value)}
        />
      </div>
      <div className="details-body scrolls" tabIndex={0} role="group" aria-label={answer.module.name} data-main-control>
        {answer.gaps.length > 0 && tab === 'methods' && (
          <div className="explanation" role="note">
            {answer.gaps.slice(0, 5).map(({ message, place }, index) => (
              <p key={index}>
                <Ticked text={message} /> {place && <PlaceLink place={place} />}
              </p>
            ))}
          </div>
        )}
        {tab === 'ancestors' && <Ancestors ancestors={ancestors} filter={filter} />}
        {tab === 'methods' && <Methods key={receiver.id} receiver={receiver} ancestors={ancestors} filter={filter} />}
        {tab === 'openings' && <Openings answer={answer} filter={filter} />}
        {tab === 'dependents' && <Dependents answer={answer} filter={filter} />}
      </div>
    </>
  )
}
