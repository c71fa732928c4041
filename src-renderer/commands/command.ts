export interface Command {
  id: string
  /** `Category: Action`. Menus and buttons show the action alone. */
  title: string
  /** What it would act on now, such as the step to undo. It is shown after the title, but never searched. */
  subject?: string | null
  /** The first is the one shown. See keys.ts. */
  keys?: string[]
  /** False while it does not apply. */
  enabled?: boolean
  /** Left out for a command that is no switch. */
  checked?: boolean
  /** True when its keys belong, for now, to whatever has the focus. */
  leavesKeys?: () => boolean
  /** What its keys do while a dialog is open. Without this, nothing. */
  runOverDialog?: () => unknown
  run: () => unknown
}

export function labelOf({ title, subject }: Command): string {
  return subject ? `${title} “${subject}”` : title
}

export function actionOf(command: Command): string {
  return labelOf(command).replace(/^[^:]*: /, '')
}
