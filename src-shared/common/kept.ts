interface Table<Key, Made> {
  get(key: Key): Made | undefined
  set(key: Key, value: Made): unknown
}

/** The table's entry for a key, which is made and entered if there is none yet. */
export function kept<Key, Made>(table: Table<Key, Made>, key: Key, make: () => Made): Made {
  let made = table.get(key)
  if (made === undefined) table.set(key, (made = make()))
  return made
}
