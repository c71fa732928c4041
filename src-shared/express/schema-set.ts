import { compareFindings, placeFinding, type Finding, type PlacedFinding } from '../common/finding'
import { parseExpress } from './parse/parse'
import { resolveSchemas } from './resolve/resolve'
import type { Schema } from './schema'
import type { Source } from './source'

export interface SchemaText {
  file: string
  text: string
  /** What there is to say of how the text was decoded. */
  findings?: Finding[]
  /** See `Source.isSound`. */
  isSound?: boolean
}

export interface SchemaSet {
  sources: Source[]
  schemas: Schema[]
  /** By file, then by place. */
  findings: PlacedFinding[]
}

/** Parses and resolves some texts as one set, whose schemas may USE and REFERENCE each other. It never throws. */
export function loadSchemas(texts: readonly SchemaText[]): SchemaSet {
  const sources = texts.map(({ file, text, isSound }) => parseExpress(file, text, isSound))
  texts.forEach(({ findings = [] }, at) => sources[at].findings.push(...findings))
  const schemas = resolveSchemas(sources)
  return { sources, schemas, findings: sources.flatMap(placedFindings) }
}

export function placedFindings(source: Source): PlacedFinding[] {
  return source.findings
    .sort(compareFindings)
    .concat(source.findingList.summary((finding) => finding))
    .map((finding) => ({ ...placeFinding(finding, source), file: source.file }))
}
