import type { DiagramScope } from '@shared/protocol/diagram'
import type { OpenDocument } from '../state/open-document'

/** What the user has asked to see. Without a `schema`, it is the one at the cursor. */
export type Choice =
  | { kind: 'automatic' | 'selection' | 'file' | 'schemas' }
  | { kind: 'whole'; schema?: string }
  | { kind: 'around'; entities: string[]; schema?: string }

/** What to draw for a choice, given the cursor or the selection. */
export interface Subject {
  schema: string | null
  /** Null when there is nothing to draw. */
  scope: DiagramScope | null
  /** The ids of the boxes for what is at the cursor, or is selected. */
  marked: string[]
  /** How many entities the file has instances of. */
  entitiesInFile?: number
}

/** A file with instances of more entities than this is drawn around the selection. */
const FEW_ENTITIES = 30

export async function subjectInSchema(doc: OpenDocument, choice: Choice, previous: Subject | null): Promise<Subject> {
  const focus = await doc.api.getDiagramFocus({ documentId: doc.id, ...doc.cursor.value })
  const marked = focus?.declaration ? [focus.declaration] : []
  const schema = ('schema' in choice ? choice.schema : undefined) ?? focus?.schema ?? null
  const chosen = scopeOf(choice)
  if (chosen || !focus?.isLarge) return { schema, scope: chosen ?? { kind: 'whole' }, marked }
  if (marked.length > 0) return { schema, scope: { kind: 'around', entities: marked }, marked }
  // Between declarations, and in functions and rules, the picture stays.
  const stays = previous?.schema === schema && previous.scope?.kind === 'around'
  return { schema, scope: stays ? previous.scope : { kind: 'whole' }, marked }
}

export async function subjectInData(doc: OpenDocument, choice: Choice): Promise<Subject> {
  const behind = await doc.api.getEntitiesBehind({ documentId: doc.id, instance: doc.selection.instance })
  const showsFile = choice.kind === 'file' || (choice.kind === 'automatic' && behind.file.length <= FEW_ENTITIES)
  const entities = showsFile ? behind.file : behind.neighbourhood
  return {
    schema: ('schema' in choice ? choice.schema : undefined) ?? null,
    scope: scopeOf(choice) ?? (entities.length > 0 ? { kind: 'exactly', entities } : null),
    marked: behind.instance,
    entitiesInFile: behind.file.length,
  }
}

function scopeOf(choice: Choice): DiagramScope | null {
  if (choice.kind === 'around') return { kind: 'around', entities: choice.entities }
  return choice.kind === 'whole' || choice.kind === 'schemas' ? { kind: choice.kind } : null
}
