import { getOrAdd } from '../../common/get-or-add'

/**
 * Looks a rule up by its own name, then by its declaration, then by the first pattern that fits. Each row lists its rules
 * with white space between: `declaration.label`, a declaration for all its rules, or either with `*` in it.
 */
export function ruleLookup(
  rows: readonly (readonly [rules: string, value: string])[],
): (rule: string) => string | undefined {
  const listed = rows.flatMap(([rules, value]) =>
    (rules.match(/\S+/g) ?? []).map((rule): [string, string] => [rule, value]),
  )
  const byName = new Map(listed)
  const patterns = listed
    .filter(([rule]) => rule.includes('*'))
    .map(([rule, value]): [RegExp, string] => {
      const pattern = rule.replace('.', '\\.').replaceAll('*', '\\w*')
      return [new RegExp(`^${pattern}${rule.includes('.') ? '$' : '\\.'}`), value]
    })
  const found = new Map<string, string | null>()
  const find = (rule: string): string | null =>
    byName.get(rule) ?? byName.get(rule.split('.')[0]) ?? patterns.find(([each]) => each.test(rule))?.[1] ?? null
  return (rule) => getOrAdd(found, rule, () => find(rule)) ?? undefined
}
