type Segment = number | string

function segmentsOf(version: string): Segment[] {
  return (version.match(/\d+|[a-z]+/gi) ?? []).map((part) => (/\d/.test(part) ? Number(part) : part))
}

/** As `Gem::Version` orders: a missing segment is 0, and a word marks a prerelease, which comes first. */
export function compareVersions(left: string, right: string): number {
  const [a, b] = [segmentsOf(left), segmentsOf(right)]
  for (let index = 0; index < Math.max(a.length, b.length); index++) {
    const [x, y] = [a[index] ?? 0, b[index] ?? 0]
    if (x === y) continue
    if (typeof x !== typeof y) return typeof x === 'string' ? -1 : 1
    return x < y ? -1 : 1
  }
  return 0
}

/** How many segments two versions share from their start. */
export function closeness(left: string, right: string): number {
  const [a, b] = [segmentsOf(left), segmentsOf(right)]
  const differing = a.findIndex((segment, index) => segment !== b[index])
  return differing < 0 ? a.length : differing
}

/** The closest to the wanted version first, and of equals the newest. The sort is stable. */
export function byCloseness<T extends { version: string }>(items: readonly T[], wanted: string | undefined): T[] {
  const score = (item: T): number => closeness(wanted ?? '', item.version)
  return [...items].sort((a, b) => score(b) - score(a) || compareVersions(b.version, a.version))
}

const OPERATORS: Readonly<Record<string, (order: number) => boolean>> = {
  '=': (order) => order === 0,
  '!=': (order) => order !== 0,
  '>': (order) => order > 0,
  '<': (order) => order < 0,
  '>=': (order) => order >= 0,
  '<=': (order) => order <= 0
}

export const REQUIREMENT = /^\s*(~>|[<>!]?=|[<>])?\s*(\d[\w.]*)\s*$/

/** Whether a version meets a requirement such as `~> 2.1`. One that cannot be read is met. */
export function satisfies(version: string, requirement: string): boolean {
  const [, operator = '=', bound] = REQUIREMENT.exec(requirement) ?? []
  if (bound === undefined) return true
  const order = compareVersions(version, bound)
  if (operator !== '~>') return OPERATORS[operator]?.(order) ?? true
  const release = segmentsOf(bound.replace(/[a-z].*/i, ''))
  return order >= 0 && closeness(bound, version) >= Math.max(1, release.length - 1)
}
