import { FolderOpen } from 'lucide-react'
import { useEffect, useState, type ReactNode } from 'react'
import { Placeholder } from '../parts/Placeholder'
import { isDesktop } from '../state/bridge'

/** Covers the window while files are dragged over it. The preload script takes the drop itself. */
export function DropTarget(): ReactNode {
  const [isOver, setOver] = useState(false)
  useEffect(() => {
    const onDragOver = (event: DragEvent): void => {
      if (!event.dataTransfer?.types.includes('Files')) return
      event.preventDefault()
      setOver(true)
    }
    const onDrop = (event: DragEvent): void => {
      // A browser would leave the page to show the file.
      if (event.dataTransfer?.files.length) event.preventDefault()
      setOver(false)
    }
    const listening = new AbortController()
    addEventListener('dragenter', onDragOver, { signal: listening.signal })
    addEventListener('dragover', onDragOver, { signal: listening.signal })
    addEventListener('drop', onDrop, { signal: listening.signal, capture: true })
    return () => listening.abort()
  }, [])
  if (!isOver) return null
  return (
    <div className="drop-target" onDragLeave={() => setOver(false)}>
      <Placeholder
        icon={FolderOpen}
        title={isDesktop ? 'Drop a folder or a Ruby file to open it' : 'A browser cannot open a dropped folder'}
      >
        {!isDesktop && (
          <p>
            Run <code>eigenscope FOLDER --web</code> instead.
          </p>
        )}
      </Placeholder>
    </div>
  )
}
