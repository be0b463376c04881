import { useState, type ReactNode } from 'react'

const pageSize = 150

/** The items of a list, a page at a time, so that thousands of them never hold up the window. */
export function Capped<T>({
  items,
  children
}: {
  readonly items: readonly T[]
  readonly children: (item: T, index: number) => ReactNode
}): ReactNode {
  const [shown, setShown] = useState(pageSize)
  return (
    <>
      {items.slice(0, shown).map(children)}
      {items.length > shown && (
        <li className="row">
          <button className="link" onClick={() => setShown(shown + pageSize * 3)}>
            Show more ({(items.length - shown).toLocaleString('en')} left)
          </button>
        </li>
      )}
    </>
  )
}
