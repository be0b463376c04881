import { isDesktop, send } from '../state/bridge'

export async function openInEditor({
  file,
  line = 1
}: {
  readonly file?: string
  readonly line?: number
}): Promise<void> {
  if (file === undefined) return
  const { link } = await send('openInEditor', { file, line, column: 1 })
  if (!isDesktop) location.assign(link)
}
