import { useState, type ReactNode } from 'react'
import type { Certainty, LookupAnswer, Walk } from '../../../core/api'
import { Failure, Waiting } from '../../parts/Placeholder'
import { HasLinks, Sentence } from '../../parts/Sentence'
import { Tabs } from '../../parts/Tabs'
import { useLookup, useView } from '../../state/selection'
import { Callers } from './Callers'
import { Fixes } from './Fixes'
import { Outcomes } from './Outcomes'
import { Steps } from './Steps'

const certainties: Readonly<Record<Certainty, string>> = {
  exact: 'The receiver is known from the code, and every outcome is listed.',
  inferred: 'The receiver was followed through the code. There may be others.',
  guess: 'The receiver is unknown. These are the methods of that name, the likeliest first.'
}

export function LookupDetails(): ReactNode {
  const { fix } = useView()
  const { latest: lookup, error, pending } = useLookup(fix)
  if (error) return <Failure message={error} />
  if (!lookup) return <Waiting>Looking it up…</Waiting>
  return (
    <HasLinks value={fix === undefined}>
      <Lookup key={lookup.expression} lookup={lookup} isPreview={fix !== undefined} pending={pending} />
    </HasLinks>
  )
}

function Lookup({
  lookup,
  isPreview,
  pending
}: {
  readonly lookup: LookupAnswer
  readonly isPreview: boolean
  readonly pending: boolean
}): ReactNode {
  const [tab, setTab] = useState<'steps' | 'callers'>('steps')
  const { walk, certainty, basis, expression, subject } = lookup
  const outcome = walk && lookup.outcomes[walk.outcome]
  const owner = subject.kind !== 'constant' && outcome?.status === 'found' && !isPreview ? outcome.owner : undefined
  return (
    <>
      <div className="details-header" aria-busy={pending}>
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
          <span className={`chip certainty certainty-${certainty}`} title={certainties[certainty]}>
            <span>
              <strong>{certainty}</strong>
              {basis.length > 0 && ': '}
              <Sentence phrases={basis} />
            </span>
          </span>
          {outcome && !outcome.complete && (
            <span
              className="chip chip-caution"
              title="The walk passes a module that may have more methods than are known."
            >
              incomplete
            </span>
          )}
          {outcome?.conditional && (
            <span
              className="chip chip-caution"
              title="This depends on a condition that cannot be decided without running the code."
            >
              conditional
            </span>
          )}
        </div>
        {owner && (
          <Tabs
            label="About the method"
            current={tab}
            onChange={setTab}
            tabs={[
              { id: 'steps', label: 'Steps' },
              { id: 'callers', label: 'Callers' }
            ]}
          />
        )}
      </div>
      <div className="details-body scrolls">
        {owner && tab === 'callers' ? (
          <Callers module={owner.id} name={lookup.name} />
        ) : (
          <>
            {!isPreview && <Outcomes lookup={lookup} />}
            {walk && (walk.explanations.length > 0 || isPreview) && (
              <Explanation
                walk={walk}
                fails={outcome?.status !== 'found' && outcome?.status !== 'method_missing'}
                hasFixes={subject.kind !== 'constant'}
              />
            )}
            {walk && <Steps key={walk.receiver.id} steps={walk.steps} />}
          </>
        )}
      </div>
    </>
  )
}

function Explanation({
  walk,
  fails,
  hasFixes
}: {
  readonly walk: Walk
  readonly fails: boolean
  readonly hasFixes: boolean
}): ReactNode {
  return (
    <div className={fails ? 'explanation explanation-failure' : 'explanation'} role="note" aria-label="Why">
      {walk.explanations.map(({ id, sentences }, index) => (
        <p key={index} data-explanation={id}>
          {sentences.map((sentence, at) => (
            <span key={at}>
              <Sentence phrases={sentence} />{' '}
            </span>
          ))}
        </p>
      ))}
      {hasFixes && <Fixes fails={fails} />}
    </div>
  )
}
