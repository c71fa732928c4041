interface Table<Key, Made> {
  get(key: Key): Made | undefined
  set(key: Key, value: Made): unknown
}

/** The entry for a key, which is made and stored first if there is none. */
export function getOrAdd<Key, Made>(table: Table<Key, Made>, key: Key, make: () => Made): Made {
  let made = table.get(key)
  if (made === undefined) table.set(key, (made = make()))
  return made
}
