import { reportFormatOf } from '@shared/common/report-formats'
import { UserError } from '@shared/common/user-error'
import { pipingFormatOf } from '@shared/piping/convert/formats'
import type { Responses } from '@shared/protocol/api'
import { ISOMETRIC_FORMATS } from '@shared/protocol/isometric'
import { isPartsTable } from '@shared/protocol/parts'
import type { Request } from '@shared/protocol/requests'
import { writeAtomically } from '../../disk/atomic-write'
import { absolutePath } from '../../disk/list-folder'
import { refuseInputAsOutput, refuseReplacing } from '../../disk/replacing'
import type { Document } from '../document/document'
import type { CheckedFile } from '../../reports/file-report'
import type { Workspace } from '../workspace'
import { askParts } from './ask-parts'

/** The path that an export goes to. Whatever the user has agreed to, it replaces a model or a schema only by its like. */
export async function exportTarget(
  workspace: Workspace,
  typed: string,
  written: 'part21' | 'pcf' | null = null,
): Promise<string> {
  const path = absolutePath(typed)
  await refuseInputAsOutput(path, workspace.filesInUse)
  await refuseReplacing(path, written)
  return path
}

/** Writes the scene that the view shows. */
export async function exportScene({ drawing, engine }: Document, path: string): Promise<Responses['exportScene']> {
  const { scene } = drawing
  if (!scene) throw new UserError('not-drawn', 'The file has not been drawn yet.')
  if (scene.occurrences.every(({ aid }) => aid)) throw new UserError('no-shapes', 'The file has no shapes to export.')
  const { bytes, triangles } = await engine.run('geometry', 'encodeScene', { scene, path })
  await writeAtomically(path, bytes)
  return { path, triangles }
}

/** Writes the rows that the Table view shows, in its order. */
export async function exportTable(
  workspace: Workspace,
  document: Document,
  { query, path, format: offered }: Request<'exportTable'>,
): Promise<Responses['exportTable']> {
  const format = (['csv', 'xlsx'] as const).find((ending) => path.toLowerCase().endsWith(`.${ending}`)) ?? offered
  const { bytes, rows, notes } = await (isPartsTable(query.source)
    ? askParts(workspace, document, 'encodeParts', { query, format })
    : document.engine.run('piping', 'encodeTable', { query, format }))
  await writeAtomically(path, bytes)
  return { rows, notes }
}

export async function exportIsometrics(
  { engine }: Document,
  request: Request<'exportIsometrics'>,
): Promise<Responses['exportIsometrics']> {
  const format = ISOMETRIC_FORMATS.find((ending) => request.path.toLowerCase().endsWith(`.${ending}`)) ?? request.format
  const { bytes, sheets, notes } = await engine.run('piping', 'encodeIsometrics', { ...request, format })
  await writeAtomically(request.path, bytes)
  return { sheets, notes }
}

/** The one export that is itself a model, and so may replace another, though not one that is open. */
export async function exportPiping(
  workspace: Workspace,
  { engine, name, path }: Document,
  { path: typed, lineOf }: Request<'exportPiping'>,
): Promise<Responses['exportPiping']> {
  const target = await exportTarget(workspace, typed, pipingFormatOf(typed).isPart21 ? 'part21' : 'pcf')
  const { bytes, ...outcome } = await engine.run('piping', 'encodePiping', { name, path, target, lineOf })
  await writeAtomically(target, bytes)
  return outcome
}

/** Writes the findings that Problems holds, whatever its filters. */
export async function exportReport(
  document: Document,
  { path, format: offered, pictures }: Request<'exportReport'>,
): Promise<Responses['exportReport']> {
  const checked = checkedOf(document)
  const { error, warning, info } = document.findings.shown.counts
  const format = reportFormatOf(path) ?? offered
  // Only the page and BCF have pictures, and a scene is costly to send.
  const scene = ((format === 'html' || format === 'bcf') && document.drawing.scene) || undefined
  const order = { checked, format, pictures, scene }
  const { bytes, notes } = await document.engine.run('explanation', 'encodeReport', order)
  await writeAtomically(path, bytes)
  return { findings: error + warning + info, notes }
}

function checkedOf({ name, auditing, checking, drawing, editing, engine, findings }: Document): CheckedFile {
  const { validation, schema, ruleFiles } = checking
  if (!engine.content?.data) throw new UserError('not-data', 'This is an EXPRESS schema, not a data file.')
  const audit = auditing.summary
  if (!audit)
    throw new UserError('still-checking', 'The file is still being checked. Export the report once that has ended.')
  const isUnfinished = validation === 'cancelled' || validation === 'failed'
  return {
    path: name,
    status: validation === 'held' ? null : schema,
    findings: findings.shown.inFileOrder(),
    muted: findings.muted,
    baseline: null,
    audit,
    ruleFiles: ruleFiles.map((file) => file.path),
    hasFaultyRules: ruleFiles.some(({ errors }) => errors > 0),
    isUnfinished,
    alsoChecked: [
      ...(drawing.scene && !drawing.job.active ? (['geometry'] as const) : []),
      ...(isUnfinished || validation === 'held' ? [] : (['piping'] as const)),
    ],
    hasUnsavedEdits: editing.unsaved,
  }
}
