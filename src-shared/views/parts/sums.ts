/** What one piece of a part or an assembly adds to the totals. The maps count pieces by why they are left out. */
export interface Sums {
  volume: number | null
  area: number | null
  mass: number | null
  notInVolume: Map<string, number>
  notInMass: Map<string, number>
  doubtful: number
  assumed: Set<string>
  notes: Set<string>
}

export function addedUp(all: readonly [sums: Sums, quantity: number][]): Sums {
  const total: Sums = {
    ...{ volume: null, area: null, mass: null, doubtful: 0 },
    ...{ notInVolume: new Map(), notInMass: new Map(), assumed: new Set(), notes: new Set() },
  }
  for (const [sums, quantity] of all) {
    for (const key of ['volume', 'area', 'mass', 'doubtful'] as const)
      if (sums[key] !== null) total[key] = (total[key] ?? 0) + sums[key] * quantity
    for (const key of ['notInVolume', 'notInMass'] as const)
      for (const [reason, pieces] of sums[key])
        total[key].set(reason, (total[key].get(reason) ?? 0) + pieces * quantity)
    for (const key of ['assumed', 'notes'] as const) for (const text of sums[key]) total[key].add(text)
  }
  return total
}
