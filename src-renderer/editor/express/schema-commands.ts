import type { PlacedFinding } from '@shared/common/finding'
import { counted } from '@shared/common/wording'
import { h } from 'vue'
import type { Command } from '../../commands/command'
import { fileNameOf } from '../../components/paths'
import { useDialogs } from '../../state/dialogs'
import { useFiles } from '../../state/files'
import { useNotices } from '../../state/notices'
import type { OpenDocument } from '../../state/open-document'
import { useWorkspace } from '../../state/workspace'
import ChoicePick from './ChoicePick.vue'
import { freeSchemaName } from './new-schema'

export function schemaCommands(doc?: OpenDocument): Command[] {
  const enabled = doc?.state.language === 'express'
  return [
    {
      id: 'schema.format',
      title: 'Schema: Format document',
      keys: ['Shift+Alt+F'],
      enabled,
      leavesKeys: () => !enabled,
      run: () => doc && formatDocument(doc),
    },
    { id: 'schema.longForm', title: 'Schema: Make the long form', enabled, run: () => doc && makeLongForm(doc) },
  ]
}

export async function formatDocument(doc: OpenDocument): Promise<void> {
  const { cursor } = await doc.change((version) =>
    doc.api.formatSchema({ documentId: doc.id, version, ...doc.cursor.value }),
  )
  // Monaco joins a thousand edits or more into one, and then cannot move the cursor with its text.
  if (cursor && (cursor.line !== doc.cursor.value.line || cursor.column !== doc.cursor.value.column))
    doc.showInText({ ...cursor, endLine: cursor.line, endColumn: cursor.column }, false)
}

async function makeLongForm(doc: OpenDocument, root?: string): Promise<void> {
  const [workspace, notices] = [useWorkspace(), useNotices()]
  await Promise.all(workspace.documents.map(({ text }) => text.flush()))
  const answer = await doc.api.getLongForm({ documentId: doc.id, root })
  if ('roots' in answer) {
    const choices = answer.roots.map((label) => ({ label, run: () => notices.attempt(() => makeLongForm(doc, label)) }))
    const note = 'The long form holds the root and all that it uses and references.'
    return useDialogs().pick((onClose) => h(ChoicePick, { title: 'Which schema is the root?', note, choices, onClose }))
  }
  const { schema, text, notes } = answer
  const name = `${freeSchemaName(`${schema}_lf`)}.exp`
  workspace.bringForward(await doc.api.openBytes({ name, bytes: new TextEncoder().encode(text) }))
  if (notes.length === 0) return
  notices.show('info', `The long form of ${schema} has ${counted(notes.length, 'note')}.`, {
    label: 'Show notes',
    run: () => showNotes(notes),
  })
}

function showNotes(notes: PlacedFinding[]): Promise<void> {
  const choices = notes.map((note) => ({
    label: note.message,
    detail: `${fileNameOf(note.file ?? '')}:${note.line}`,
    run: () => useNotices().attempt(() => goToNote(note)),
  }))
  const note = 'Choose a note to go to its place in the short forms.'
  return useDialogs().pick((onClose) => h(ChoicePick, { title: 'Notes on the long form', note, choices, onClose }))
}

async function goToNote({ file = '', ...range }: PlacedFinding): Promise<void> {
  const workspace = useWorkspace()
  const open = workspace.documents.find(({ state }) => (state.path ?? state.name) === file)
  const doc = open ? workspace.bringForward(open.state) : await useFiles().open(file)
  doc?.showInText(range, true)
}
