import type { ReactNode } from 'react'
import { showDetails, useDetails } from '../state/details'

/** Narrows the list in the details pane. */
export function FilterField(): ReactNode {
  return (
    <input
      className="field"
      type="search"
      aria-label="Filter"
      placeholder="Filter"
      maxLength={200}
      value={useDetails('filter') ?? ''}
      onChange={({ target }) => showDetails({ filter: target.value || undefined })}
    />
  )
}
