import { withArticle } from '../../../common/wording'
import type { IfcModel } from '../../../model/ifc/ifc-model'
import type { Instance } from '../../../model/instance'
import type { Question } from '../../../model/structure/ifc-relations'
import type { Facets, RELATIONS } from '../ids'
import { entityTest } from './entity'
import type { FacetTest } from './facet'

/** For each relation, the way from a part to its whole, and how the part is said to lie in it. */
const WAYS: Record<(typeof RELATIONS)[number], [Question[], string]> = {
  IFCRELAGGREGATES: [['assembly'], 'aggregated in'],
  IFCRELASSIGNSTOGROUP: [['group'], 'a member of'],
  IFCRELCONTAINEDINSPATIALSTRUCTURE: [['container'], 'contained in'],
  IFCRELNESTS: [['nest'], 'nested in'],
  'IFCRELVOIDSELEMENT IFCRELFILLSELEMENT': [['voided', 'opening'], 'set into'],
}

export function partOfTest({ entity, relation }: Facets['partOf'], model: IfcModel): FacetTest {
  const whole = entityTest(entity, model)
  const [questions, how] = relation ? WAYS[relation] : [Object.values(WAYS).flatMap(([each]) => each), 'part of']
  const wholesOf = (part: Instance): Instance[] =>
    questions.flatMap((question) => model.relations.follow(part, question).map(({ instance }) => instance))
  /** By row, whether an instance is such a whole or lies in one. */
  const known = new Map<number, boolean>()

  function leadsToWhole(start: Instance): boolean {
    const [cameFrom, queue] = [new Map<number, number | undefined>([[start.row, undefined]]), [start]]
    for (const each of queue) {
      if (known.get(each.row) === false) continue
      if (known.get(each.row) ?? whole.test(each).state === 'met') {
        for (let row: number | undefined = each.row; row !== undefined; row = cameFrom.get(row)) known.set(row, true)
        return true
      }
      for (const next of wholesOf(each).filter(({ row }) => !cameFrom.has(row))) {
        cameFrom.set(next.row, each.row)
        queue.push(next)
      }
    }
    for (const { row } of queue) known.set(row, false)
    return false
  }

  const object = `${how} ${whole.object}`
  return {
    verb: 'be',
    object,
    test(instance) {
      const wholes = wholesOf(instance)
      if (wholes.some(leadsToWhole)) return { state: 'met', found: () => `is ${object}` }
      const nearest = (): string => `is ${how} ${withArticle(model.spelt(wholes[0].typeName))} (#${wholes[0].id})`
      return { state: 'wrong', found: wholes.length > 0 ? nearest : () => `is not ${how} anything` }
    },
  }
}
