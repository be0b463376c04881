import { Fragment, useState, type ReactNode } from 'react'
import { Group, Panel, Separator } from 'react-resizable-panels'
import { setPreferences, useHost } from '../state/host'

interface Part {
  readonly id: string
  /** In percent, until the user moves a separator. */
  readonly share: number
  /** In pixels. */
  readonly least: number
  readonly content: ReactNode
}

interface Props {
  readonly id: string
  readonly orientation: 'horizontal' | 'vertical'
  readonly parts: readonly Part[]
}

/** Resizable panes whose sizes are kept for the next run. */
export function Split({ id, orientation, parts }: Props): ReactNode {
  const [layout] = useState(() => {
    const stored = useHost.getState().preferences.panes?.[id]
    return Object.fromEntries(parts.map((part) => [part.id, stored?.[part.id] || part.share]))
  })
  return (
    <Group
      id={`split-${id}`}
      orientation={orientation}
      defaultLayout={layout}
      onLayoutChanged={(shares, { isUserInteraction }) => {
        if (isUserInteraction) setPreferences({ panes: { ...useHost.getState().preferences.panes, [id]: shares } })
      }}
    >
      {parts.map((part, index) => (
        <Fragment key={part.id}>
          {index > 0 && (
            <Separator className={`separator separator-${orientation}`} aria-label={`Resize the ${part.id} pane`} />
          )}
          <Panel id={part.id} minSize={part.least}>
            {part.content}
          </Panel>
        </Fragment>
      ))}
    </Group>
  )
}
