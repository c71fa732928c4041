import { basename } from 'node:path'
import { UserError } from '@shared/common/user-error'
import type { Api } from '@shared/protocol/api'
import type { ExpressResponses } from '@shared/protocol/express-assist'
import type { Request } from '@shared/protocol/requests'
import type { Changed } from '@shared/protocol/workspace'
import type { ExpressQuestion, PlannedRename } from '../../workers/tasks/express-tasks'
import type { Whereabouts } from '../../workers/schema-document'
import type { Document } from '../document/document'
import { isProvided } from '../disk/on-disk'
import type { Workspace } from '../workspace'

/** The requests of the EXPRESS editor. Their answers depend on the other open schemas too. */
export function expressHandlers(workspace: Workspace): Pick<Api, keyof ExpressResponses> {
  const asking =
    <Name extends ExpressQuestion>(name: Name) =>
    async (request: { documentId: number }): Promise<ExpressResponses[Name]> => {
      const document = await schemaDocument(workspace, request.documentId)
      const answer: unknown = await document.engine.run('validation', name, {
        ...request,
        ...whereabouts(document),
      })
      return answer as ExpressResponses[Name]
    }
  return {
    getSchemaHover: asking('getSchemaHover'),
    getSchemaSignature: asking('getSchemaSignature'),
    getSchemaDefinitions: asking('getSchemaDefinitions'),
    getSchemaReferences: asking('getSchemaReferences'),
    getSchemaHighlights: asking('getSchemaHighlights'),
    getSchemaCompletions: asking('getSchemaCompletions'),
    getSchemaSymbols: asking('getSchemaSymbols'),
    getSchemaFolds: asking('getSchemaFolds'),
    prepareSchemaRename: asking('prepareSchemaRename'),
    getLongForm: asking('getLongForm'),
    formatSchema: (request) => format(workspace, request),
    renameInSchema: (request) => rename(workspace, request),
  }
}

export async function schemaDocument(workspace: Workspace, documentId: number): Promise<Document> {
  const document = workspace.document(documentId)
  await document.ready()
  if (document.engine.content?.data) throw new UserError('not-a-schema', 'This is a data file, not an EXPRESS schema.')
  return document
}

export function whereabouts(document: Document): Whereabouts {
  const file = document.path ?? document.name
  return { file, editors: document.openSchemas().filter((editor) => editor.file !== file) }
}

async function format(workspace: Workspace, request: Request<'formatSchema'>): Promise<Changed> {
  const document = await schemaDocument(workspace, request.documentId)
  const { cursor, ...planned } = await document.engine.run('model', 'planSchemaFormat', request)
  const change = await prepare(document, planned, 'Format document', request.version)
  return { ...(await change()), cursor }
}

/** No file is edited until the edits of all are ready. */
async function rename(
  workspace: Workspace,
  request: Request<'renameInSchema'>,
): Promise<ExpressResponses['renameInSchema']> {
  const document = await schemaDocument(workspace, request.documentId)
  const here = whereabouts(document)
  const { files, places, unsure } = await document.engine.run('validation', 'planSchemaRename', { ...request, ...here })
  const provided = files.find(({ file }) => file !== here.file && isProvided(file))
  if (provided) {
    const reason = `This would change ${basename(provided.file)}, which is in the schema library or among the samples.`
    throw new UserError(
      'cannot-rename',
      `${reason} Put a copy of it beside this file, or give the name an alias with AS.`,
    )
  }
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

export async function prepare(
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
