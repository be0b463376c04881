import type { ReactNode } from 'react'
import type { ModuleAnswer } from '../../../core/api'
import { Capped } from '../../parts/Capped'
import { ModuleLink, PlaceLink } from '../../parts/Sentence'
import { includesText } from '../../parts/wording'

interface Props {
  readonly answer: ModuleAnswer
  readonly filter: string
}

const groups = [
  ['subclasses', 'Inherited by'],
  ['includers', 'Included by'],
  ['prependers', 'Prepended by'],
  ['extenders', 'Extended by']
] as const

export function dependentCount(answer: ModuleAnswer): number {
  return groups.reduce((count, [group]) => count + answer[group].length, 0)
}

export function Dependents({ answer, filter }: Props): ReactNode {
  if (dependentCount(answer) === 0)
    return <p className="row muted">Nothing inherits, includes, prepends or extends it.</p>
  return groups.map(([group, title]) => {
    const dependents = answer[group].filter(({ module }) => includesText(module.name, filter))
    if (dependents.length === 0) return null
    return (
      <div key={group}>
        <h3>
          {title} <span className="count">{dependents.length}</span>
        </h3>
        <ul className="dependents" aria-label={title}>
          <Capped items={dependents}>
            {({ module, place }, index) => (
              <li key={index} className="row">
                <ModuleLink module={module} />
                {place && <PlaceLink place={place} />}
              </li>
            )}
          </Capped>
        </ul>
      </div>
    )
  })
}

export function Openings({ answer: { openings }, filter }: Props): ReactNode {
  if (openings.length === 0) return <p className="row muted">No file that was read opens it.</p>
  return (
    <ol aria-label="Opened in">
      <Capped items={openings.filter(({ file }) => includesText(file, filter))}>
        {(place, index) => (
          <li key={index} className="row">
            <PlaceLink place={place}>
              {place.file}:{place.line}
            </PlaceLink>
          </li>
        )}
      </Capped>
    </ol>
  )
}
