import './graph.css'
import { Maximize2, Minimize2, Minus, Plus, Shapes, X } from 'lucide-react'
import { useLayoutEffect, useMemo, type ReactNode } from 'react'
import type { View } from '../../core/api'
import { keysOf } from '../actions/keyboard'
import { perform } from '../actions/perform'
import { IconButton } from '../parts/IconButton'
import { Pane } from '../parts/Pane'
import { Failure, Placeholder, Waiting } from '../parts/Placeholder'
import { Tabs } from '../parts/Tabs'
import { SessionStatus } from '../shell/SessionStatus'
import { useAnswer, useLayer, useSession } from '../state/answers'
import { changeView, drawnView, isLookup, showTab, useGraphTabs } from '../state/navigation'
import { useOverlays } from '../state/overlays'
import { pictureIsShown } from '../state/precedence'
import { useView } from '../state/selection'
import { graphControls } from './controls'
import { closeFold } from './gestures'
import { zoomStep } from './keys'
import { Legend } from './Legend'
import { ReceiverPicker } from './ReceiverPicker'
import { useSceneView, type SceneViewType } from './useSceneView'
import { ViewMenu } from './ViewMenu'

export function GraphPane(): ReactNode {
  const isReady = useSession(({ phase }) => phase === 'ready')
  const SceneView = useSceneView(isReady)
  return (
    <Pane name="graph" label="Graph">
      {!isReady ? <SessionStatus /> : SceneView && <Graph SceneView={SceneView} />}
    </Pane>
  )
}

function Graph({ SceneView }: { readonly SceneView: SceneViewType }): ReactNode {
  const view = useView()
  const isWide = useOverlays((overlays) => overlays.isGraphWide)
  const { latest: scene, latestRequest, error, pending } = useAnswer('scene', drawnView(view))
  useLayoutEffect(() => (pending ? undefined : pictureIsShown()), [pending, view])
  const sceneView = useMemo(() => latestRequest && (JSON.parse(latestRequest) as View), [latestRequest])
  return (
    <>
      <div className="pane-header">
        <GraphTabs />
        <ReceiverPicker />
        {scene && <ViewMenu scene={scene} />}
        <button
          className="quiet"
          title={`Fit the graph (${keysOf('fit')})`}
          onClick={() => graphControls.current?.fit()}
        >
          Fit
        </button>
        <IconButton icon={Minus} label="Zoom out" onClick={() => graphControls.current?.zoomBy(1 / zoomStep)} />
        <IconButton icon={Plus} label="Zoom in" onClick={() => graphControls.current?.zoomBy(zoomStep)} />
        <IconButton
          icon={isWide ? Minimize2 : Maximize2}
          label={isWide ? 'Show the source' : 'Widen the graph'}
          keys={keysOf('toggleWideGraph')}
          onClick={() => perform('toggleWideGraph')}
        />
      </div>
      <div className="graph-body" aria-busy={pending}>
        {error && (
          <Failure title="This cannot be drawn" message={error}>
            {view.subject.kind !== 'overview' && (
              <button className="button" onClick={() => showTab('overview')}>
                Show the overview
              </button>
            )}
          </Failure>
        )}
        {scene?.nodes.length === 0 && (
          <Placeholder icon={Shapes} title="Nothing to draw">
            <p>
              {scene.kind === 'overview'
                ? 'No class or module is defined, or the switches hide them all.'
                : 'No chain of ancestors is known for this.'}
            </p>
          </Placeholder>
        )}
        {scene && sceneView && scene.nodes.length > 0 && <SceneView scene={scene} view={sceneView} />}
        <div className="graph-chips">
          {view.fix !== undefined && (
            <button
              className="chip chip-preview"
              title="Back to the code as it is"
              onClick={() => changeView({ fix: undefined })}
            >
              Preview of a fix: your files are unchanged <X size={12} aria-hidden />
            </button>
          )}
          {scene?.opened.slice(-6).map(({ id, title }) => (
            <button key={id} className="chip" aria-label={`Fold ${title}`} onClick={() => closeFold(id)}>
              <span className="clipped">{title}</span> <X size={12} aria-hidden />
            </button>
          ))}
          {pending && <Waiting>Drawing…</Waiting>}
        </div>
      </div>
      {scene && <Legend scene={scene} />}
    </>
  )
}

function GraphTabs(): ReactNode {
  const { subject } = useView()
  const ladder = useGraphTabs((tabs) => tabs.ladder?.subject)
  const layer = useLayer()
  const lookup = useAnswer('lookup', ladder && isLookup(ladder) ? { subject: ladder, ...layer } : undefined).latest
  const title = ladder?.kind === 'module' ? ladder.module : (lookup?.expression ?? 'Lookup')
  return (
    <Tabs
      label="Pictures"
      current={subject.kind === 'overview' ? 'overview' : 'ladder'}
      onChange={showTab}
      tabs={[{ id: 'overview', label: 'Overview' }, ...(ladder ? [{ id: 'ladder' as const, label: title }] : [])]}
    />
  )
}
