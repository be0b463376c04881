import type { ReactNode } from 'react'
import type { ModuleKind } from '../../core/api'
import { nodeStyles } from '../../core/graph/appearance'

/** A module's shape in the graph, in small. */
export function KindMark({ kind }: { readonly kind: ModuleKind }): ReactNode {
  return <span className={`kind-mark kind-${kind}`} title={nodeStyles[kind].name} aria-hidden />
}
