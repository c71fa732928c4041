import { useNotices } from '../state/notices'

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

export interface MenuChoice {
  choose: (item: MenuItem, event: Event) => void
  /** For when the menu has gone. Any sooner, the menu would take the focus from a dialog that the item opens. */
  runChosen: () => void
}

export function useMenuChoice(): MenuChoice {
  const { attempt } = useNotices()
  let chosen: MenuItem | null = null
  return {
    choose(item, event) {
      if (item.staysOpen) {
        event.preventDefault()
        void attempt(item.run)
      } else chosen = item
    },
    runChosen() {
      const item = chosen
      chosen = null
      if (item) setTimeout(() => void attempt(item.run))
    },
  }
}
