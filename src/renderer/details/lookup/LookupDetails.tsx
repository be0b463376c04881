import './lookup.css'
import { useState, type ReactNode } from 'react'
import type { LookupAnswer, Walk } from '../../../core/api'
import { Failure, Waiting } from '../../parts/Placeholder'
import { HasLinks, Sentence } from '../../parts/Sentence'
import { Tabs } from '../../parts/Tabs'
import { useLookup, useView } from '../../state/selection'
import { Callers } from './Callers'
import { Fixes } from './Fixes'
import { Headline } from './Headline'
import { Outcomes } from './Outcomes'
import { Steps } from './Steps'

const tabs = [
  { id: 'steps', label: 'Steps' },
  { id: 'callers', label: 'Callers' }
] as const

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

interface Props {
  readonly lookup: LookupAnswer
  readonly isPreview: boolean
  readonly pending: boolean
}

function Lookup({ lookup, isPreview, pending }: Props): ReactNode {
  const [tab, setTab] = useState<'steps' | 'callers'>('steps')
  const { walk, subject } = lookup
  const outcome = walk && lookup.outcomes[walk.outcome]
  const isMethod = subject.kind !== 'constant'
  const isFound = outcome?.status === 'found'
  const owner = isMethod && isFound && !isPreview ? outcome.owner : undefined
  const explanation = walk && (walk.explanations.length > 0 || isPreview) && (
    <Explanation walk={walk} fails={!isFound && outcome?.status !== 'method_missing'} hasFixes={isMethod} />
  )
  // Where something went wrong the reason matters most; where nothing did, the walk.
  const isReasonFirst = !isFound || isPreview
  return (
    <>
      <div className="lookup-header" aria-busy={pending}>
        {owner && <Tabs label="About the method" current={tab} onChange={setTab} tabs={tabs} />}
        <Headline lookup={lookup} isPreview={isPreview} />
      </div>
      <div className="details-body scrolls">
        {owner && tab === 'callers' ? (
          <Callers module={owner.id} name={lookup.name} />
        ) : (
          <>
            {!isPreview && <Outcomes lookup={lookup} />}
            {isReasonFirst && explanation}
            {walk && <Steps key={walk.receiver.id} steps={walk.steps} />}
            {!isReasonFirst && explanation}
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
