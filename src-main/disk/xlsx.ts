// Office Open XML (ECMA-376), as little as a table needs. It is written a few rows at a time, because a full sheet
// as objects or as one string is more than a heap holds.
import { limitError } from '@shared/common/limits'
import type { Cell, Table } from '@shared/common/table'
import { displayWidth } from '@shared/common/wording'
import { strToU8, Zip, ZipDeflate } from 'fflate'

const MAX_COLUMN_WIDTH = 60
const CHARACTERS_BETWEEN_PUSHES = 1 << 20
/** In bytes, without ZIP64. */
const MAX_PART_BYTES = 2 ** 32 - 1

const FORMATS = 'http://schemas.openxmlformats.org'
const MAIN = `xmlns="${FORMATS}/spreadsheetml/2006/main"`
const RELATIONSHIPS = `${FORMATS}/officeDocument/2006/relationships`
const CONTENT_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Style 1 is bold. Excel reserves the two fills. */
const STYLES = `<styleSheet ${MAIN}><fonts count="2">${['', '<b/>']
  .map((weight) => `<font>${weight}<sz val="12"/><name val="Calibri"/></font>`)
  .join('')}</fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>
<cellXfs count="2"><xf xfId="0"/><xf xfId="0" fontId="1" applyFont="1"/></cellXfs></styleSheet>`

/** A sheet for each table, whose name, size and cells must be within a workbook's limits. */
export function xlsxBytes(sheets: readonly Table[]): Uint8Array {
  const chunks: Uint8Array[] = []
  const zip = new Zip((error, chunk) => {
    if (error) throw error
    chunks.push(chunk)
  })
  const paths = sheets.map((_, at) => `worksheets/sheet${at + 1}.xml`)
  const parts = [...paths.map((path) => [path, 'worksheet']), ['styles.xml', 'styles']]
  const overrides = [...parts, ['workbook.xml', 'sheet.main']].map(
    ([path, type]) => `<Override PartName="/xl/${path}" ContentType="${CONTENT_TYPE}.${type}+xml"/>`,
  )
  const names = sheets.map(({ name }, at) => `<sheet name="${escaped(name)}" sheetId="${at + 1}" r:id="rId${at + 1}"/>`)
  addPart(zip, '[Content_Types].xml', [
    `<Types xmlns="${FORMATS}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    `${overrides.join('')}</Types>`,
  ])
  addPart(zip, '_rels/.rels', relationships([['xl/workbook.xml', 'officeDocument']]))
  addPart(zip, 'xl/workbook.xml', [
    `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><bookViews><workbookView/></bookViews>`,
    `<sheets>${names.join('')}</sheets></workbook>`,
  ])
  addPart(zip, 'xl/_rels/workbook.xml.rels', relationships(parts))
  addPart(zip, 'xl/styles.xml', [STYLES])
  sheets.forEach((sheet, at) => addPart(zip, `xl/${paths[at]}`, worksheet(sheet)))
  zip.end()
  return Buffer.concat(chunks)
}

function addPart(zip: Zip, path: string, pieces: Iterable<string>): void {
  const part = new ZipDeflate(path, { level: 3 })
  zip.add(part)
  let text = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
  let size = 0
  const push = (isLast: boolean): void => {
    const bytes = strToU8(text)
    if ((size += bytes.length) > MAX_PART_BYTES) throw limitError('A sheet would hold more than 4 GiB of XML')
    part.push(bytes, isLast)
    text = ''
  }
  for (const piece of pieces) if ((text += piece).length >= CHARACTERS_BETWEEN_PUSHES) push(false)
  push(true)
}

function relationships(targets: string[][]): string[] {
  const lines = targets.map(
    ([path, type], at) => `<Relationship Id="rId${at + 1}" Type="${RELATIONSHIPS}/${type}" Target="${path}"/>`,
  )
  return [`<Relationships xmlns="${FORMATS}/package/2006/relationships">`, ...lines, '</Relationships>']
}

function* worksheet({ columns, rows }: Table): Generator<string> {
  const letters = columns.map((_, at) => columnLetters(at))
  const rowOf = (cells: Cell[], number: number, style = ''): string =>
    `<row r="${number}">${cells.map((cell, at) => cellOf(cell, `r="${letters[at]}${number}"${style}`)).join('')}</row>`
  const widths = columns.map((heading, at) => {
    const longest = rows.reduce((max, row) => Math.max(max, widthOf(row[at])), widthOf(heading))
    return `<col min="${at + 1}" max="${at + 1}" width="${Math.min(MAX_COLUMN_WIDTH, longest + 2)}" customWidth="1"/>`
  })
  yield `<worksheet ${MAIN}><sheetViews><sheetView workbookViewId="0">`
  yield '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>'
  if (widths.length > 0) yield `<cols>${widths.join('')}</cols>`
  yield `<sheetData>${rowOf(columns, 1, ' s="1"')}`
  for (const [at, row] of rows.entries()) yield rowOf(row, at + 2)
  yield '</sheetData></worksheet>'
}

/** Text is marked as text, so that it is never taken for a formula. */
function cellOf(cell: Cell, attributes: string): string {
  if (cell === null || cell === '') return ''
  if (Number.isFinite(cell)) return `<c ${attributes}><v>${cell}</v></c>`
  const text = String(cell)
  const space = /^\s|\s$|\n/.test(text) ? ' xml:space="preserve"' : ''
  return `<c ${attributes} t="inlineStr"><is><t${space}>${escaped(text)}</t></is></c>`
}

/** `_x0001_` stands for a character that XML cannot hold, and so text that looks like that is escaped too. */
function escaped(text: string): string {
  return text.replace(
    /[&<>"]|_(?=x[\dA-Fa-f]{4}_)|(?![\n\t])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  )
}

function widthOf(cell: Cell): number {
  return typeof cell === 'string' ? displayWidth(cell.slice(0, MAX_COLUMN_WIDTH)) : String(cell ?? '').length
}

/** A, B, … Z, AA. */
function columnLetters(at: number): string {
  return (at < 26 ? '' : columnLetters(Math.floor(at / 26) - 1)) + String.fromCharCode(65 + (at % 26))
}
