import { append } from '../../cached'

/** In the order in which the keys first occur. */
export function groupedBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>()
  for (const item of items) {
    const key = keyOf(item)
    append(groups, key, item)
  }
  return groups
}
