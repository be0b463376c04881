import type { ReactNode } from 'react'
import type { Lesson } from '../../core/api'
import { ownPad } from '../../protocol/stored'
import { Ticked } from '../parts/Sentence'
import { useAnswer } from '../state/answers'
import { useHistory } from '../state/history'
import { openPad } from '../state/navigation'

const own = { id: ownPad, title: 'Your scratchpad', summary: 'Kept between runs.' }

export function usePads(): readonly Omit<Lesson, 'source'>[] {
  return [own, ...(useAnswer('lessons', {}).value ?? [])]
}

export function Lessons(): ReactNode {
  const pad = useHistory(({ bookmark }) => bookmark.pad)
  return (
    <ul className="cards scrolls" aria-label="Lessons">
      {usePads().map(({ id, title, summary }) => (
        <li key={id}>
          <button aria-current={id === pad} onClick={() => openPad(id)}>
            <strong>
              <span>
                <Ticked text={title} />
              </span>
            </strong>
            <span className="muted">
              <Ticked text={summary} />
            </span>
          </button>
        </li>
      ))}
    </ul>
  )
}
