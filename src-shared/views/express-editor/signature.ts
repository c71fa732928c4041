import type { SchemaSignature } from '../../protocol/express-assist'
import type { Analysis } from './analysis'
import { Caret, openBracket, tokensAround } from './caret'
import { headingOf, headingText } from './heading'

const CALLABLE = ['function', 'procedure', 'entity', 'built-in-function', 'built-in-procedure'] as const

/** The innermost call or constructor whose brackets the offset is in. */
export function signatureAt(analysis: Analysis, offset: number): SchemaSignature | null {
  const schema = analysis.schemaAt(offset)
  if (!schema) return null
  const tokens = tokensAround(analysis.source, offset).before
  const { scope } = new Caret(schema, tokens)
  for (let at = openBracket(tokens); at > 0; at = openBracket(tokens, at)) {
    const isDeclared = at > 1 && ['FUNCTION', 'PROCEDURE'].includes(tokens[at - 2].kind)
    const callee = tokens[at].kind === '(' && !isDeclared && scope.find(tokens[at - 1].text, CALLABLE)
    const heading = callee ? headingOf(callee) : null
    if (!heading?.parameters) continue
    const commas = tokens.filter(({ kind }, index) => kind === ',' && index > at && openBracket(tokens, index) === at)
    const label = headingText(heading)
    let end = heading.name.length
    const parameters = heading.parameters.map((parameter): [number, number] => {
      const start = label.indexOf(parameter, end)
      return [start, (end = start + parameter.length)]
    })
    return { label, parameters, active: commas.length, remark: heading.remark }
  }
  return null
}
