import { basename } from 'node:path'
import type { TextPosition } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import type { ExpressResponses } from '@shared/protocol/express-assist'
import type { Request } from '@shared/protocol/requests'
import type { Changed } from '@shared/protocol/workspace'
import type { PlannedRename } from '../../workers/tasks/express-tasks'
import type { Document } from '../document/document'
import { isProvided } from '../../disk/on-disk'
import type { Workspace } from '../workspace'

// The requests that change EXPRESS documents.

async function schemaDocument(workspace: Workspace, documentId: number): Promise<Document> {
  const document = workspace.document(documentId)
  await document.ready()
  if (document.engine.content?.data) throw new UserError('not-a-schema', 'This is a data file, not an EXPRESS schema.')
  return document
}

export async function addToSchema(workspace: Workspace, request: Request<'addToSchema'>): Promise<Changed> {
  const document = await schemaDocument(workspace, request.documentId)
  const { kind, name } = request.addition
  const planned = await document.engine.run('express', 'planSchemaAddition', request)
  const change = await prepare(document, planned, `Add ${kind} ${name}`, request.version)
  return change()
}

export async function formatSchema(workspace: Workspace, request: Request<'formatSchema'>): Promise<Changed> {
  const document = await schemaDocument(workspace, request.documentId)
  const { cursor, ...planned } = await document.engine.run('model', 'planSchemaFormat', request)
  const change = await prepare(document, planned, 'Format document', request.version)
  return { ...(await change()), cursor }
}

/** Rejects a rename that would change a file which is not the user's. */
export async function plannedRename(
  document: Document,
  request: TextPosition & { name: string },
): Promise<PlannedRename> {
  const planned = await document.engine.run('express', 'planSchemaRename', request)
  const provided = planned.files.find(({ file }) => file !== document.location.file && isProvided(file))
  if (!provided) return planned
  const reason = `This would change ${basename(provided.file)}, which is in the schema library or among the samples.`
  throw new UserError(
    'cannot-rename',
    `${reason} Put a copy of it beside this file, or give the name an alias with AS.`,
  )
}

/** No file is edited until the edits of all are ready. */
export async function renameInSchema(
  workspace: Workspace,
  request: Request<'renameInSchema'>,
): Promise<ExpressResponses['renameInSchema']> {
  const document = await schemaDocument(workspace, request.documentId)
  const { files, places, unsure } = await plannedRename(document, request)
  const label = `Rename to ${request.name.trim()}`
  // This document comes first, and the place of the cursor is always among its edits.
  const [own, ...others] = files
  const changeOwn = await prepare(document, own, label, request.version)
  const changeOthers = []
  for (const planned of others) changeOthers.push(await prepare(await opened(workspace, planned.file), planned, label))
  const changed = await changeOwn()
  for (const change of changeOthers) await change()
  return { ...changed, outcome: { places, unsure, files: files.map(({ file }) => basename(file)) } }
}

async function opened(workspace: Workspace, file: string): Promise<Document> {
  const open = workspace.state.documents.find(({ path, name }) => (path ?? name) === file)
  return schemaDocument(workspace, (open ?? (await workspace.openFile(file))).id)
}

async function prepare(
  document: Document,
  planned: Omit<PlannedRename['files'][number], 'file'>,
  label: string,
  version = document.state.version,
): Promise<() => Promise<Changed>> {
  const edits = await document.engine.run('model', 'planSplices', planned)
  if (!edits)
    throw new UserError('stale-edit', `${document.name} has just changed, so it was left as it is. Try again.`)
  return () => document.change(version, () => ({ label, edits }))
}
