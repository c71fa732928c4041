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
