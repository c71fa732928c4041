import type { PlacedFinding, TextRange } from '../common/finding'
import type { Definition, Hover, PlaceList } from './assist'
import type { OutlineEntry } from './browsing'
import type { Changed } from './workspace'

export type NameKind = OutlineEntry['kind'] | 'attribute' | 'variable' | 'item'

export interface SchemaSignature {
  label: string
  /** Where each parameter lies in the label. */
  parameters: [start: number, end: number][]
  active: number
  remark: string
}

export interface SchemaHighlight {
  range: TextRange
  declares: boolean
}

export interface SchemaCompletion {
  label: string
  kind: NameKind | 'keyword' | 'snippet'
  detail?: string
  /** What to insert instead of the label, with tab stops such as `${1:name}`. */
  snippet?: string
  /** Lower comes first. */
  rank: number
}

export interface SchemaSymbol {
  name: string
  kind: NameKind
  range: TextRange
  nameRange: TextRange
  children: SchemaSymbol[]
}

export interface SchemaFold {
  line: number
  endLine: number
  remark: boolean
}

export interface RenameOutcome {
  places: number
  /** The names of the files that were edited. */
  files: string[]
  /** Each `file:line` that was left alone, since the name there may also mean something else. */
  unsure: string[]
}

export interface ExpressResponses {
  getSchemaHover: Hover | null
  getSchemaSignature: SchemaSignature | null
  /** Several, where the text does not settle which is meant. */
  getSchemaDefinitions: Definition[]
  /** Also in the open files, and those of the same folder, that use the schema. */
  getSchemaReferences: PlaceList
  getSchemaHighlights: SchemaHighlight[]
  getSchemaCompletions: SchemaCompletion[]
  getSchemaSymbols: SchemaSymbol[]
  getSchemaFolds: SchemaFold[]
  /** Rejects, with the reason, where there is nothing that can be renamed. */
  prepareSchemaRename: { range: TextRange; text: string }
  /** One undo step. `cursor` is where the given place has moved to. Rejects a text with syntax errors. */
  formatSchema: Changed
  /** Gives `roots` to choose from, where there are several and none was named. Rejects schemas with errors. */
  getLongForm: { schema: string; text: string; notes: PlacedFinding[] } | { roots: string[] }
  /** Edits every file concerned, opening those that are not open. It saves none. */
  renameInSchema: Changed & { outcome: RenameOutcome }
}
