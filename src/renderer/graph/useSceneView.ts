import { useEffect } from 'react'
import { create } from 'zustand'
import { attempt } from '../state/notices'
import type { SceneView } from './SceneView'

export type SceneViewType = typeof SceneView

const delayMilliseconds = 500
const useLoaded = create<{ readonly SceneView?: SceneViewType }>(() => ({}))

/** Cytoscape is a third of the page's code. It is read while the project loads, so the tree and the source need not wait. */
export function useSceneView(isNeeded: boolean): SceneViewType | undefined {
  useEffect(() => {
    const load = async (): Promise<void> => useLoaded.setState({ SceneView: (await import('./SceneView')).SceneView })
    const timer = setTimeout(() => attempt(load()), isNeeded ? 0 : delayMilliseconds)
    return () => clearTimeout(timer)
  }, [isNeeded])
  return useLoaded((loaded) => loaded.SceneView)
}
