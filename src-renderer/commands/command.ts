export interface Command {
  id: string
  /** `Category: Action`. Menus and buttons show the action alone. */
  title: string
  /** The first is the one shown. See keys.ts. */
  keys?: string[]
  /** False while it does not apply. */
  enabled?: boolean
  /** True when its keys belong, for now, to whatever has the focus. */
  leavesKeys?: () => boolean
  run: () => unknown
}

export function actionOf({ title }: Command): string {
  return title.replace(/^[^:]*: /, '')
}
