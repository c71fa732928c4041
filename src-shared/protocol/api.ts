import type { PlacedFinding, TextRange } from '../common/finding'
import type { MutedRule } from '../common/muting'
import type { AddPipeResponses } from './add-pipe'
import type { Definition, Hover, PlaceList } from './assist'
import type { FileSummary, Inspection, InstanceLabel, Link, OutlineEntry, Page, TreeRow, TreeStep } from './browsing'
import type { ClashResponses } from './clashes'
import type { DiagramResponses } from './diagram-requests'
import type { ComparisonResponses } from './comparison'
import type { DrawingResponses } from './drawing'
import type { ElementResponses } from './element-data'
import type { EncodingResponses } from './encodings'
import type { Background } from './background'
import type { Explanation, RuleResult } from './explanations'
import type { ExpressResponses } from './express-assist'
import type { ConversionResponses } from './conversion'
import type { ExportKind } from './export-kind'
import type { FixOffer, FixPreview, FixTrial } from './fixes'
import type { AttributeHint, DataCompletions, Signature } from './part21-assist'
import type { FormResponses } from './forms'
import type { IsometricResponses } from './isometric'
import type { OverviewResponses } from './overview'
import type { PartsResponses } from './parts'
import type { PipingResponses } from './piping'
import type { PipingMapResponses } from './piping-map'
import type { ListedFinding, ProblemGroup } from './problems'
import type { QueryCompletion, QueryExample, QueryOutcome, QueryRow } from './queries'
import type { Request, RequestName, TextEdit } from './requests'
import type { SchemaBrowserResponses } from './schema-browser'
import type { ReportResponses } from './reports'
import type { SchemaListing } from './schemas'
import type { RequirementResponses } from './requirement-requests'
import type { TableResponses } from './tables'
import type { TextWindow } from './text-window'
import type { Changed, DocumentState, DocumentText, FolderListing, Notice, WorkspaceState } from './workspace'

/** What each request answers. A request that fails rejects with an Error whose message is fit to show. */
export interface Responses
  extends
    TableResponses,
    ReportResponses,
    RequirementResponses,
    SchemaBrowserResponses,
    AddPipeResponses,
    DiagramResponses,
    ClashResponses,
    ComparisonResponses,
    DrawingResponses,
    ElementResponses,
    EncodingResponses,
    OverviewResponses,
    PartsResponses,
    PipingResponses,
    ConversionResponses,
    IsometricResponses,
    ExpressResponses,
    FormResponses,
    PipingMapResponses {
  getWorkspace: WorkspaceState
  updateSettings: null
  clearRecentFiles: null
  keepPanes: null
  bringToFront: null
  setMuted: null
  setImpact: null
  listFolder: FolderListing

  /** Answers as soon as the tab exists; reading goes on. A file that is open already gives its document. */
  openFile: DocumentState
  /** For a drop in the browser, which gives no path. */
  openBytes: DocumentState
  /** Takes over the journal that a notice named. */
  restoreJournal: DocumentState
  closeDocument: null
  getText: DocumentText
  /** The text around a place. That is all of it, unless the document is a big data file. */
  getTextWindow: TextWindow
  /**
   * Each call raises the version by one. It is refused when `version` is stale, unless the caller `canRebase` and is
   * given the runs of edits that it `missed`; then nothing has been changed.
   */
  editText: { version: number; missed?: TextEdit[][] }
  undo: Changed
  redo: Changed
  /** Takes the text that is on disk, as a step that can be undone. */
  reload: null
  /** Settles a conflict with the disk: the next save replaces what is there. */
  keepMine: null
  save: DocumentState
  writeExport: null
  cancel: null
  revalidate: null

  listSchemas: SchemaListing
  addSchema: SchemaListing
  installSchema: SchemaListing
  chooseSchema: null
  chooseUnit: null
  addRuleFile: null
  removeRuleFile: null
  /** The rules, declarations and codes that have findings now, with how many muting each would hide. */
  getMutableRules: MutedRule[]

  getTreeRows: Page<TreeRow>
  /** The path from the roots to the instance's row. Empty when the tree does not hold it. */
  revealInTree: TreeStep[]
  /** With `areProducts`, each `type` is in plain words, or empty. */
  search: Page<InstanceLabel> & { areProducts?: true }
  findInstances: Page<InstanceLabel>
  /** Null when there is no such instance. */
  inspect: Inspection | null
  getUsedBy: Page<Link>
  getNeighbours: Page<Link>
  /** The record at a place in the text, and the `#id` reference under it, if any. */
  instanceAt: { instance: number | null; reference: number | null }
  getFileSummary: FileSummary
  /** The declarations of an EXPRESS document. */
  getOutline: OutlineEntry[]

  getDataHover: Hover | null
  getDataDefinition: Definition | null
  getDataReferences: PlaceList
  getAttributeHints: AttributeHint[]
  getSignature: Signature | null
  completeData: DataCompletions | null
  getRenameableId: { range: TextRange; id: number }
  renameId: Changed

  getProblemGroups: ProblemGroup[]
  getProblems: Page<ListedFinding>
  findProblem: PlacedFinding | null
  getMarkers: PlacedFinding[]

  offerFixes: FixOffer
  /** Changes nothing, and cancels the trial before. It is refused when the answer will not do. */
  tryFix: FixTrial
  previewFix: FixPreview
  cancelFix: null
  applyFix: Changed

  /** Cancels the query before. */
  runQuery: QueryOutcome
  cancelQuery: null
  getQueryRows: Page<QueryRow>
  /** The whole value as EXPRESS text. */
  getQueryLiteral: string
  checkQuery: PlacedFinding[]
  completeQuery: QueryCompletion[]
  getQueryExamples: QueryExample[]

  /** Every rule that applies to an instance, worst first. */
  getRules: RuleResult[]
  /** The names of rules and their declarations as findings have them, each with the schema's spelling if that differs. */
  getRuleSpellings: [name: string, spelling: string][]
  /** Null when the instance is gone, or the rule does not apply to it. */
  explainRule: Explanation | null
  getBackground: Background
}

export type Api = { [Name in RequestName]: (request: Request<Name>) => Promise<Responses[Name]> }

export type WorkspaceEvent =
  /** Documents were opened, closed or brought to the front, or the settings or recent files changed. */
  | { type: 'workspace'; state: WorkspaceState }
  | { type: 'document'; state: DocumentState }
  /** The host asks for a tab to come forward, as when the system opens a file. */
  | { type: 'activate'; documentId: number }
  | ({ type: 'notice' } & Notice)
  | { type: 'clashProgress'; documentId: number; fraction: number }
  | { type: 'fixProgress'; documentId: number; fraction: number }
  /** A native menu item was chosen. `command` is the id of one of the window's commands. */
  | { type: 'command'; command: string }

/** How the window reaches the engine, in either host. */
export interface Connection {
  api: Api
  /** Each returns the function that unsubscribes. */
  onEvent(listener: (event: WorkspaceEvent) => void): () => void
  onDisconnect(listener: () => void): () => void
  /** Present on the desktop. The browser host uses the in-app file dialog instead. */
  native?: NativeFeatures
}

/** `earlier` is a revision of the file in front, and is looked for beside it. */
export type OpenKind = 'any' | 'earlier' | 'schema' | 'ids'

export interface NativeFeatures {
  chooseFilesToOpen(kind: OpenKind): Promise<string[]>
  chooseFileToSave(suggestedPath: string, kind?: ExportKind): Promise<string | null>
  /** The path of a dropped `File`. */
  pathOf(file: object): string
  /** The menus' other commands are greyed out. */
  enableCommands(ids: string[]): Promise<void>
}
