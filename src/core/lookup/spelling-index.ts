/** Finds the names near a misspelt one without measuring its distance from every name. */
import { append, cached } from '../cached'

/** The search recurses once for each letter. */
const LONGEST_NAME = 500

export function essence(name: string): string {
  return name.toLowerCase().replaceAll('_', '')
}

/** The next row of the table of distances, whose rows are the letters of `word` and whose columns are those of `name`. */
export function nextRow(name: string, word: string, rows: readonly (readonly number[])[]): number[] {
  const i = rows.length
  const [back, twoBack] = [rows[i - 1], rows[i - 2]]
  const row = [i]
  for (let j = 1; j <= name.length; j++) {
    const isSwap = word[i - 1] === name[j - 2] && word[i - 2] === name[j - 1]
    row[j] = Math.min(
      (back?.[j] ?? Infinity) + 1,
      (row[j - 1] ?? Infinity) + 1,
      (back?.[j - 1] ?? Infinity) + (word[i - 1] === name[j - 1] ? 0 : 1),
      isSwap ? (twoBack?.[j - 2] ?? Infinity) + 1 : Infinity
    )
  }
  return row
}

export const firstRow = (name: string): number[] => Array.from({ length: name.length + 1 }, (_, index) => index)

/** The names that start alike. Which letters follow is worked out when a search first gets here. */
interface Branch {
  readonly names: readonly string[]
  next?: ReadonlyMap<string, Branch>
}

function nextOf(branch: Branch, depth: number): ReadonlyMap<string, Branch> {
  if (branch.next) return branch.next
  const next = new Map<string, { names: string[] }>()
  for (const name of branch.names) cached(next, name.charAt(depth), () => ({ names: [] })).names.push(name)
  return (branch.next = next)
}

export class SpellingIndex {
  private readonly places: ReadonlyMap<string, number>
  private readonly root: Branch
  private readonly byEssence = new Map<string, string[]>()

  constructor(names: readonly string[]) {
    this.places = new Map(names.map((name, place) => [name, place]))
    this.root = { names }
    for (const name of names) append(this.byEssence, essence(name), name)
  }

  /** Those within so many steps, or of the same essence, in the order in which they were given. */
  near(name: string, steps: number): string[] {
    const found = new Set(this.byEssence.get(essence(name)))
    const rows = [firstRow(name)]
    const visit = (branch: Branch, row: readonly number[]): void => {
      const depth = rows.length - 1
      const [least, next] = [Math.min(...row), nextOf(branch, depth)]
      const [whole] = next.get('')?.names ?? []
      if (whole !== undefined && (row.at(-1) ?? Infinity) <= steps) found.add(whole)
      // With no step to spare, only a letter that the name has about here can follow.
      const letters =
        least < steps ? next.keys() : new Set(name.slice(Math.max(0, depth - steps - 1), depth + steps + 1).split(''))
      for (const letter of letters) {
        const below = letter === '' ? undefined : next.get(letter)
        const further = below && nextRow(name, below.names[0] ?? '', rows)
        if (!below || !further?.some((distance) => distance <= steps)) continue
        rows.push(further)
        visit(below, further)
        rows.pop()
      }
    }
    if (name.length <= LONGEST_NAME) visit(this.root, firstRow(name))
    return [...found].sort((a, b) => (this.places.get(a) ?? 0) - (this.places.get(b) ?? 0))
  }
}
