import { create } from 'zustand'

export type DialogName = 'search' | 'saveView' | 'project' | 'shortcuts'
export type SidebarTab = 'files' | 'modules' | 'findings'

interface Overlays {
  readonly dialog?: DialogName
  readonly sidebar: SidebarTab
  /** Whether the graph and its details have the window to themselves. */
  readonly isGraphWide: boolean
}

export const useOverlays = create<Overlays>(() => ({ sidebar: 'files', isGraphWide: false }))

export function openDialog(dialog: DialogName): void {
  useOverlays.setState({ dialog })
}

export function closeDialog(): void {
  useOverlays.setState({ dialog: undefined })
}
