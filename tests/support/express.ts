/** The syntax tree without its places, as text. */
export const treeOf = ({ tree }) =>
  JSON.stringify(tree.schemas, (key, value) => (key === 'start' || key === 'end' ? undefined : value))

export const remarksOf = (source) =>
  source.tree.remarks.map((remark) => source.textOf(remark).replace(/\s+/g, ' ').trim()).join(' ')

const placeOf = (target) => target && `${target.kind} ${target.name} ${(target.syntax ?? target).start}`

const linksOf = ({ abstract, supertypes, subtypes, lineage, attributes, subtypeExpressions, totalOver }) => [
  [abstract, subtypeExpressions.length],
  [supertypes, subtypes, lineage, ...totalOver, attributes.map(({ redeclares }) => redeclares)].map((all) =>
    all.map(placeOf),
  ),
]

/**
 * A set's trees with their places and what each name is bound to, its remarks and its entities' links, as text. It reads from the last
 * declaration to the first and nested ones before their parents, which is not the order in which they are resolved.
 */
export const resolvedOf = ({ sources, schemas }) =>
  JSON.stringify(
    [sources.map(({ tree }) => tree), schemas.flatMap(({ entities }) => [...entities.values()].map(linksOf))],
    (key, value) =>
      key === 'target' || key === 'enumeration' ? placeOf(value) : key === 'declarations' ? value.toReversed() : value,
  )
