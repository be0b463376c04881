import { create } from 'zustand'

export type DialogName = 'search' | 'saveView' | 'project' | 'shortcuts'
export type SidebarTab = 'files' | 'modules' | 'findings'

/** Which dialog is open, and which list the sidebar shows. */
export const useOverlays = create<{ readonly dialog?: DialogName; readonly sidebar: SidebarTab }>(() => ({
  sidebar: 'files'
}))

export function openDialog(dialog: DialogName): void {
  useOverlays.setState({ dialog })
}

export function closeDialog(): void {
  useOverlays.setState({ dialog: undefined })
}
