/** Decides which groups are open. */
import type { Scene } from '../scene'
import { group, type Entry } from './groups'

/** No overview has more nodes than this, whatever the user opens. */
export const NODE_LIMIT = 150
/** With fewer entries than this, a picture says too little, and its largest groups are opened for the user. */
const FEW = 12
const MANY = 64

export function unfold(
  roots: readonly Entry[],
  open: readonly string[]
): { entries: Entry[]; opened: Scene['opened'] } {
  const start = openLargest(roots)
  // The newest wishes win: the oldest are dropped, but not the groups that a newer one lies in.
  for (let dropped = 0; ; dropped++) {
    const wanted = new Set(open.slice(dropped))
    const opened: { id: string; title: string }[] = []
    const leadsToWanted = (entry: Entry): boolean =>
      wanted.has(entry.id) || (open.includes(entry.id) && (entry.children?.() ?? []).some(leadsToWanted))
    const expand = (entry: Entry): Entry[] => {
      if (!entry.children || !leadsToWanted(entry)) return [entry]
      opened.push({ id: entry.id, title: entry.title })
      return entry.children().flatMap(expand)
    }
    const entries = start.flatMap(expand)
    if (entries.length <= NODE_LIMIT) return { entries, opened }
    if (wanted.size <= 1) return { entries: makeRoom(entries, start), opened }
  }
}

function openLargest(roots: readonly Entry[]): readonly Entry[] {
  const isOwn = ({ members }: Entry): boolean => members[0]?.figure.origin === 'project'
  let entries = roots
  while (entries.filter(isOwn).length < FEW) {
    const [largest] = entries
      .filter((entry) => entry.children && isOwn(entry))
      .sort((a, b) => b.members.length - a.members.length)
    const children = largest?.children?.()
    if (!children || entries.length + children.length > MANY) break
    entries = entries.flatMap((entry) => (entry === largest ? children : [entry]))
  }
  return entries
}

/** Where one group fills the picture, the smallest of what is around it go into a group that leads back. */
function makeRoom(entries: readonly Entry[], around: readonly Entry[]): Entry[] {
  const size = (entry: Entry): number => (around.includes(entry) ? entry.members.length : Number.MAX_SAFE_INTEGER)
  const rest = [...entries].sort((a, b) => size(b) - size(a)).slice(NODE_LIMIT - 1)
  return [...entries.filter((entry) => !rest.includes(entry)), group('group:rest', 'Everything else', rest, () => rest)]
}
