import type { RuleFile } from '@shared/protocol/schemas'
import { defineStore } from 'pinia'
import { useFiles } from './files'
import type { OpenDocument } from './open-document'

/** The files of project rules that a document is checked against. */
export const useRuleFiles = defineStore('rule-files', () => {
  const files = useFiles()

  async function add(doc: OpenDocument): Promise<void> {
    for (const path of await files.choose('schema')) await doc.api.addRuleFile({ documentId: doc.id, path })
  }

  async function remove(doc: OpenDocument, { path }: RuleFile): Promise<void> {
    await doc.api.removeRuleFile({ documentId: doc.id, path })
  }

  /** At its first error, if it has one. */
  async function open({ path, firstError }: RuleFile): Promise<void> {
    const opened = await files.open(path)
    if (firstError) opened?.showInText(firstError, true)
  }

  return { add, remove, open }
})
