import type { ReactNode } from 'react'
import type { Ancestor } from '../../../core/api'
import { BriefSentence, ModuleLink } from '../../parts/Sentence'
import { includesText } from '../../parts/wording'
import { setFocus } from '../../state/history'

export function Ancestors({
  ancestors,
  filter
}: {
  readonly ancestors: readonly Ancestor[]
  readonly filter: string
}): ReactNode {
  const shown = [...ancestors.entries()].filter(([, { module }]) => includesText(module.name, filter))
  if (shown.length === 0) return <p className="row muted">No ancestor has that in its name.</p>
  return (
    <ol className="ancestors" aria-label="Ancestors">
      {shown.map(([index, { module, reason, relation }]) => (
        <li key={index} className="row">
          <span className="step-number">{index + 1}</span>
          <ModuleLink module={module} />
          <BriefSentence phrases={reason} />
          {relation && (
            <button
              className="quiet"
              aria-label={`Trace ${module.name}`}
              title="Every line on the way, through hooks and macros"
              onClick={() => setFocus({ kind: 'edge', relations: [relation], count: 1 })}
            >
              Trace
            </button>
          )}
        </li>
      ))}
    </ol>
  )
}
