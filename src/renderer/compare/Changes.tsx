import './compare.css'
import { CircleCheck } from 'lucide-react'
import { useState, type ReactNode } from 'react'
import type { DiffEntry } from '../../core/api'
import { Capped } from '../parts/Capped'
import { ShortPlace } from '../parts/fileNames'
import { Failure, Placeholder, Waiting } from '../parts/Placeholder'
import { HasLinks, Sentence, Ticked } from '../parts/Sentence'
import { counted } from '../parts/wording'
import { useHistory } from '../state/history'
import { select } from '../state/navigation'
import { openDialog } from '../state/overlays'
import { compareWith } from './comparing'
import type { Diff } from './useDiff'

const SIGNS: Readonly<Record<DiffEntry['edit'], string>> = { added: '+', removed: '−', kept: '~' }
const FIRST_STATEMENTS = 5
const FIRST_NAMES = 3

export function Changes({ base, diff }: { readonly base: string; readonly diff: Diff }): ReactNode {
  if (diff.error) {
    return (
      <Failure title="This cannot be compared" message={diff.error}>
        <button className="button" onClick={() => openDialog('compare')}>
          Compare with another…
        </button>
      </Failure>
    )
  }
  if (!diff.value) return <Waiting>Loading {base}, and comparing…</Waiting>
  const { entries, notes, base: label } = diff.value
  return (
    <div className="scrolls changes" aria-busy={diff.pending}>
      {entries.length === 0 ? (
        !diff.isChecking && (
          <Placeholder icon={CircleCheck} title="No change">
            <p>The object model is the same as in {label}.</p>
          </Placeholder>
        )
      ) : (
        <button className="link changes-all" onClick={() => compareWith(base)}>
          Draw {entries.length === 1 ? 'the change' : `all ${entries.length} changes`} since {label}
        </button>
      )}
      <ul aria-label="Changes">
        <Capped items={entries}>
          {(entry) => <Entry key={[entry.edit, entry.file, entry.line, entry.code].join()} entry={entry} />}
        </Capped>
      </ul>
      {diff.isChecking && <Waiting>Looking for calls that newly fail…</Waiting>}
      {notes.map((note) => (
        <p key={note} className="muted">
          <Ticked text={note} />
        </p>
      ))}
    </div>
  )
}

function Entry({ entry }: { readonly entry: DiffEntry }): ReactNode {
  const { file, line, edit, code, statements, also, otherLines } = entry
  const [isWhole, setWhole] = useState(false)
  const shown = useHistory(({ bookmark }) => bookmark)
  // Several statements may share a picture, and their lines tell them apart.
  const isShown = ({ subject, place }: DiffEntry['statements'][number]): boolean =>
    JSON.stringify(subject) === JSON.stringify(shown.view.subject) &&
    (!place || (place.file === shown.file && place.line === shown.line))
  const cause = file === null || line === null ? undefined : { file, line }
  const isCut = !isWhole && (statements.length > FIRST_STATEMENTS || also.length > FIRST_NAMES)
  return (
    <li className="change" data-edit={edit}>
      <h2 title={code}>
        <span className="change-sign" role="img" aria-label={edit}>
          {SIGNS[edit]}
        </span>
        <code className="clipped">{code}</code>
      </h2>
      {cause && (
        <p className="muted clipped">
          {edit === 'removed' && 'was at '}
          <ShortPlace place={cause} />
          {otherLines.length > 0 && `, and ${counted(otherLines.length, 'more line')}`}
        </p>
      )}
      <HasLinks value={false}>
        {statements.slice(0, isWhole ? undefined : FIRST_STATEMENTS).map(({ text, subject, place }, index) => (
          <button key={index} aria-current={isShown({ text, subject, place })} onClick={() => select(subject, place)}>
            <Sentence phrases={text} />
          </button>
        ))}
      </HasLinks>
      {also.length > 0 && (
        <p className="muted">
          Also affects {also.slice(0, isWhole ? undefined : FIRST_NAMES).join(', ')}
          {!isWhole && also.length > FIRST_NAMES && ` and ${also.length - FIRST_NAMES} more`}
        </p>
      )}
      {isCut && (
        <button className="link" onClick={() => setWhole(true)}>
          Show all
        </button>
      )}
    </li>
  )
}
