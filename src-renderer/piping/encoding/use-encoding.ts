import type { Encoding } from '@shared/protocol/piping'
import { useAnswer, type Answer } from '../../state/answer'
import { useDocument } from '../../state/open-document'

/** That of the selected component. It stays while the user follows its records, until another component is selected. */
export function useEncoding(isWanted: () => boolean): Readonly<Answer<Encoding>> {
  const doc = useDocument()
  let shown: { encoding: Encoding | null; revision: number } | null = null

  const ask = async (instance: number | null | undefined): Promise<Encoding | null> =>
    typeof instance === 'number' ? doc.api.getEncoding({ documentId: doc.id, instance }) : null

  return useAnswer(
    () => (isWanted() ? { selected: doc.selection.instance, revision: doc.state.revisions.model } : null),
    async ({ selected, revision }) => {
      const before = shown?.encoding
      const isAmongRecords = before?.records.some(({ instance }) => instance === selected) ?? false
      const other = isAmongRecords ? null : await ask(selected)
      const encoding = other ?? (shown?.revision === revision ? before : await ask(before?.subject.instance)) ?? null
      shown = { encoding, revision }
      return encoding
    },
  )
}
