import { getOrAdd } from '../../common/get-or-add'
import { firstMatch } from '../../model/entities/families'
import type { Instance } from '../../model/instance'
import { COMPONENT_KINDS, type ComponentKind, type Stated } from '../../protocol/piping-model'
import { KINDS_BY_CLASS, KINDS_BY_NAME } from './mapping'

/** An early draft has categories of products where the standard has groups. */
const ASSIGNMENT = /classification_assignment$|^product_related_product_category$/
const CLASS = /^group$|_class(ification)?$|product_category$/
const RELATIONSHIP = /^(group|product_category)_relationship$/
const MAX_CLASS_DEPTH = 8

export interface Classification extends Stated<string> {
  /** The entities of the class. */
  entities: readonly string[]
  kind: Stated<ComponentKind> | null
  /** Its entity gives the kind, so its name is a subkind. */
  isSubkind: boolean
}

/** Reads each assignment once, since one can name thousands of items. */
export class Classes {
  private readonly byAssignment = new Map<number, Classification | null>()

  /** `path` leads to `item`, which is included in it unless it is the component itself. */
  of(item: Instance, path: number[]): Classification[] {
    return item.users(ASSIGNMENT).flatMap((assignment) => {
      const found = getOrAdd(this.byAssignment, assignment.row, () => read(assignment))
      if (!found || found.instance === item.id) return []
      const from = <Value extends Stated<unknown>>(stated: Value): Value => ({
        ...stated,
        path: [...path, ...(stated.path ?? [])],
      })
      return { ...from(found), kind: found.kind && from(found.kind) }
    })
  }
}

function read(assignment: Instance): Classification | null {
  const isCategory = assignment.is(/category$/)
  const group = isCategory ? assignment : assignment.targets(CLASS).at(0)
  if (!group) return null
  const path = isCategory ? [] : [assignment.id]
  const own = firstMatch(KINDS_BY_CLASS, group.names)
  const kind = own ? { value: own, instance: group.id, path } : kindAbove(group, path)
  return {
    value: nameOf(group),
    instance: group.id,
    path,
    entities: group.names,
    kind,
    isSubkind: own !== undefined || kind?.instance !== group.id,
  }
}

const nameOf = (group: Instance): string => group.text('group.name').trim().replaceAll('_', ' ')

/** The most specific kind that the class, or one that it is a subclass of, is named after. */
function kindAbove(group: Instance, path: number[]): Stated<ComponentKind> | null {
  const value = firstMatch(KINDS_BY_NAME, [nameOf(group).toLowerCase()])
  const above =
    path.length > 2 * MAX_CLASS_DEPTH
      ? []
      : group.users(RELATIONSHIP).flatMap((relationship) => {
          const [parent, child] = relationship.targets(CLASS) as (Instance | undefined)[]
          const isNew = parent && child?.row === group.row && !path.includes(relationship.id)
          return (isNew && kindAbove(parent, [...path, group.id, relationship.id])) || []
        })
  return mostSpecific([...above, ...(value ? [{ value, instance: group.id, path }] : [])])
}

export function mostSpecific(kinds: Stated<ComponentKind>[]): Stated<ComponentKind> | null {
  const rank = ({ value }: Stated<ComponentKind>): number =>
    Math.max(0, COMPONENT_KINDS.indexOf(value) - COMPONENT_KINDS.indexOf('instrument'))
  return kinds.toSorted((a, b) => rank(a) - rank(b)).at(0) ?? null
}
