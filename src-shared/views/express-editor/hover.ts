import type { Span } from '../../common/finding'
import { listed } from '../../common/wording'
import { visibleAttributes } from '../../express/entities'
import { remarksOn } from '../../express/remarks'
import { Scope } from '../../express/resolve/scope'
import type { Entity } from '../../express/schema'
import type { Source } from '../../express/source'
import { spellingOf } from '../../express/spelling'
import type { Hover, HoverBlock } from '../../protocol/assist'
import type { Analysis } from './analysis'
import { tokensAround } from './caret'
import { attributeLine, headingOf, headingText, typeText } from './heading'
import type { Meaning } from './meanings'
import { indentAt } from './splices'

const MAX_LINES = 14
const MAX_MEANINGS = 4

const code = (text: string): HoverBlock => ({ kind: 'code', language: 'express', text })
const prose = (text: string): HoverBlock => ({ kind: 'text', text })

export function hoverAt(analysis: Analysis, offset: number): Hover | null {
  const nameUse = analysis.nameUseAt(offset)
  if (!nameUse) return builtInHover(analysis, offset)
  const { meanings } = nameUse
  const blocks = meanings.slice(0, MAX_MEANINGS).flatMap(describe)
  if (meanings.length > 1) blocks.unshift(prose(`This can be any of ${meanings.length}, depending on the value.`))
  const home = analysis.schemaAt(offset)
  const { subject } = meanings[0]
  if ('syntax' in subject && 'schema' in subject && subject.schema !== home) {
    blocks.push(prose(`Declared in ${subject.schema.name}`))
  }
  return {
    range: analysis.source.rangeOf(nameUse),
    blocks: blocks.filter((block) => 'text' in block && block.text !== ''),
  }
}

function builtInHover(analysis: Analysis, offset: number): Hover | null {
  const schema = analysis.schemaAt(offset)
  const { word } = tokensAround(analysis.source, offset)
  if (!schema || word?.kind !== 'built-in') return null
  const binding = Scope.of(schema).find(word.text, ['built-in-function', 'built-in-procedure', 'built-in-constant'])
  const heading = binding && headingOf(binding)
  if (!heading) return null
  return { range: analysis.source.rangeOf(word), blocks: [code(headingText(heading)), prose(heading.remark)] }
}

function describe({ subject, source, name }: Meaning): HoverBlock[] {
  const written = source.textOf(name)
  const remarks = (span: Span, ...path: string[]): HoverBlock => prose(remarksOn(source, span, path))
  switch (subject.kind) {
    case 'schema':
      return [code(`SCHEMA ${written};`), remarks(subject.schema.syntax, name.name)]
    case 'variable':
      return [code(subject.type ? `${written} : ${typeText(subject.type, source)}` : written), remarks(name)]
    case 'item': {
      const { type } = subject
      return [code(`${spellingOf(type)}.${written}`), remarks(name, type.schema.name, type.name, name.name)]
    }
    case 'attribute': {
      const { owner, role, redeclares, syntax } = subject
      const narrows = redeclares ? `, which redeclares ${spellingOf(redeclares.owner)}.${spellingOf(redeclares)}` : ''
      return [
        code(quoted(source, syntax)),
        prose(`${role[0].toUpperCase()}${role.slice(1)} attribute of ${spellingOf(owner)}${narrows}`),
        remarks(syntax, owner.schema.name, owner.name, name.name),
      ]
    }
    default: {
      const heading = subject.kind === 'entity' ? null : headingOf(subject)
      return [
        code(heading ? `${subject.kind.toUpperCase()} ${headingText(heading)};` : quoted(source, subject.syntax)),
        remarks(subject.syntax, subject.schema.name, name.name),
        ...(subject.kind === 'entity' ? family(subject) : []),
      ]
    }
  }
}

function family(entity: Entity): HoverBlock[] {
  const visible = new Set([...visibleAttributes(entity).values()].flat())
  const inherited = entity.lineage.slice(0, -1).flatMap((supertype) => {
    const lines = supertype.attributes
      .filter((attribute) => visible.has(attribute))
      .map((attribute) => `${attributeLine(attribute)};${attribute.role === 'explicit' ? '' : ` -- ${attribute.role}`}`)
    return lines.length > 0 ? [`-- Inherited from ${spellingOf(supertype)}`, ...lines] : []
  })
  const subtypes = listed(entity.subtypes.map(spellingOf), 'and')
  return [code(inherited.join('\n')), prose(subtypes && `Supertype of ${subtypes}`)]
}

/** The text as it is written, moved to the left margin and cut short. */
function quoted(source: Source, span: Span): string {
  const indent = indentAt(source.text, span.start)
  const lines = source
    .textOf(span)
    .split(/\r\n?|\n/)
    .filter((line) => line.trim() !== '')
    .map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line))
  return (lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), '  …'] : lines).join('\n')
}
