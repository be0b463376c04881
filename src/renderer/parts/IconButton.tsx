import type { LucideIcon } from 'lucide-react'
import type { ComponentProps, ReactNode } from 'react'

interface Props extends ComponentProps<'button'> {
  readonly icon: LucideIcon
  readonly label: string
  readonly keys?: string
}

export function IconButton({ icon: Icon, label, keys, ...button }: Props): ReactNode {
  return (
    <button className="icon-button" aria-label={label} title={keys ? `${label} (${keys})` : label} {...button}>
      <Icon size={15} aria-hidden />
    </button>
  )
}
