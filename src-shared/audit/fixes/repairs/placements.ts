import type { Fix } from '../fix'
import { reverse, valueOf } from './edits'
import { built, decline, type Repair } from './repair'

const OPERATOR = 'representation_relationship_with_transformation.transformation_operator'

/** Names the component first, and keeps it where it is. */
export const turnPlacement: Repair = (relationship, _, shapes) => {
  const { structure } = built(shapes)
  const placing = structure.placingBy(relationship)
  if (!placing?.reversed) decline('the file has changed since it was audited')
  const ends = [
    valueOf(relationship, 'representation_relationship.rep_1'),
    valueOf(relationship, 'representation_relationship.rep_2'),
  ]
  const operator = relationship.find(OPERATOR)
  if (operator && !operator.is('item_defined_transformation'))
    decline(`it is not clear whether the operator #${operator.id} leads to the assembly or from it`)
  const [origin, target] = operator ? structure.placementsOf(placing, operator) : []
  const isSwapped = operator && operator.get('item_defined_transformation.transform_item_1').row !== origin?.row
  const fix: Fix = {
    key: 'turn-placement',
    title: `Name the component first in #${relationship.id}${isSwapped ? ` and in #${operator.id}` : ''}`,
    apply(draft) {
      reverse(draft, ends)
      if (!isSwapped) return
      if (operator.users(/./).length === 1) {
        reverse(draft, [valueOf(operator, 'transform_item_1'), valueOf(operator, 'transform_item_2')])
        return
      }
      const own = draft.add(`ITEM_DEFINED_TRANSFORMATION('','',#${origin?.id},#${target?.id})`)
      draft.replace(valueOf(relationship, OPERATOR), `#${own}`)
    },
  }
  return [fix]
}
