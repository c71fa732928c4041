import type { Addition, NewAttribute } from '@shared/protocol/diagram-requests'
import { h } from 'vue'
import { renameAt } from '../editor/express/rename-at'
import { useDialogs } from '../state/dialogs'
import { Preview } from '../state/preview'
import AttributeDialog from './AttributeDialog.vue'
import type { DiagramState } from './diagram-state'
import NameDialog from './NameDialog.vue'
import type { Target } from './targets'

/** The name of the schema that edits go to. Null for a data file, and for rules that have no schema of their own. */
export function editedSchema({ doc, picture }: DiagramState): string | null {
  const schema = picture.value?.diagram.schema
  return doc.state.language === 'express' && schema ? schema.toLowerCase() : null
}

export function canRename({ box }: Target): boolean {
  return box.declaration !== null && box.kind !== 'schema' && box.kind !== 'more'
}

export function canTakeAttribute({ box }: Target): boolean {
  return box.kind === 'entity'
}

export function canTakeSubtype({ box }: Target): boolean {
  return box.kind === 'entity' || box.kind === 'used' || box.kind === 'referenced'
}

export function addEntity(state: DiagramState, schema: string): Promise<void> {
  return askName(`Add an entity to ${schema}`, 'Add', '', async (name) => {
    await add(state, { kind: 'entity', schema, name })
    const { scope } = state.picture.value?.diagram ?? {}
    // Nothing refers to the new entity yet, so a partial diagram would not show it.
    const others = scope?.kind === 'around' ? scope.entities : []
    if (scope?.kind !== 'whole') state.drawAround([...others, `${schema}.${name.toLowerCase()}`])
  })
}

export function addSubtype(state: DiagramState, schema: string, { box }: Target): Promise<void> {
  return askName(`Add a subtype of ${box.name}`, 'Add', '', async (name) => {
    await add(state, { kind: 'subtype', schema, entity: box.name.toLowerCase(), name })
    if (state.picture.value?.diagram.scope.kind !== 'whole') state.expand(box.id)
  })
}

export async function addAttribute(state: DiagramState, schema: string, { box }: Target): Promise<void> {
  const { doc } = state
  const types = await doc.api.getDiagramNames({ documentId: doc.id, schema })
  const apply = async (attribute: NewAttribute): Promise<void> => {
    await add(state, { kind: 'attribute', schema, entity: box.name.toLowerCase(), ...attribute })
    if (state.picture.value?.diagram.scope.kind !== 'whole') state.expand(box.id)
  }
  await useDialogs().show((onClose) => h(AttributeDialog, { entity: box.name, types, apply, onClose }))
}

export function rename(state: DiagramState, schema: string, { box, attribute }: Target): Promise<void> {
  const { doc } = state
  const old = attribute ?? box.name
  const named = { schema, declaration: box.name.toLowerCase(), attribute: attribute?.toLowerCase() }
  return askName(`Rename ${old}`, 'Rename', old, async (name) => {
    if (name === old) return
    const preview = new Preview(doc)
    await preview.ready
    await renameAt(doc, preview, await doc.api.findNameToRename({ documentId: doc.id, ...named }), name)
    if (attribute === null) state.renamed(box.id, box.id.replace(/[^.]*$/, name.toLowerCase()))
  })
}

async function add({ doc }: DiagramState, addition: Addition): Promise<void> {
  const { edits } = await doc.change((version) => doc.api.addToSchema({ documentId: doc.id, version, addition }))
  const last = edits.at(0)
  if (!last) return
  const line = last.line + edits.reduce((sum, { text }) => sum + text.split('\n').length - 1, 0)
  doc.showInText({ line, column: 1, endLine: line, endColumn: 1 }, false)
}

function askName(
  title: string,
  action: string,
  initial: string,
  apply: (name: string) => Promise<void>,
): Promise<void> {
  return useDialogs().show((onClose) => h(NameDialog, { title, action, initial, apply, onClose }))
}
