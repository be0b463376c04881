/** The number of insertions, deletions, replacements and swaps of neighbours that turn one name into the other. */
function distance(a: string, b: string): number {
  let [twoBack, back]: number[][] = [[], Array.from({ length: b.length + 1 }, (_, index) => index)]
  for (let i = 1; i <= a.length; i++) {
    const row = [i]
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      row[j] = Math.min(
        (back?.[j] ?? Infinity) + 1,
        (row[j - 1] ?? Infinity) + 1,
        (back?.[j - 1] ?? Infinity) + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? (twoBack?.[j - 2] ?? Infinity) + 1 : Infinity
      )
    }
    ;[twoBack, back] = [back, row]
  }
  return back?.[b.length] ?? 0
}

function essence(name: string): string {
  return name.toLowerCase().replaceAll('_', '')
}

/** The known names that `name` may be a slip for, the nearest first. A writer is no slip for a reader. */
export function nearMisses(name: string, known: Iterable<string>): string[] {
  if (!/^[\p{L}_]/u.test(name)) return []
  const allowed = name.length < 3 ? 0 : name.length < 8 ? 1 : 2
  const near = [...new Set(known)]
    .filter((other) => other !== name && other.endsWith('=') === name.endsWith('='))
    .filter((other) => Math.abs(other.length - name.length) <= 3)
    .map((other) => ({ other, steps: essence(other) === essence(name) ? 0 : distance(name, other) }))
    .filter(({ steps }) => steps <= allowed)
  const nearest = Math.min(...near.map(({ steps }) => steps))
  return near
    .filter(({ steps }) => steps === nearest)
    .map(({ other }) => other)
    .slice(0, 3)
}
