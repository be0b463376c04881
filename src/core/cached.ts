/** A map's value for a key, made on first use. */
export function cached<Key, T>(
  map: { get(key: Key): T | undefined; set(key: Key, value: T): unknown },
  key: Key,
  make: () => T
): T {
  let value = map.get(key)
  if (value === undefined) map.set(key, (value = make()))
  return value
}

/** Adds to the list that a map has for a key. Most such lists stay at one item, and an empty one would grow to hold 17. */
export function append<Key, T>(map: Map<Key, T[]>, key: Key, item: T): void {
  if (!map.get(key)?.push(item)) map.set(key, [item])
}
