import type { ReactNode } from 'react'
import type { Certainty, LookupAnswer } from '../../../core/api'
import { Sentence } from '../../parts/Sentence'

const certainties: Readonly<Record<Certainty, string>> = {
  exact: 'The receiver is known from the code, and every outcome is listed.',
  inferred: 'The receiver was followed through the code. There may be others.',
  guess: 'The receiver is unknown. These are the methods of that name, the likeliest first.'
}

const cautions = {
  incomplete: 'The walk passes a module that may have more methods than are known.',
  conditional: 'This depends on a condition that cannot be decided without running the code.'
}

/** The answer in one line, and how far it can be trusted. */
export function Headline({
  lookup,
  isPreview
}: {
  readonly lookup: LookupAnswer
  readonly isPreview: boolean
}): ReactNode {
  const { walk, outcomes, certainty, basis, expression } = lookup
  const outcome = walk && outcomes[walk.outcome]
  const caution = (name: keyof typeof cautions): ReactNode => (
    <span className="chip chip-caution" title={cautions[name]}>
      {name}
    </span>
  )
  return (
    <div className="headline" aria-live="polite">
      {isPreview && <span className="chip chip-preview">with the fix</span>}
      <h2>
        {walk ? (
          <Sentence phrases={walk.headline} />
        ) : (
          <>
            Nothing is known of what <code>{expression}</code> runs
          </>
        )}
      </h2>
      {outcome && !outcome.complete && caution('incomplete')}
      {outcome?.conditional && caution('conditional')}
      <span className={`chip certainty certainty-${certainty}`} title={certainties[certainty]}>
        <span>
          <strong>{certainty}</strong>
          {basis.length > 0 && ': '}
          <Sentence phrases={basis} />
        </span>
      </span>
    </div>
  )
}
