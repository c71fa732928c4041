import type { Command } from '../../commands/command'

export interface ViewCommand extends Command {
  /** For a menu, where the title would say too much. */
  label?: string
  /** Left out for one that is neither on nor off. */
  checked?: boolean
  /** Whether it is one of several, of which just one is checked. */
  isChoice?: boolean
}

export function viewCommand(
  id: string,
  action: string,
  run: Command['run'],
  more: Partial<ViewCommand> = {},
): ViewCommand {
  return { id: `3d.${id}`, title: `3D: ${action}`, run, ...more }
}

/** Switches an option on and off. */
export function switchCommand<Name extends string>(
  options: Record<NoInfer<Name>, boolean>,
  name: Name,
  action: string,
  more: Partial<ViewCommand> = {},
): ViewCommand {
  return viewCommand(name, action, () => (options[name] = !options[name]), { checked: options[name], ...more })
}
