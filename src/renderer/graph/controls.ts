import type { Canvas } from './canvas'

/** The canvas on screen, for the buttons and shortcuts that act on it. */
export const graphControls: { current: Canvas | undefined } = { current: undefined }
