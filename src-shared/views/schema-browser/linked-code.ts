import { coloured, withoutSchemaName } from '../../audit/explanation/code'
import type { Span } from '../../common/finding'
import type { Source } from '../../express/source'
import type { LinkedCode } from '../../protocol/schema-browser'
import { keyOf } from '../browse/declaration-links'
import { indentAt } from '../express-editor/splices'
import type { SchemaIndex } from './schema-index'

const HANGING_INDENT = 2

/** A stretch of text as it is written, moved to the left margin. */
export function linkedCode(index: SchemaIndex, source: Source, span: Span): LinkedCode {
  const links = index.nameUsesWithin(source, span).flatMap((nameUse) => {
    const declared = index.declaredAt(nameUse)
    const pieces = nameUse.pieces ?? [nameUse]
    return declared ? pieces.map(({ start, end }) => ({ start, end, key: keyOf(declared) })) : []
  })
  const lineStart = new RegExp(`(?:\\r\\n?|\\n)[ \\t]{0,${marginOf(source, span)}}`, 'g')
  const code: LinkedCode = []
  let next = 0
  for (const { start, text, tone } of coloured(source.textOf(span), span.start)) {
    const tokenEnd = start + text.length
    let at = start
    const takeUpTo = (end: number, key?: string): void => {
      const text = source.text.slice(at, end).replace(lineStart, '\n')
      const last = code.at(-1)
      if (!key && last && !last.key && last.tone === tone) last.text += text
      else if (text !== '') code.push({ text, tone, ...(key && { key }) })
      at = end
    }
    for (; next < links.length && links[next].end <= tokenEnd; next++) {
      takeUpTo(links[next].start)
      takeUpTo(links[next].end, links[next].key)
    }
    takeUpTo(tokenEnd)
  }
  return code
}

/** Further lines may be aligned with a start that is far to the right, and then keep only a little of their indent. */
function marginOf(source: Source, span: Span): number {
  const indents = Array.from(source.textOf(span).matchAll(/[\r\n]([ \t]*)\S/g), ([, indent]) => indent.length)
  const min = indents.reduce((a, b) => Math.min(a, b), indents.at(0) ?? 0)
  return Math.max(indentAt(source.text, span.start).length, min - HANGING_INDENT)
}

export function onOneLine(code: LinkedCode): LinkedCode {
  return code.map((token) => {
    if (token.tone === 'comment') return { ...token, text: '' }
    return token.tone === 'string' ? token : { ...token, text: token.text.replace(/\s+/g, ' ') }
  })
}

/** With `'…CURVE'` for a name that has its schema's prefix, as in an explanation. */
export function abridged(code: LinkedCode, schemaName: string): LinkedCode {
  return code.map((token) => ({ ...token, text: withoutSchemaName(token.text, schemaName) }))
}
