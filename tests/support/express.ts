/** The syntax tree without its places, as text. */
export const treeOf = ({ tree }) =>
  JSON.stringify(tree.schemas, (key, value) => (key === 'start' || key === 'end' ? undefined : value))

export const remarksOf = (source) =>
  source.tree.remarks.map((remark) => source.textOf(remark).replace(/\s+/g, ' ').trim()).join(' ')
