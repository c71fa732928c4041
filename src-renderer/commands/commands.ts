import { messageOf } from '@shared/common/user-error'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'
import type { MenuGroup, MenuItem } from '../components/menu'
import { until } from '../components/until'
import { useNotices } from '../state/notices'
import { useWorkspace } from '../state/workspace'
import type { OpenDocument } from '../state/open-document'
import { actionOf, type Command } from './command'
import { keysLabel } from './keys'

/** Gives the commands of one feature, for the document that is in front. */
type CommandSource = (doc?: OpenDocument) => Command[]

/** Everything that the user can ask for by name. Keys, menus, buttons and the palette all go through here. */
export const useCommands = defineStore('commands', () => {
  const workspace = useWorkspace()
  const notices = useNotices()
  const sources = shallowRef<CommandSource[]>([])
  const all = computed(() => sources.value.flatMap((commandsFor) => commandsFor(workspace.active)))

  function find(id: string): Command {
    const command = all.value.find((other) => other.id === id)
    if (!command) throw new Error(`There is no command ${id}.`)
    return command
  }

  function isEnabled(id: string): boolean {
    // The 3D view brings its own commands, so some are missing until it has been shown.
    return all.value.some((command) => command.id === id && command.enabled !== false)
  }

  function keysOf(id: string): string | undefined {
    const keys = find(id).keys?.at(0)
    return keys && keysLabel(keys)
  }

  function tooltipOf(id: string): string {
    const keys = keysOf(id)
    return actionOf(find(id)) + (keys ? ` (${keys})` : '')
  }

  async function run(id: string): Promise<void> {
    try {
      if (isEnabled(id)) await find(id).run()
    } catch (error) {
      const notice = notices.show('error', messageOf(error))
      // Over another tab, it would seem to be about that file.
      const front = workspace.active
      void until(() => workspace.active !== front).then(() => notices.dismiss(notice))
    }
  }

  /** For a command that may be missing, give the label. */
  function itemOf(id: string, label = actionOf(find(id))): MenuItem {
    const { keys, checked } = all.value.find((command) => command.id === id) ?? {}
    return {
      label,
      keys: keys?.length ? keysLabel(keys[0]) : undefined,
      checked,
      disabled: !isEnabled(id),
      run: () => run(id),
    }
  }

  function menuOf(ids: string[]): MenuGroup {
    return { items: ids.map((id) => itemOf(id)) }
  }

  return { sources, all, find, isEnabled, keysOf, tooltipOf, itemOf, menuOf, run }
})
