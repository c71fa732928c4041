import { bytesOfPieces, type Piece } from '../../../part21/edit/draft'
import { HASH } from '../../../part21/bytes'
import { NO_ROW } from '../../../part21/links'
import { forEachReference, type Parameter } from '../../../part21/record'
import type { DataSection } from '../../../part21/scanned-file'
import { encodeString } from '../../../part21/strings'
import type { Excerpt } from './excerpt'

/** An exchange file with the source's header, and its records as they are written there, under the same ids. */
export function writeExcerpt(excerpt: Excerpt): Uint8Array<ArrayBuffer> {
  const { file } = excerpt.instances
  const rows = [...excerpt.reasons.keys()].sort((a, b) => a - b)
  const section = (opening: string, body: Piece[]): Piece[] => (body.length > 0 ? [opening, ...body, 'ENDSEC;\n'] : [])
  const header = file.data.header.flatMap(({ start, parameters }) => [{ start, end: parameters.end }, ';\n'])
  const data = file.data.sections.flatMap((each, at, all) => {
    const [from, to] = [at === 0 ? 0 : each.start, all.at(at + 1)?.start ?? Infinity]
    const within = rows.filter((row) => file.spanOf(row).start >= from && file.spanOf(row).start < to)
    return section(
      openingOf(each),
      within.flatMap((row) => recordPieces(excerpt, row)),
    )
  })
  const pieces = [
    'ISO-10303-21;\n',
    ...section('HEADER;\n', header),
    ...section('ANCHOR;\n', anchorPieces(excerpt)),
    ...section('REFERENCE;\n', externalPieces(excerpt, rows)),
    ...data,
    'END-ISO-10303-21;\n',
  ]
  return bytesOfPieces(file.bytes, pieces)
}

function openingOf({ name, schema }: DataSection): string {
  return name === null || schema === null
    ? 'DATA;\n'
    : `DATA(${encodeString(name)},(${encodeString(schema.toUpperCase())}));\n`
}

function recordPieces(excerpt: Excerpt, row: number): Piece[] {
  const { file } = excerpt.instances
  const { start, end } = file.spanOf(row)
  const opening: Piece[] = []
  let from = start
  if (file.bytes[start] !== HASH) {
    // The owner of a scope, whose id stands before the records that it owns.
    const { parts, complex } = file.record(row)
    opening.push(`#${file.idOf(row)}=${complex ? '(' : ''}`)
    from = parts.at(0)?.start ?? start
  }
  const set = excerpt.shortened.get(row)
  if (!set) return [...opening, { start: from, end }, '\n']
  const members = set.value.flatMap(({ kind, value }) =>
    kind === 'reference' && excerpt.has(file.rowOf(value)) ? `#${value}` : [],
  )
  return [...opening, { start: from, end: set.start }, `(${members.join(',')})`, { start: set.end, end }, '\n']
}

function anchorPieces(excerpt: Excerpt): Piece[] {
  const { file } = excerpt.instances
  return file.data.anchors
    .filter(({ value }) => value.kind === 'reference' && excerpt.has(file.rowOf(value.value)))
    .flatMap(({ name, value }) => [`<${name}>=`, value, ';\n'])
}

function externalPieces({ instances: { file } }: Excerpt, rows: number[]): Piece[] {
  if (file.data.externals.length === 0) return []
  const names = new Set<string>()
  const collect = (parameter: Parameter): void => {
    if (parameter.kind === 'external') names.add(parameter.value)
    else if (parameter.kind === 'list') parameter.value.forEach(collect)
    else if (parameter.kind === 'typed') collect(parameter.value)
    else forEachReference(parameter, (id) => file.rowOf(id) === NO_ROW && names.add(`#${id}`))
  }
  for (const row of rows) for (const { parameters } of file.record(row).parts) collect(parameters)
  return file.data.externals.filter(({ name }) => names.has(name)).map(({ name, address }) => `${name}=<${address}>;\n`)
}
