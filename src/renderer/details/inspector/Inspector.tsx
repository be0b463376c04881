import './inspector.css'
import { X } from 'lucide-react'
import type { ReactNode } from 'react'
import type { ModuleAnswer } from '../../../core/api'
import { nodeStyles } from '../../../core/graph/appearance'
import { FilesOf } from '../../parts/fileNames'
import { IconButton } from '../../parts/IconButton'
import { Failure, Waiting } from '../../parts/Placeholder'
import { ModuleLink, PlaceLink, Ticked } from '../../parts/Sentence'
import { Tabs } from '../../parts/Tabs'
import { useAnswer, useLayer } from '../../state/answers'
import { showDetails, useDetails, useKeptScroll } from '../../state/details'
import { setFocus } from '../../state/history'
import { useView } from '../../state/selection'
import { FilterField } from '../FilterField'
import { Ancestors } from './Ancestors'
import { Dependents, dependentCount, Openings } from './Mentions'
import { Methods } from './Methods'
import { Moves } from './Moves'

interface Props {
  readonly module: string
  /** Whether the graph is this module's own ladder. */
  readonly isSubject: boolean
}

export function Inspector({ module, isSubject }: Props): ReactNode {
  const { latest: answer, error, pending } = useAnswer('module', { module, ...useLayer() })
  if (error) return <Failure message={error} />
  if (!answer) return <Waiting>Inspecting…</Waiting>
  const {
    module: { name, kind, id },
    superclass,
    home
  } = answer
  return (
    <>
      <div className="details-header inspector-header" aria-busy={pending}>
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
        {home && (
          <p className="inspector-home clipped">
            <PlaceLink place={home}>
              {/^([a-z]:)?\//i.test(home.file) ? undefined : `${home.file}:${home.line}`}
            </PlaceLink>
          </p>
        )}
        <Moves answer={answer} isSubject={isSubject} />
        {!isSubject && <IconButton icon={X} label="Close" onClick={() => setFocus(undefined)} />}
      </div>
      <FilesOf answer={answer.ancestors}>
        <Sections key={id} answer={answer} />
      </FilesOf>
    </>
  )
}

function Sections({ answer }: { readonly answer: ModuleAnswer }): ReactNode {
  const chosen = useDetails('tab')
  const filter = useDetails('filter') ?? ''
  const isSingleton = useDetails('singleton') ?? false
  // On the overview, what uses a module is the question.
  const usual = useView().subject.kind === 'overview' && dependentCount(answer) > 0 ? 'dependents' : 'ancestors'
  const tab =
    chosen === undefined || chosen === 'steps' || chosen === 'callers' || chosen === 'overrides' ? usual : chosen
  const scroller = useKeptScroll([tab, filter, isSingleton].join())
  const ancestors = isSingleton ? answer.singletonAncestors : answer.ancestors
  const receiver = isSingleton ? answer.singletonClass : answer.module
  return (
    <>
      <div className="inspector-bar">
        <Tabs
          label="About the module"
          current={tab}
          onChange={(id) => showDetails({ tab: id })}
          tabs={[
            { id: 'ancestors', label: 'Ancestors', count: ancestors.length },
            { id: 'methods', label: 'Methods' },
            { id: 'openings', label: 'Opened in', count: answer.openings.length },
            { id: 'dependents', label: 'Used by', count: dependentCount(answer) }
          ]}
        />
        {(tab === 'ancestors' || tab === 'methods') && (
          <div className="segmented" role="group" aria-label="Side">
            <button aria-pressed={!isSingleton} onClick={() => showDetails({ singleton: undefined })}>
              Instance
            </button>
            <button aria-pressed={isSingleton} onClick={() => showDetails({ singleton: true })}>
              Singleton
            </button>
          </div>
        )}
        <FilterField />
      </div>
      <div
        ref={scroller}
        className="details-body scrolls"
        tabIndex={0}
        role="group"
        aria-label={answer.module.name}
        data-main-control
      >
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
