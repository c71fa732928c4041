import { Analysis } from '@shared/views/express-editor/analysis'
import { lintSource, STRING_LINTS } from '@shared/express/lints/lints'

/**
 * Analyses some texts as the files a.exp, b.exp and so on. In the first, `¦` is the cursor. `«` and `»` mark the places
 * that a test expects. A text without SCHEMA is put in one named after its file.
 */
export function analyse(...marked: string[]) {
  const wholes = marked.map((text, at) => (/SCHEMA /.test(text) ? text : inSchema(text, 'abc'[at])))
  const texts = wholes.map((text, at) => ({ file: `${'abc'[at]}.exp`, text: text.replace(/[¦«»]/g, '') }))
  const analysis = Analysis.ofSchemas(texts)
  lintSource(analysis.source, analysis.schemas, { lints: STRING_LINTS })
  const offset = wholes[0].replace(/[«»]/g, '').indexOf('¦')
  /** The texts with these places marked, to compare with `expected`. */
  const marking = (places) =>
    analysis.sources.map((source, at) =>
      places
        .filter(({ path = null }) => path === (at === 0 ? null : source.file))
        .map(({ range }) => [source.offsetOf(range), source.offsetOf({ line: range.endLine, column: range.endColumn })])
        .reduceRight(
          (text, [start, end]) => `${text.slice(0, start)}«${text.slice(start, end)}»${text.slice(end)}`,
          source.text,
        ),
    )
  return { analysis, offset, marking, expected: wholes.map((text) => text.replace('¦', '')) }
}

export function inSchema(text: string, name = 'a') {
  return `SCHEMA ${name};\n${text}\nEND_SCHEMA;`
}

export const SHAPES = `
TYPE colour = ENUMERATION OF (red, green); END_TYPE;
TYPE signal = ENUMERATION OF (red, amber); END_TYPE;
-- Anything that is drawn.
ENTITY shape; Tag : STRING; -- What people call it.
  paint : colour; END_ENTITY;
ENTITY disc SUBTYPE OF (shape); radius : REAL; END_ENTITY;
ENTITY sheet; shapes : LIST OF shape; END_ENTITY;
(* Twice as much. *)
FUNCTION scaled(x : REAL; by_how_much : INTEGER) : REAL; RETURN (x * by_how_much); END_FUNCTION;
`
