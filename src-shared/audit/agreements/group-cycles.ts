import { getOrAdd } from '../../common/get-or-add'
import { counted, listed } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { CheckFinding } from '../check'
import { brokenAgreement } from './finding'
import { titleOf } from './owners'

const MAX_NAMED = 5

/** A finding for each membership that closes a cycle, so that removing those removes them all. */
export function* checkGroupCycles(model: IfcModel): Generator<CheckFinding> {
  const members = new Map<number, { member: number; by: number }[]>()
  for (const relationship of model.all('ifcrelassignstogroup')) {
    // The last is the group that is assigned to. Most relationships have no other.
    const groups = relationship.targets('ifcgroup')
    const holder = groups.length > 1 ? relationship.find('relatinggroup') : undefined
    if (!holder) continue
    const held = getOrAdd(members, holder.row, () => [])
    for (const { row } of groups.slice(0, -1)) held.push({ member: row, by: relationship.id })
  }

  const DONE = -1
  const depths = new Map<number, number>()
  for (const start of members.keys()) {
    if (depths.has(start)) continue
    const path = [start]
    depths.set(start, 0)
    while (path.length > 0) {
      const group = path[path.length - 1]
      const next = members.get(group)?.pop()
      const depth = next && depths.get(next.member)
      if (!next) {
        depths.set(group, DONE)
        path.pop()
      } else if (depth === undefined) depths.set(next.member, path.push(next.member) - 1)
      else if (depth !== DONE) {
        const [self, ...between] = path.slice(depth, depth + MAX_NAMED + 1).map((row) => model.at(row))
        const names = between.map((each) => titleOf(model, each))
        const unnamed = path.length - depth - 1 - names.length
        if (unnamed > 0) names.push(counted(unnamed, 'other group'))
        const way = names.length > 0 ? `, by way of ${listed(names, 'and')}` : ''
        const message = `${titleOf(model, self)} is a member of itself${way}. Take it out of the members of #${next.by}.`
        yield brokenAgreement('grp001', message, {
          instance: self.id,
          related: [next.by, ...between.map(({ id }) => id)],
        })
      }
    }
  }
}
