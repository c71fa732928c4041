import { dependenciesFirst } from '../../common/chains'
import { isIfc } from '../../model/file-kind'
import { instancesOf, type Instance } from '../../model/instance'
import { Relations, sidesOf } from '../../model/structure/ifc-relations'
import type { Check, CheckFinding } from '../check'

/** No placement is relative to itself, and no object is a part of itself. */
export const ifcStructure: Check = {
  name: 'ifc-structure',
  title: 'IFC structure',
  shownIn: ['window', 'audit'],
  whyIdle: ({ file }) => (isIfc(file) ? undefined : 'It is not an IFC file.'),
  *run({ file }) {
    const finding = (code: string, instance: number, message: string, other: number): CheckFinding => {
      return { severity: 'error', kind: 'assembly', code, instance, message, related: [other] }
    }
    const placements = instancesOf(file, 'ifclocalplacement')
    for (const [inner, outer] of closingLinks(placements, (each) => each.targets('ifclocalplacement'))) {
      const through = inner.row === outer.row ? '' : `, through #${outer.id}`
      yield finding('placement-cycle', inner.id, `This placement is relative to itself${through}.`, outer.id)
    }

    const relations = new Relations(file)
    const holders = (part: Instance): ReturnType<Relations['follow']> =>
      relations.follow(part, 'whole').concat(relations.follow(part, 'host'))
    const wholes = instancesOf(file, /^ifcrel(aggregates|nests|containedinspatialstructure)$/).flatMap(
      (each) => sidesOf(each).to,
    )
    for (const [part, whole] of closingLinks(wholes, (each) => holders(each).map(({ instance }) => instance))) {
      const by = holders(part).find(({ instance }) => instance.row === whole.row)?.by ?? part.id
      const through = part.row === whole.row ? '' : `, through #${whole.id}`
      yield finding('assembly-cycle', by, `#${part.id} (${part.typeName}) is a part of itself${through}.`, part.id)
    }
  },
}

/** One link of each ring that can be reached from `starts`. */
function closingLinks(starts: Instance[], next: (from: Instance) => Instance[]): [Instance, Instance][] {
  if (starts.length === 0) return []
  const at = (row: number): Instance => starts[0].at(row)
  const rowsOf = (instances: Instance[]): number[] => instances.map(({ row }) => row)
  const done = new Set<number>()
  return dependenciesFirst(rowsOf(starts), (row) => rowsOf(next(at(row)))).flatMap((row) => {
    const open = next(at(row)).filter((other) => !done.has(other.row))
    done.add(row)
    return open.map((other): [Instance, Instance] => [at(row), other])
  })
}
