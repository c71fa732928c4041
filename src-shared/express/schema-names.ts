import { proseAt, remarkEnd } from './outside-text'

const NAME_OR_TRIVIA = /\(\*|--.*|[a-z]\w*|\S/gi
const SCHEMA_OR_TRIVIA = /\(\*|--.*|'[^'\r\n]*'|\bSCHEMA\b/gi
const INTERFACE_OR_TRIVIA = /\(\*|--.*|'[^'\r\n]*'|\b(?:USE|REFERENCE)\s+FROM\b/gi

/** The schemas that a text declares, in lower case, found without parsing it. The text may be just a file's top. */
export function declaredSchemaNames(text: string): string[] {
  return namesAfter(SCHEMA_OR_TRIVIA, text)
}

/** The schemas that a text names in USE FROM and REFERENCE FROM, found without parsing it. */
export function interfacedSchemaNames(text: string): string[] {
  return /\sFROM\s/i.test(text) ? [...new Set(namesAfter(INTERFACE_OR_TRIVIA, text))] : []
}

function namesAfter(keywordOrTrivia: RegExp, text: string): string[] {
  const names: string[] = []
  let at = proseAt(text, 0)?.end ?? 0
  const find = (pattern: RegExp): string | undefined => {
    pattern.lastIndex = at
    const found = pattern.exec(text)?.[0]
    at = found === undefined ? text.length : pattern.lastIndex
    return found
  }

  for (let wantsName = false; at < text.length;) {
    const found = find(wantsName ? NAME_OR_TRIVIA : keywordOrTrivia) ?? ''
    if (found === '(*') at = remarkEnd(text, at - 2)
    else if (!found.startsWith('--')) {
      const isWord = /^[a-z]/i.test(found)
      if (wantsName && isWord) names.push(found.toLowerCase())
      wantsName = !wantsName && isWord
    }
  }
  return names
}
