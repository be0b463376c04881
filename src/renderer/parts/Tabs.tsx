import type { KeyboardEvent, ReactNode } from 'react'

export interface Tab<T> {
  readonly id: T
  readonly label: string
  readonly count?: number
}

interface Props<T> {
  readonly label: string
  readonly tabs: readonly Tab<T>[]
  readonly current: T
  readonly onChange: (id: T) => void
}

const directions: Readonly<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 }

export function Tabs<T extends string>({ label, tabs, current, onChange }: Props<T>): ReactNode {
  const onKeyDown = (event: KeyboardEvent<HTMLElement>): void => {
    const direction = directions[event.key]
    if (!direction) return
    const index = (tabs.findIndex(({ id }) => id === current) + direction + tabs.length) % tabs.length
    const button = event.currentTarget.querySelectorAll('button')[index]
    button?.focus()
    button?.click()
  }
  return (
    <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(({ id, label, count }) => (
        <button
          key={id}
          role="tab"
          aria-selected={id === current}
          tabIndex={id === current ? 0 : -1}
          onClick={() => onChange(id)}
        >
          <span className="clipped">{label}</span>
          {count !== undefined && <span className="count">{count.toLocaleString('en')}</span>}
        </button>
      ))}
    </div>
  )
}
