import type { Command } from '../commands/command'
import type { OpenDocument } from '../state/open-document'

export function usePartsCommands(): (doc?: OpenDocument) => Command[] {
  return () => []
}
