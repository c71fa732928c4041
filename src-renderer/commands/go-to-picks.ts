import { matching } from '@shared/common/matching'
import { counted } from '@shared/common/wording'
import { fileIcon, fileNameOf, folderOf } from '../components/paths'
import type { PickItem } from '../dialogs/picks'
import { OUTLINE_KINDS } from '../explorer/outline-kinds'
import { useFiles } from '../state/files'
import type { OpenDocument } from '../state/open-document'
import { useWorkspace } from '../state/workspace'

interface Picks {
  picks: PickItem[]
  note: string
}

const MAX_PICKS = 60

/** The open files, then the recent ones. */
export function filePicks(text: string): PickItem[] {
  const workspace = useWorkspace()
  const open = workspace.documents
    .filter((doc) => doc !== workspace.active)
    .map(({ id, state }) => ({ label: state.name, detail: 'open', run: () => workspace.activate(id) }))
  const recent = workspace.recentFiles
    .filter((path) => !workspace.documents.some((doc) => doc.state.path === path))
    .map((path) => ({ label: fileNameOf(path), detail: folderOf(path), run: () => useFiles().open(path) }))
  return matching([...open, ...recent], text, ({ label }) => label).map((pick) => ({
    ...pick,
    icon: fileIcon(pick.label),
  }))
}

/** The line, instances or declarations of a document that `text` names. */
export async function documentPicks(doc: OpenDocument, text: string): Promise<Picks> {
  if (text.startsWith(':')) return linePicks(doc, text)
  return doc.state.language === 'express' ? declarationPicks(doc, text) : instancePicks(doc, text)
}

function linePicks(doc: OpenDocument, text: string): Picks {
  const [, line = 0, column = 1] = text.split(':').map(Number)
  if (!Number.isSafeInteger(line) || line < 1) return { picks: [], note: 'Type a line number.' }
  const range = { line, column: column || 1, endLine: line, endColumn: column || 1 }
  return {
    picks: [{ label: `Go to line ${line}`, icon: 'arrow-right', run: () => doc.showInText(range, true) }],
    note: '',
  }
}

async function instancePicks(doc: OpenDocument, text: string): Promise<Picks> {
  const { total, items } = await doc.api.search({ documentId: doc.id, text, offset: 0, limit: MAX_PICKS })
  const picks = items.map((label) => ({ label, run: () => doc.selection.select(label.id, 'search') }))
  return { picks, note: leftOut(total, 'instance') }
}

async function declarationPicks(doc: OpenDocument, text: string): Promise<Picks> {
  const entries = matching(await doc.api.getOutline({ documentId: doc.id }), text, ({ name }) => name)
  const picks = entries.slice(0, MAX_PICKS).map(({ name, kind, range }) => ({
    label: name,
    detail: kind.replace('_', ' '),
    icon: OUTLINE_KINDS[kind].icon,
    run: () => doc.showInText(range, true),
  }))
  return { picks, note: leftOut(entries.length, 'declaration') }
}

function leftOut(total: number, noun: string): string {
  return total > MAX_PICKS
    ? `The first ${MAX_PICKS} of ${counted(total, noun)}. Search in the explorer lists them all.`
    : ''
}
