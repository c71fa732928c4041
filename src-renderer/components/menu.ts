export interface MenuItem {
  label: string
  /** As they are shown. */
  keys?: string
  /** Left out for an item that is no switch. */
  checked?: boolean
  disabled?: boolean
  /** For one of many switches, of which several are likely to be set in a row. */
  staysOpen?: boolean
  run: () => unknown
}

export interface MenuGroup {
  title?: string
  items: MenuItem[]
  /** Whether just one of the items is checked at a time. */
  isChoice?: boolean
  /** Shown as a submenu under its title. */
  folded?: boolean
}

export const tooltipOf = ({ label, keys }: MenuItem): string => (keys ? `${label} (${keys})` : label)

/** A group that sets a field to one of the keys of `labels`. */
export function choiceOf<Field extends string, Value extends string>(
  title: string,
  labels: Partial<Record<NoInfer<Value>, string>>,
  owner: Record<NoInfer<Field>, Value>,
  field: Field,
): MenuGroup {
  const items = (Object.entries(labels) as [Value, string][]).map(([value, label]) => ({
    label,
    checked: owner[field] === value,
    run: () => (owner[field] = value),
  }))
  return { title, items, isChoice: true }
}
