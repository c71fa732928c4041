import { contains, type Finding, type Span } from '../../common/finding'
import { nearestName } from '../../common/wording'
import { isLineBreak, matchWord, plainText, SEMICOLON } from '../../part21/bytes'
import type { Draft, Piece } from '../../part21/edit/draft'
import type { ExchangeFile } from '../../part21/exchange-file'
import {
  fitsField,
  HEADER_ENTITIES,
  HEADER_ENTITY_NAMES,
  REQUIRED_HEADER_ENTITIES,
  type FieldType,
  type HeaderEntity,
} from '../../part21/header'
import { Lexer } from '../../part21/lexer'
import { spanOfPart, type Parameter } from '../../part21/record'
import { encodeString } from '../../part21/strings'
import { replaceFix, safe, type Fix, type Fixes } from './fix'

const [FILE_DESCRIPTION, FILE_NAME] = ["FILE_DESCRIPTION((''),'2;1');", "FILE_NAME('','',(''),(''),'','','');"]

export function* headerFixes(finding: Finding, file: ExchangeFile, schemaName: string | null): Fixes {
  const { header } = file.data
  const entity = header.find((other) => contains(spanOfPart(other), finding))
  if (finding.code === 'no-schema-name') return yield* schemaNameFixes(file, entity, schemaName)
  if (finding.code === 'header-field') return yield* entity ? fieldFixes(file, entity) : []
  const lacks = (name: string): boolean => !header.some((other) => other.name === name)
  if (!entity) {
    const first = header.at(0)
    const description = header.find(({ name }) => name === 'file_description')
    const missing = [...(description ? [] : [FILE_DESCRIPTION]), ...(lacks('file_name') ? [FILE_NAME] : [])]
    const apply = (draft: Draft): void =>
      description || !first
        ? addToHeader(draft, description, missing.join('\n'))
        : draft.insert(first.start, `${missing.join('\n')}\n`)
    // A misspelt entity may be the missing one.
    const isCertain = header.every(({ name }) => HEADER_ENTITY_NAMES.includes(name) || name.startsWith('!'))
    yield { key: 'complete-header', title: 'Add what the header lacks', safe: isCertain && first !== undefined, apply }
  } else if (!HEADER_ENTITY_NAMES.includes(entity.name)) {
    const meant = nearestName(entity.name, HEADER_ENTITY_NAMES.filter(lacks))?.toUpperCase()
    if (meant) yield replaceFix(`rename ${meant}`, `Change it to ${meant}`, entity, meant)
    yield replaceFix('user-defined', 'Mark it as user-defined, with !', entity, '!', entity)
  } else if (header.find(({ name }) => name === entity.name) !== entity) {
    const apply = (draft: Draft): void => draft.removeStatement(statementOf(file, entity))
    yield { key: 'remove', title: `Remove the second ${entity.name.toUpperCase()}`, apply }
  } else yield safe({ key: 'order-header', title: 'Put the header in order', apply: orderHeader })
}

function orderHeader(draft: Draft): void {
  const rank = ({ name }: HeaderEntity): number => REQUIRED_HEADER_ENTITIES.indexOf(name)
  const required = draft.file.data.header.filter((entity) => rank(entity) >= 0)
  const ordered = required.toSorted((a, b) => rank(a) - rank(b))
  required.forEach((entity, at) => draft.replace(spanOfPart(entity), spanOfPart(ordered[at])))
}

function* fieldFixes(file: ExchangeFile, entity: HeaderEntity): Fixes {
  const fields = Object.entries(HEADER_ENTITIES[entity.name])
  const values = entity.parameters.value
  const written = fields.map(([field, type], at) =>
    fieldPieces(file, values.at(at), type, field === 'implementation_level'),
  )
  const pieces = written.flatMap((value, at) => (at > 0 ? [',', ...value] : value))
  const title = `Give ${entity.name.toUpperCase()} its standard shape`
  yield {
    ...replaceFix('shape-header', title, entity.parameters, '(', ...pieces, ')'),
    safe: values.slice(fields.length).every(isBlank),
  }
}

function isBlank(value: Parameter): boolean {
  return value.kind === 'list' ? value.value.every(isBlank) : value.kind === 'unset' || value.value === ''
}

function fieldPieces(file: ExchangeFile, value: Parameter | undefined, type: FieldType, isLevel: boolean): Piece[] {
  if (value && fitsField(value, type)) return [value]
  const leaves = (one: Parameter): Parameter[] =>
    one.kind === 'list' ? one.value.flatMap(leaves) : one.kind === 'unset' ? [] : [one]
  const given = value ? leaves(value) : []
  const textOf = (one: Parameter): string =>
    one.kind === 'string' ? one.value : plainText(file.bytes, one.start, one.end)
  const quoted = (one: Parameter): Piece => (one.kind === 'string' ? one : encodeString(textOf(one)))
  if (type === 'strings')
    return given.length === 0 ? ["('')"] : ['(', ...given.flatMap((one) => [',', quoted(one)]).slice(1), ')']
  if (given.length === 0) return [type !== 'string' ? '$' : isLevel ? "'2;1'" : "''"]
  return [given.length === 1 ? quoted(given[0]) : encodeString(given.map(textOf).join(', '))]
}

function* schemaNameFixes(file: ExchangeFile, entity: HeaderEntity | undefined, schemaName: string | null): Fixes {
  const apply: Fix['apply'] = (draft, name) => {
    const text = `FILE_SCHEMA((${encodeString(name.trim().toUpperCase())}))`
    if (entity) draft.replace(spanOfPart(entity), text)
    else addToHeader(draft, file.data.header.at(-1), `${text};`)
  }
  if (schemaName)
    yield {
      key: 'name-chosen-schema',
      title: `Name the schema ${schemaName}`,
      apply: (draft) => apply(draft, schemaName),
    }
  yield {
    key: 'name-schema',
    title: 'Name a schema…',
    input: { kind: 'text', label: 'Name of the schema', initial: '' },
    apply,
  }
}

/** With no entity to follow, the file gets a whole header, or its empty one is filled. */
function addToHeader(draft: Draft, after: HeaderEntity | undefined, text: string): void {
  const { bytes, data } = draft.file
  if (after) return draft.insert(statementOf(draft.file, after).end, `\n${text}`)
  const limit = data.sections.at(0)?.start ?? bytes.length
  const endOf = (keyword: string): number => {
    for (let at = 0; at < limit; at++) if (matchWord(bytes, at, keyword) >= 0) return bytes.indexOf(SEMICOLON, at) + 1
    return 0
  }
  if (endOf('HEADER') > 0) return draft.insert(endOf('HEADER'), `\n${text}`)
  const at = endOf('ISO-10303-21')
  draft.insert(at, `${at > 0 ? '\n' : ''}HEADER;\n${text}\nENDSEC;${isLineBreak(bytes[at]) ? '' : '\n'}`)
}

function statementOf({ bytes, data }: ExchangeFile, entity: HeaderEntity): Span {
  const lexer = new Lexer(bytes, data.strings)
  const { start, end } = spanOfPart(entity)
  return { start, end: lexer.seek(end, bytes.length) === ';' ? lexer.end : end }
}
