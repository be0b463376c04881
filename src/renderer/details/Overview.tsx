import './overview.css'
import type { ReactNode } from 'react'
import type { Override, Part } from '../../core/api'
import { noOverrides, overrideKinds } from '../../protocol/headings'
import { Capped } from '../parts/Capped'
import { Failure, Waiting } from '../parts/Placeholder'
import { Tabs } from '../parts/Tabs'
import { includesText } from '../parts/wording'
import { useAnswer, useLayer } from '../state/answers'
import { showDetails, toggleDetail, useDetails, useKeptScroll } from '../state/details'
import { FilterField } from './FilterField'
import { showMethod } from './lookup/Callers'
import { Starts } from './Starts'

const tabs = [
  { id: 'start', label: 'Places to start' },
  { id: 'overrides', label: 'Overrides' }
] as const

/** The details of the project as a whole. */
export function Overview({ part }: { readonly part: Part | undefined }): ReactNode {
  const tab = useDetails('tab') === 'overrides' ? 'overrides' : 'start'
  const filter = useDetails('filter') ?? ''
  return (
    <>
      <div className="inspector-bar overview-bar">
        <Tabs
          label="About the project"
          tabs={tabs}
          current={tab}
          onChange={(id) => showDetails({ tab: id === 'start' ? undefined : id, filter: undefined })}
        />
        {tab === 'overrides' && <FilterField />}
      </div>
      {tab === 'start' ? <Starts part={part} /> : <Overrides filter={filter} />}
    </>
  )
}

function Overrides({ filter }: { readonly filter: string }): ReactNode {
  const { latest: all, error } = useAnswer('overrides', useLayer())
  const toggled = useDetails('toggled') ?? []
  const scroller = useKeptScroll(filter)
  const isFiltered = filter.trim() !== ''
  const shown = all?.filter(({ method, hides }) =>
    includesText(`${method.label} ${hides.label} ${method.place.file}`, filter)
  )
  return (
    <div
      ref={scroller}
      className="details-body scrolls overrides"
      tabIndex={0}
      role="group"
      aria-label="Overrides"
      data-main-control
    >
      <p className="row muted">
        {all?.length === 0 ? noOverrides : "The project's methods that hide one of a gem's or of Ruby's."}
      </p>
      {error ? <Failure message={error} /> : !all && <Waiting>Looking for overrides…</Waiting>}
      {isFiltered && shown?.length === 0 && <p className="row muted">No override has that in its name.</p>}
      {overrideKinds.map(({ id, title, meaning }) => {
        const own = shown?.filter(({ kind }) => kind === id) ?? []
        // Hooks are the most, and the least surprising.
        const isOpened = toggled.includes(id) === (id === 'hook')
        return (
          own.length > 0 && (
            <details
              key={id}
              className="owner"
              open={isOpened || isFiltered}
              onToggle={({ currentTarget }) => !isFiltered && currentTarget.open !== isOpened && toggleDetail(id)}
            >
              <summary title={meaning}>
                <strong>{title}</strong> <span className="count">{own.length}</span>
              </summary>
              <ul aria-label={title}>
                <Capped items={own}>{(override, index) => <Row key={index} override={override} />}</Capped>
              </ul>
            </details>
          )
        )
      })}
    </div>
  )
}

function Row({ override: { kind, method, hides } }: { readonly override: Override }): ReactNode {
  return (
    <li className="row">
      <button className="module-link" title={method.label} onClick={() => showMethod(method)}>
        <code className="clipped">
          <bdi>{method.label}</bdi>
        </code>
      </button>
      <span className="hidden-method muted" title={hides.label}>
        <span>{kind === 'hook' && method.callsSuper ? 'calls super to' : 'hides'}</span>
        <span className="clipped">
          <bdi>{hides.label}</bdi>
        </span>
      </span>
    </li>
  )
}
