/** The picture is what a click is for, so the work of the other panes waits until it has been painted. */

/** A picture that takes longer than this no longer holds the others up. */
const longestWaitMilliseconds = 200

let turn: Promise<void> = Promise.resolve()
let release = (): void => undefined

export function expectPicture(): void {
  const releaseEarlier = release
  turn = new Promise((resolve) => {
    release = resolve
    setTimeout(resolve, longestWaitMilliseconds)
  })
  releaseEarlier()
}

/** Call this once the picture is in the document. The next frame paints it, and by the one after it is on the screen. */
export function pictureIsShown(): void {
  const releaseNow = release
  requestAnimationFrame(() => requestAnimationFrame(() => setTimeout(releaseNow)))
}

export function afterPicture(): Promise<void> {
  return turn
}
