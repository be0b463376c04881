import { PanelTopOpen } from 'lucide-react'
import { useMemo, type ReactNode } from 'react'
import { IconButton } from '../parts/IconButton'
import { Pane } from '../parts/Pane'
import { Placeholder } from '../parts/Placeholder'
import { useAnswer } from '../state/answers'
import { openPlace } from '../state/navigation'
import { useView } from '../state/selection'
import { CodeView } from './CodeView'
import { FixDiff } from './FixDiff'
import { FileName } from './SourcePane'
import { useMarks } from './useMarks'
import { usePeek } from './usePeek'

/** A second look at the source, which leaves the first where it is. */
export function PeekPane(): ReactNode {
  const { fix } = useView()
  return (
    <Pane name="peek" label="Related source">
      {fix === undefined ? <PeekedSource /> : <FixDiff id={fix} />}
    </Pane>
  )
}

function PeekedSource(): ReactNode {
  const { role, place, absence } = usePeek()
  const { value, latest: source, error } = useAnswer('source', place && { file: place.file })
  const marks = useMarks(source?.file, false)
  const line = value && place?.line
  const reveal = useMemo(() => (line === undefined ? undefined : { line }), [line])
  return (
    <>
      <div className="pane-header">
        <span className="muted peek-role">{role}</span>
        {source && <FileName source={source} line={line} />}
        {place && <IconButton icon={PanelTopOpen} label="Open above" onClick={() => openPlace(place)} />}
      </div>
      {(!place || error) && (
        <Placeholder>
          <p>{error ?? absence}</p>
        </Placeholder>
      )}
      {source && (
        <CodeView
          key={source.file}
          label={`${role}: ${source.file}`}
          text={source.text}
          language={source.language}
          line={line}
          reveal={reveal}
          revealsAtTop
          {...marks}
        />
      )}
    </>
  )
}
