/** How RubyGems reads and orders versions. */

export type Segment = number | string

export const isVersion = (text: string): boolean =>
  /^(\d+(\.[\da-z]+)*(-[\da-z-]+(\.[\da-z-]+)*)?)?$/i.test(text.trim())

export const normalVersion = (text: string): string => text.trim().replaceAll('-', '.pre.') || '0'

export function segmentsOf(version: string): Segment[] {
  return (version.match(/\d+|[a-z]+/gi) ?? []).map((part) => (/\d/.test(part) ? Number(part) : part))
}

/** The numbers before the first letter. */
export function releaseOf(version: string): number[] {
  const numbers: number[] = []
  for (const segment of segmentsOf(version)) {
    if (typeof segment === 'string') break
    numbers.push(segment)
  }
  return numbers
}

/** Zeros count for nothing at the end of the release, or at the very end. */
export function canonicalSegments(version: string): Segment[] {
  const release = releaseOf(version)
  return [release, segmentsOf(version).slice(release.length)].flatMap((part: Segment[]) => {
    while (part.at(-1) === 0) part.pop()
    return part
  })
}

/** A letter marks a prerelease, so it comes before any number. */
export function compareVersions(left: string, right: string): number {
  const [ours, theirs] = [canonicalSegments(left), canonicalSegments(right)]
  for (let index = 0; index < Math.max(ours.length, theirs.length); index++) {
    const [one, other] = [ours[index] ?? 0, theirs[index] ?? 0]
    if (typeof one !== typeof other) return typeof one === 'string' ? -1 : 1
    if (one !== other) return one < other ? -1 : 1
  }
  return 0
}

/** The first version that `~>` refuses: 5.4 for 5.3.1. */
export function bumped(version: string): string {
  const release = releaseOf(version)
  if (release.length > 1) release.pop()
  return [...release.slice(0, -1), (release.at(-1) ?? 0) + 1].join('.')
}

export interface Constraint {
  readonly operator: string
  readonly version: string
}

export function parseConstraint(text: string): Constraint | undefined {
  const [, operator = '=', version = ''] = /^(=|!=|>=|<=|>|<|~>)?\s*(\S+)$/.exec(text.trim()) ?? []
  return version !== '' && isVersion(version) ? { operator, version: normalVersion(version) } : undefined
}

export function satisfies(candidate: string, { operator, version }: Constraint): boolean {
  const order = compareVersions(candidate, version)
  if (operator === '~>') return order >= 0 && compareVersions(releaseOf(candidate).join('.'), bumped(version)) < 0
  if (operator === '!=') return order !== 0
  return operator.includes(order === 0 ? '=' : order < 0 ? '<' : '>')
}
