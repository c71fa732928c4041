import { registerCompletion } from './completion'
import { registerHints } from './hints'
import { registerNavigation } from './navigation'
import { registerRename } from './rename'

export function registerPart21Assistance(): void {
  registerNavigation()
  registerHints()
  registerCompletion()
  registerRename()
}
