import type { Span } from '../../common/finding'
import { shortened } from '../../common/wording'
import { originalOf } from '../../express/entities'
import { lineStartOf, type Source } from '../../express/source'
import type { Name } from '../../express/syntax'
import type { Definition, PlaceList, TextPlace } from '../../protocol/assist'
import type { SchemaHighlight } from '../../protocol/express-assist'
import type { Analysis } from './analysis'
import type { Meaning, NameUse } from './meanings'
import { describePlace } from './rename'

const MAX_LISTED = 200
const MAX_LINE_LENGTH = 160

export function definitionsAt(analysis: Analysis, offset: number): Definition[] {
  const meanings = analysis.nameUseAt(offset)?.meanings ?? []
  return meanings.map(({ source, name }) => ({ ...placeOf(analysis, source, name), preview: lineAround(source, name) }))
}

export function highlightsAt(analysis: Analysis, offset: number): SchemaHighlight[] {
  const { source } = analysis
  return referencesIn(analysis, source, offset).map((each) => ({
    range: source.rangeOf(each),
    declares: each.declares,
  }))
}

/** The first references, in any text of the analysis, whose line or file name has `filter` in it. */
export function listReferences(analysis: Analysis, offset: number, filter: string): PlaceList {
  const wanted = filter.trim().toLowerCase()
  const places = analysis.sources
    .flatMap((source) =>
      referencesIn(analysis, source, offset).map((each) => ({
        ...placeOf(analysis, source, each),
        label: lineAround(source, each),
        detail: `${each.meanings.length > 1 ? 'possibly, ' : ''}${describePlace(source, each)}`,
      })),
    )
    .filter(({ label, detail }) => `${label} ${detail}`.toLowerCase().includes(wanted))
  return { places: places.slice(0, MAX_LISTED), total: places.length }
}

/** In every text of the analysis. */
export function allReferences(analysis: Analysis, offset: number, withDeclarations: boolean): TextPlace[] {
  return analysis.sources.flatMap((source) =>
    referencesIn(analysis, source, offset)
      .filter(({ declares }) => withDeclarations || !declares)
      .map((each) => placeOf(analysis, source, each)),
  )
}

/** Every place that may mean the same, whether under an alias, through a redeclaration or inside a string. */
function referencesIn(analysis: Analysis, source: Source, offset: number): NameUse[] {
  const wanted = new Set(analysis.nameUseAt(offset)?.meanings.map(firstDeclaration))
  if (wanted.size === 0) return []
  return analysis
    .nameUsesIn(source)
    .filter(({ meanings }) => meanings.some((meaning) => wanted.has(firstDeclaration(meaning))))
}

function firstDeclaration({ subject, name }: Meaning): Name {
  return subject.kind === 'attribute' ? originalOf(subject).syntax.name : name
}

function placeOf(analysis: Analysis, source: Source, span: Span): TextPlace {
  return { path: source === analysis.source ? null : source.file, range: source.rangeOf(span) }
}

function lineAround({ text }: Source, { start }: Span): string {
  const from = Math.max(lineStartOf(text, start), start - MAX_LINE_LENGTH / 2)
  return shortened(
    text
      .slice(from, from + 2 * MAX_LINE_LENGTH)
      .split(/[\r\n]/, 1)[0]
      .trim(),
    MAX_LINE_LENGTH,
  )
}
