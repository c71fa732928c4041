import { z } from 'zod'
import { addPipeRequests } from './add-pipe'
import { impact, sewingTolerance, lengthUnitName, pipingConventions, pipingTolerances } from './audit-settings'
import { backgroundRequests } from './background-requests'
import { clashRequests, clearance } from './clashes'
import { diagramRequests } from './diagram-requests'
import { comparisonRequests } from './comparison'
import { drawingRequests, occurrencePath, toleranceSetting } from './drawing'
import { elementRequests } from './element-data'
import { encodingRequests } from './encodings'
import { formRequests } from './forms'
import { overviewRequests } from './overview'
import { partsRequests } from './parts'
import { paneLayout } from './layout'
import { conversionRequests } from './conversion'
import { isometricRequests } from './isometric'
import { pipingMapRequests } from './piping-map'
import { reportRequests } from './reports'
import { requirementRequests } from './requirement-requests'
import { schemaBrowserRequests } from './schema-browser'
import { tableRequests } from './tables'
import { windowPlace } from './text-window'
import { pipingRequests } from './piping'

const documentId = z.int().nonnegative()
const instanceId = z.int().nonnegative()
const path = z.string().min(1).max(32_768)
const key = z.string().max(65_536)
const place = z.int().positive()
const page = { offset: z.int().nonnegative(), limit: z.int().min(1).max(5000) }
/** `declaration.label`, a whole declaration, or a code. */
const ruleName = z.string().trim().min(1).max(1000)
const nothing = z.strictObject({})
const inDocument = z.strictObject({ documentId })
const inText = { documentId, line: place, column: place }
const inSchema = z.strictObject({ documentId, line: place, column: place })

const query = { documentId, text: z.string().max(100_000) }

const textEdit = z.strictObject({ line: place, column: place, endLine: place, endColumn: place, text: z.string() })

const problemFilter = z.strictObject({
  severities: z.array(z.enum(['error', 'warning', 'info'])).optional(),
  impacts: z.array(impact).optional(),
  kinds: z.array(z.string().max(32)).max(32).optional(),
  /** Matched, ignoring case, against the rule, the code, the message and `#id`. */
  text: z.string().max(1000).optional(),
  instance: instanceId.optional(),
  /** Lists a finding under its cause instead of under its own rule, where the filter lets both through. */
  byCause: z.boolean().optional(),
  /** Leaves out the groups that an audit folds away. What follows from a graver finding stays under it. */
  fold: z.boolean().optional(),
})

/** A rule as it applies to an instance, or a global rule. */
const ruleTarget = z.strictObject({
  rule: key,
  instance: instanceId.optional(),
  attribute: key.optional(),
  /** Tells apart several values of one attribute that break the same rule. */
  message: z.string().optional(),
})

const findingKey = z.strictObject({
  code: key,
  rule: key.optional(),
  instance: instanceId.optional(),
  line: place,
  column: place,
})

const fixChoice = z.strictObject({
  finding: findingKey,
  fix: key,
  answer: z.string().optional(),
  all: z.boolean().optional(),
})
const fixRequest = z.union([fixChoice, z.literal('safe')])

/** `products` is the structure without its records. */
const treeName = z.enum(['structure', 'types', 'piping', 'products'])

/** The parameters of every request that the window can make. Hosts check each message against these. */
export const requestSchemas = {
  getWorkspace: nothing,
  updateSettings: z.strictObject({
    theme: z.enum(['system', 'light', 'dark']).optional(),
    tolerance: toleranceSetting.optional(),
    pipingTolerances: pipingTolerances.optional(),
    pipingConventions: pipingConventions.optional(),
    sewingTolerance: sewingTolerance.optional(),
    /** Null ends the search for clashes. */
    clearance: clearance.nullable().optional(),
  }),
  clearRecentFiles: nothing,
  keepPanes: paneLayout,
  bringToFront: inDocument,
  setMuted: z.strictObject({ rule: ruleName, muted: z.boolean() }),
  /** Null goes back to Stepbench's own. */
  setImpact: z.strictObject({ rule: ruleName, impact: impact.nullable() }),
  listFolder: z.strictObject({ path: path.optional() }),

  openFile: z.strictObject({ path }),
  openBytes: z.strictObject({ name: path, bytes: z.instanceof(Uint8Array) }),
  restoreJournal: z.strictObject({ journal: key }),
  closeDocument: inDocument,
  getText: inDocument,
  getTextWindow: z.strictObject({ documentId, place: windowPlace }),
  /** Each edit applies to the text that the one before it left. `version` is that of the text before the first. */
  editText: z.strictObject({
    documentId,
    version: z.int(),
    edits: z.array(textEdit),
    canRebase: z.boolean().optional(),
  }),
  undo: z.strictObject({ documentId, version: z.int() }),
  redo: z.strictObject({ documentId, version: z.int() }),
  reload: inDocument,
  keepMine: inDocument,
  save: z.strictObject({ documentId, path: path.optional() }),
  /** Writes a file that the window has made, such as an image. */
  writeExport: z.strictObject({ path, bytes: z.instanceof(Uint8Array) }),
  cancel: inDocument,
  revalidate: inDocument,

  /** `withOpen` puts the schemas that are open in tabs first. */
  listSchemas: z.strictObject({ withOpen: z.boolean().optional() }),
  addSchema: z.strictObject({ path }),
  installSchema: z.strictObject({ key }),
  /** A null path goes back to the automatic choice. */
  chooseSchema: z.strictObject({ documentId, path: path.nullable() }),
  /** Null goes back to the unit that the file means. */
  chooseUnit: z.strictObject({ documentId, unit: lengthUnitName.nullable() }),
  addRuleFile: z.strictObject({ documentId, path }),
  removeRuleFile: z.strictObject({ documentId, path }),
  getMutableRules: inDocument,

  /** A null parent asks for the roots. */
  getTreeRows: z.strictObject({ documentId, tree: treeName, parent: key.nullable(), ...page }),
  revealInTree: z.strictObject({ documentId, tree: treeName, instance: instanceId, within: occurrencePath.optional() }),
  /** With `prefersProducts`, records are listed only for an id, or where no product matches. */
  search: z.strictObject({ documentId, text: z.string().max(1000), prefersProducts: z.boolean().optional(), ...page }),
  /** The instances of some entities and their subtypes that match `text`. No entities stands for all of them. */
  findInstances: z.strictObject({
    documentId,
    entities: z.array(key),
    first: z.array(instanceId).optional(),
    text: z.string().max(1000),
    ...page,
  }),
  inspect: z.strictObject({ documentId, instance: instanceId }),
  getUsedBy: z.strictObject({ documentId, instance: instanceId, ...page }),
  getNeighbours: z.strictObject({ documentId, instance: instanceId, direction: z.enum(['uses', 'usedBy']), ...page }),
  instanceAt: z.strictObject({ documentId, line: place, column: place }),
  getFileSummary: inDocument,
  getOutline: inDocument,

  getSchemaHover: inSchema,
  getSchemaSignature: inSchema,
  getSchemaDefinitions: inSchema,
  getSchemaReferences: inSchema.extend({ filter: z.string().max(1000) }),
  getSchemaHighlights: inSchema,
  getSchemaCompletions: inSchema,
  getSchemaSymbols: inDocument,
  getSchemaFolds: inDocument,
  formatSchema: inSchema.extend({ version: z.int() }),
  getLongForm: z.strictObject({ documentId, root: z.string().max(1000).optional() }),
  prepareSchemaRename: inSchema,
  renameInSchema: inSchema.extend({ version: z.int(), name: z.string().max(1000) }),

  getDataHover: z.strictObject(inText),
  getDataDefinition: z.strictObject(inText),
  getDataReferences: z.strictObject({ ...inText, filter: z.string().max(1000) }),
  getAttributeHints: z.strictObject({ ...inText, endLine: place, endColumn: place }),
  getSignature: z.strictObject(inText),
  completeData: z.strictObject(inText),
  getRenameableId: z.strictObject(inText),
  renameId: z.strictObject({ ...inText, version: z.int(), name: key }),

  getProblemGroups: z.strictObject({ documentId, filter: problemFilter }),
  getProblems: z.strictObject({ documentId, filter: problemFilter, group: key, ...page }),
  /** A finding as it is now, after any edits and checks. */
  findProblem: z.strictObject({ documentId, finding: findingKey, message: z.string(), other: instanceId.optional() }),
  /** The columns are those of the first and the last line. */
  getMarkers: z.strictObject({
    documentId,
    fromLine: place,
    toLine: place,
    fromColumn: place.optional(),
    toColumn: place.optional(),
  }),

  offerFixes: z.strictObject({ documentId, finding: findingKey }),
  tryFix: z.strictObject({ documentId, fix: fixRequest }),
  previewFix: z.strictObject({ documentId, fix: fixChoice }),
  cancelFix: inDocument,
  applyFix: z.strictObject({ documentId, version: z.int(), fix: fixRequest }),

  runQuery: z.strictObject(query),
  cancelQuery: inDocument,
  getQueryRows: z.strictObject({
    ...query,
    parent: z
      .string()
      .regex(/^\d+(\/\d+)*$/)
      .nullable(),
    ...page,
  }),
  getQueryLiteral: z.strictObject(query),
  checkQuery: z.strictObject(query),
  /** `text` is the query up to the start of the word that is being typed. */
  completeQuery: z.strictObject(query),
  getQueryExamples: inDocument,

  getRuleSpellings: inDocument,
  getRules: z.strictObject({ documentId, instance: instanceId }),
  /** `toggled` has the keys of the rows that the user has opened or closed. */
  explainRule: z.strictObject({
    documentId,
    target: ruleTarget,
    toggled: z.record(key, z.boolean()),
    firstOffender: page.offset,
  }),

  ...backgroundRequests,
  ...pipingRequests,
  ...conversionRequests,
  ...isometricRequests,
  ...elementRequests,
  ...encodingRequests,
  ...formRequests,
  ...addPipeRequests,
  ...diagramRequests,
  ...clashRequests,
  ...comparisonRequests,
  ...drawingRequests,
  ...overviewRequests,
  ...partsRequests,
  ...pipingMapRequests,
  ...reportRequests,
  ...requirementRequests,
  ...schemaBrowserRequests,
  ...tableRequests,
}

export type RequestName = keyof typeof requestSchemas
export type Request<Name extends RequestName> = z.infer<(typeof requestSchemas)[Name]>
export type TextEdit = z.infer<typeof textEdit>
export type ProblemFilter = z.infer<typeof problemFilter>
export type RuleTarget = z.infer<typeof ruleTarget>
export type TreeName = z.infer<typeof treeName>
