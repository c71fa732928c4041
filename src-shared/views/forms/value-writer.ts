import type { Span } from '../../common/finding'
import { refuse } from '../../common/user-error'
import type { Schema } from '../../express/schema'
import { nameIn } from '../../express/domains'
import { readWritten, respellReal, writeBinary, writeItem } from '../../model/write/literals'
import { plainText } from '../../part21/bytes'
import type { Draft, Piece } from '../../part21/edit/draft'
import { memberIndexAt, type ListParameter, type Parameter } from '../../part21/record'
import { encodeString } from '../../part21/strings'
import { sizeOf, typingFault } from '../../protocol/form-values'
import type { FormValue, FormValueOf } from '../../protocol/forms'
import { entityNamed, writtenSlots } from './form-types'
import type { WrittenValue } from './written-value'

/** Writes what a form holds. Whatever it left as it was in `old` keeps its bytes, even where it has moved. */
export class ValueWriter {
  constructor(
    private readonly draft: Draft,
    private readonly schema: Schema | null,
    private readonly old: WrittenValue | null = null,
  ) {}

  /** Puts a value in the place of a span, editing no more of it than differs. */
  replace(span: Span, value: FormValue, name: string): void {
    const pieces = joinedSpans(this.write(value, name))
    let { start, end } = span
    const first = pieces.at(0)
    if (typeof first === 'object' && first.start === start) start = (pieces.shift() as Span).end
    const last = pieces.at(-1)
    if (typeof last === 'object' && last.end === end && last.start >= start) end = (pieces.pop() as Span).start
    if (start < end || pieces.length > 0) this.draft.replace({ start, end }, ...pieces)
  }

  /** Adds an instance, and gives its id. */
  create(entityName: string, values: readonly FormValue[]): number {
    const schema = this.schema ?? refuse('Creating an instance needs the schema of the file.')
    const entity = entityNamed(schema, entityName)
    const writer = new ValueWriter(this.draft, schema)
    let next = 0
    const written = writtenSlots(entity).map(({ role, spelling }) => {
      if (role === 'derived') return '*'
      // With nothing old to copy from, every piece is text.
      return (writer.write(values.at(next++) ?? { kind: 'unset' }, spelling) as string[]).join('')
    })
    return this.draft.addAs(this.draft.freeId(), `${nameIn(schema, entity).toUpperCase()}(${written.join(',')})`)
  }

  private write(value: FormValue, name: string): Piece[] {
    const old = this.old?.at(value.origin)
    switch (value.kind) {
      case 'unset':
        return [old?.kind === 'unset' ? old : '$']
      case 'reference':
        return [old?.kind === 'reference' && old.value === value.target.id ? old : `#${value.target.id}`]
      case 'new':
        return [`#${this.create(value.entity, value.values)}`]
      case 'typed': {
        const inner = this.write(value.value, name)
        if (old?.kind === 'typed' && old.name === value.name.toLowerCase()) return wrapped(old, [old.value], inner)
        return [`${keyword(value.name)}(`, ...inner, ')']
      }
      case 'list':
        return this.writeList(value.members, old?.kind === 'list' && old.value.length > 0 ? old : null, name)
      case 'run': {
        const members = this.old?.listAt(value.list).value ?? []
        const [first, last] = [members.at(value.from), members.at(value.from + value.count - 1)]
        return first && last ? [{ start: first.start, end: last.end }] : refuse(`${name} is no longer there.`)
      }
      default:
        return [old && this.old?.textOf(old, value.kind) === value.text ? old : writeText(value, name)]
    }
  }

  private writeList(members: readonly FormValue[], old: ListParameter | null, name: string): Piece[] {
    let position = 1
    const pieces = members.flatMap((member, at) => {
      const written = this.write(member, `${name}[${position}]`)
      position += sizeOf(member)
      return at === 0 ? written : [old ? this.separatorBefore(member, old) : ',', ...written]
    })
    return old ? wrapped(old, old.value, pieces) : ['(', ...pieces, ')']
  }

  /** A member keeps the comma, line break and comments before it. A new one copies the list's spacing. */
  private separatorBefore(member: FormValue, list: ListParameter): Piece {
    const between = (index: number): Span => ({ start: list.value[index - 1].end, end: list.value[index].start })
    const start = this.old?.at(member.origin)?.start ?? -1
    const index = member.kind === 'run' ? member.from : memberIndexAt(list, start)
    if (index > 0 && index < list.value.length) return between(index)
    const usual = list.value.length > 1 ? between(1) : null
    return usual && plainText(this.draft.file.bytes, usual.start, usual.end) === ', ' ? ', ' : ','
  }
}

/** New contents between the old brackets. */
function wrapped(outer: Span, contents: readonly Parameter[], pieces: Piece[]): Piece[] {
  const opening = { start: outer.start, end: contents[0].start }
  return [opening, ...pieces, { start: contents[contents.length - 1].end, end: outer.end }]
}

function joinedSpans(pieces: readonly Piece[]): Piece[] {
  const joined: Piece[] = []
  for (const piece of pieces) {
    const last = joined.at(-1)
    if (typeof piece === 'string') joined.push(piece)
    else if (typeof last === 'object' && last.end === piece.start) last.end = piece.end
    else joined.push({ start: piece.start, end: piece.end })
  }
  return joined
}

function keyword(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name.toUpperCase() : refuse(`${name} is not a name.`)
}

type TextValue = FormValueOf<'string' | 'integer' | 'real' | 'binary' | 'enumeration' | 'written'>

function writeText(value: TextValue, name: string): string {
  const fault = typingFault(value)
  if (fault) refuse(`${name} ${fault}`)
  switch (value.kind) {
    case 'string':
      return encodeString(value.text)
    case 'integer':
      return value.text.trim()
    case 'real':
      return respellReal(value.text.trim())
    case 'binary':
      return writeBinary(value.text.replace(/\s/g, ''))
    case 'enumeration':
      return writeItem(keyword(value.text))
    case 'written':
      return value.text.trim() === '' ? refuse('Give a value, or $ for none.') : readWritten(value.text).text
  }
}
