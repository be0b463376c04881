import { CircleAlert, type LucideIcon } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'

interface Props {
  readonly icon?: LucideIcon
  readonly title?: string
  readonly children?: ReactNode
}

/** What a pane shows when it has nothing else: why, and what to do next. */
export function Placeholder({ icon: Icon, title, children }: Props): ReactNode {
  return (
    <div className="placeholder">
      {Icon && <Icon size={26} strokeWidth={1.5} aria-hidden />}
      {title && <h2>{title}</h2>}
      {children}
    </div>
  )
}

export function Failure({ title, message, children }: Props & { readonly message: string }): ReactNode {
  return (
    <Placeholder icon={CircleAlert} title={title}>
      <p role="alert">{message}</p>
      {children}
    </Placeholder>
  )
}

const quickMilliseconds = 200

/** It appears late, so a quick answer shows no flicker. */
export function Waiting({ children }: { readonly children: ReactNode }): ReactNode {
  const [isLate, setLate] = useState(false)
  useEffect(() => {
    const timer = setTimeout(() => setLate(true), quickMilliseconds)
    return () => clearTimeout(timer)
  }, [])
  return (
    <p className="waiting" role="status" hidden={!isLate}>
      <span className="spinner" aria-hidden />
      {children}
    </p>
  )
}
