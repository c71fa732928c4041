import { registerCompletion } from './completion'
import { registerFormatting } from './formatting'
import { registerNavigation } from './navigation'
import { registerRename } from './rename'
import { registerStructure } from './structure'

export function registerExpress(): void {
  registerNavigation()
  registerCompletion()
  registerStructure()
  registerRename()
  registerFormatting()
}
