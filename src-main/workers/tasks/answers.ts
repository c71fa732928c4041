import type { TextPosition } from '@shared/common/finding'
import { getOrAdd } from '@shared/common/get-or-add'
import { parseDeclarations } from '@shared/express/parse/parse'
import { mapConversionOf } from '@shared/model/ifc/map-conversion'
import type { Change } from '@shared/part21/edit/change'
import { planPipe } from '@shared/piping/authoring/add-pipe'
import { withPipingProblems } from '@shared/piping/authoring/check-pipe'
import { pipeForm } from '@shared/piping/authoring/pipe-form'
import { previewInferred, writeInferred } from '@shared/piping/authoring/write-inferred'
import { pipingMap, traceIsolation, tracePiping } from '@shared/piping/map'
import { countPmi } from '@shared/pmi/read-pmi'
import type { Responses } from '@shared/protocol/api'
import type { Request, RequestName } from '@shared/protocol/requests'
import { ruleSpellingsOf } from '@shared/rules/rule-names'
import { outline } from '@shared/views/browse/outline'
import { checkElements, planElements } from '@shared/views/elements/edit/plan-elements'
import { listElementTables } from '@shared/views/elements/element-tables'
import { fieldForm, fieldOffers } from '@shared/views/elements/field-form'
import { elementSheet } from '@shared/views/elements/sheet'
import { checkChange, checkEdit } from '@shared/views/forms/check'
import { previewDeletion } from '@shared/views/forms/deletion'
import { extract } from '@shared/views/forms/extract/extract'
import { creatableEntities, entityForm } from '@shared/views/forms/form-types'
import { planEdit } from '@shared/views/forms/plan'
import { WrittenValue } from '@shared/views/forms/written-value'
import { completionsAt } from '@shared/views/part21-editor/completion'
import { attributeHints, signatureAt } from '@shared/views/part21-editor/hints'
import { hoverAt } from '@shared/views/part21-editor/hover'
import { definitionAt } from '@shared/views/part21-editor/navigation'
import { referencesAt } from '@shared/views/part21-editor/references'
import { renameableAt, renameId } from '@shared/views/part21-editor/rename'
import { SchemaBrowser } from '@shared/views/schema-browser/schema-browser'
import { listEntityTables, typeTableOf } from '@shared/views/tables/entities/entity-tables'
import { textOf } from '../content'
import type { Job } from '../job'
import type { Session } from '../session'

/** Keyed by the instances or the analysis, so that an edit discards the browser. */
const browsers = new WeakMap<object, SchemaBrowser>()

function browserOf(session: Session): SchemaBrowser {
  if (session.content.data) {
    const { instances, loadedSchema } = session
    return getOrAdd(browsers, instances, () => SchemaBrowser.ofData(loadedSchema.schema, instances))
  }
  const { analysis } = session.schemaDocument
  return getOrAdd(browsers, analysis, () => SchemaBrowser.ofDocument(analysis))
}

type Answers = {
  [Name in RequestName]?: (session: Session, request: Request<Name>, job: Job) => Responses[Name]
}

const offsetOf = ({ file }: Session, position: TextPosition): number => file.lines.offsetOf(position)

/** The window's requests for browsing, the data editor, forms and tables. */
export const answers = {
  getDataHover: (session, at) => hoverAt(session.instances, offsetOf(session, at)),
  getDataDefinition: (session, at) => definitionAt(session.instances, offsetOf(session, at)),
  getDataReferences: (session, at) => referencesAt(session.instances, offsetOf(session, at), at.filter),
  getSignature: (session, at) => signatureAt(session.instances, offsetOf(session, at)),
  completeData: (session, at) => completionsAt(session.instances, offsetOf(session, at)),
  getRenameableId: (session, at) => renameableAt(session.file, offsetOf(session, at)),
  getAttributeHints: (session, range) =>
    attributeHints(session.instances, {
      start: offsetOf(session, range),
      end: offsetOf(session, { line: range.endLine, column: range.endColumn }),
    }),

  listTables: (session, { chosen }, job) => session.tables(job).namesWith(chosen),
  listEntityTables: ({ instances }) => listEntityTables(instances),
  findTypeTable: ({ instances }, { instance }) => typeTableOf(instances, instance),
  getTablePage: (session, { query, offset, limit }, job) =>
    session.tables(job).show(query, job.onProgress).page(offset, limit),
  getTableCells: (session, { query, offset, limit, columns }, job) =>
    session.tables(job).show(query, job.onProgress).cells(offset, limit, columns),
  getTableFilters: (session, { query }, job) => session.tables(job).filters(query, job.onProgress),
  findTableRow: (session, { query, instance }, job) =>
    session.tables(job).show(query, job.onProgress).placeOf(instance),

  getElementSheet: ({ file }, { instance }) => elementSheet(file, instance),
  getFieldForm: ({ instances }, { ids, field }) => fieldForm(instances, ids, field),
  getFieldOffers: ({ instances }, { ids }) => fieldOffers(instances, ids),
  listElementTables: ({ file }) => listElementTables(file),

  getTreeRows: (session, { tree, ...request }) =>
    tree === 'piping' ? session.pipingAnswers.getTreeRows(request) : session.browser.getTreeRows({ tree, ...request }),
  revealInTree: (session, { tree, ...request }) =>
    tree === 'piping'
      ? session.pipingAnswers.revealInTree(request)
      : session.browser.revealInTree({ tree, ...request }),
  search: ({ browser }, request) => browser.search(request),
  findInstances: ({ browser }, request) => browser.findInstances(request),
  inspect: ({ browser }, request) => browser.inspect(request),
  getUsedBy: ({ browser }, request) => browser.getUsedBy(request),
  getNeighbours: ({ browser }, request) => browser.getNeighbours(request),
  instanceAt: ({ browser }, request) => browser.instanceAt(request),
  getFileSummary: ({ browser, file }) => ({ ...browser.getFileSummary(), pmi: countPmi(file) }),
  getPipingSheet: ({ pipingAnswers }, { instance }) => pipingAnswers.sheetOf(instance),
  getPipingPropertyNames: ({ pipingAnswers }) => pipingAnswers.propertyNames(),
  getEncoding: ({ pipingAnswers }, { instance }) => pipingAnswers.encodingOf(instance),
  getValueForm: ({ instances }, { address }) => new WrittenValue(instances, address).toForm(),
  getListMembers: ({ instances }, { address, list, from, count }) =>
    new WrittenValue(instances, address).members(list, from, count),
  getCreatable: ({ loadedSchema }, { entities }) => creatableEntities(loadedSchema.schema, entities),
  getEntityForm: ({ loadedSchema }, { entity }) => entityForm(loadedSchema.schema, entity),
  checkForm: (session, { edit }) => {
    const { instances, validatorIfAny, chosenUnit, checkSettings } = session
    if (edit.kind === 'elements') return checkElements(instances, edit, session.requirementAnswers)
    if (edit.kind === 'inferred')
      return checkChange(instances, validatorIfAny, () => writeInferred(instances.file, checkSettings))
    if (edit.kind !== 'pipe') return checkEdit(instances, validatorIfAny, edit)
    const check = checkChange(instances, validatorIfAny, () => planPipe(instances.file, edit.pipe, chosenUnit))
    return withPipingProblems(check, instances.file, edit.pipe, chosenUnit)
  },
  previewInferred: ({ file, checkSettings }) => previewInferred(file, checkSettings),
  getPipeForm: ({ file, chosenUnit }, { selected }) => pipeForm(file, selected, chosenUnit),
  previewDeletion: ({ instances }, { instance }) => previewDeletion(instances, instance),
  extract: (session, request, job) => extract(session.instances, session.findings(job), request, job.onProgress),
  getOutline: ({ content }) => (content.data ? [] : outline(parseDeclarations('', textOf(content)))),
  getRules: ({ explainer }, { instance }) => explainer.rulesOf(instance),
  getRuleSpellings: ({ loadedSchema, projectRules }) => ruleSpellingsOf(loadedSchema.schema, projectRules.rules),
  explainRule: ({ explainer }, request) => explainer.explain(request),
  getBackground: ({ backgrounds }, { finding }) => backgrounds.of(finding),
  getSchemaRows: (session, request) => browserOf(session).getSchemaRows(request),
  revealInSchema: (session, request) => browserOf(session).revealInSchema(request),
  getDeclarationPage: (session, request) => browserOf(session).getDeclarationPage(request),
  getMapConversion: ({ file }) => mapConversionOf(file),
  getPipingMap: (session) => pipingMap(session.joinedPiping()),
  tracePiping: (session, { from, to, isolates }) =>
    isolates ? traceIsolation(session.joinedPiping(), from) : tracePiping(session.joinedPiping(), from, to),
} satisfies Answers

/** Each plans the change that a request asks for. */
export const changeTasks = {
  planForm: ({ instances, chosenUnit, checkSettings }: Session, { edit }: Request<'applyForm'>): Change => {
    if (edit.kind === 'elements') return planElements(instances, edit)
    if (edit.kind === 'inferred') return writeInferred(instances.file, checkSettings)
    return edit.kind === 'pipe' ? planPipe(instances.file, edit.pipe, chosenUnit) : planEdit(instances, edit)
  },
  planIdRename: (session: Session, request: Request<'renameId'>): Change =>
    renameId(session.file, offsetOf(session, request), request.name),
}
