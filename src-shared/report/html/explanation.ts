import type { Span } from '../../common/finding'
import { counted } from '../../common/wording'
import type { CodeToken, ExplainedValue, Explanation } from '../../protocol/explanations'
import { markup, type Content, type Markup } from '../markup'

const MOST_RULE_LINES = 24
const MOST_STEPS = 10

/** The rule as the schema has it, with the part that failed marked. A long one is cut to the lines round that. */
export function ruleText({ excerpts: [{ lines, blamed }] }: Explanation): Markup {
  const firstBlamed = lines.findIndex(({ tokens }) => tokens.some((token) => isWithin(token, blamed)))
  const from = Math.max(0, Math.min(firstBlamed - 2, lines.length - MOST_RULE_LINES))
  const rest = lines.length - from - MOST_RULE_LINES
  const shown = lines
    .slice(from, from + MOST_RULE_LINES)
    .map(({ indent, tokens }) => [' '.repeat(indent), code(tokens, blamed), '\n'])
  const gap = (count: number): Content =>
    count > 0 && markup`<span class="comment">… ${counted(count, 'more line')}</span>\n`
  return markup`<pre>${gap(from)}${shown}${gap(rest)}</pre>`
}

/** The way from the rule down to the values that made it false. Nothing where that would only repeat the rule. */
export function evaluation({ rows }: Explanation): Content {
  const culprits = rows.filter(({ blame }) => blame === 'culprit').map(({ key }) => key)
  const isOperand = (key: string): boolean => culprits.includes(key.slice(0, key.lastIndexOf('.')))
  const telling = rows.filter(({ key, blame, value }) => value && (blame || isOperand(key)))
  if (telling.length < 2) return null
  const steps = telling.slice(0, MOST_STEPS).map(
    ({ depth, tokens, value, blame }) => markup`<tr class="${blame ?? 'operand'}">
      <td style="--depth:${depth}"><code>${code(tokens)}</code></td><td>${value && shownValue(value)}</td></tr>`,
  )
  const rest = telling.length - steps.length
  const more = rest > 0 && markup`<tr><td colspan="2" class="faint">… and ${counted(rest, 'more step')}</td></tr>`
  return markup`<table class="steps" aria-label="How the rule was evaluated"><tbody>${steps}${more}</tbody></table>`
}

function shownValue(value: ExplainedValue): Content {
  switch (value.kind) {
    case 'logical':
      return markup`<code class="enumeration">${value.text}</code>`
    case 'instance':
      return markup`<code><span class="id">#${value.instance.id}</span> ${value.instance.type}</code>`
    case 'other':
      return markup`<code>${code(value.tokens)}</code>`
    case 'failure':
      return value.reason
  }
}

function code(tokens: CodeToken[], blamed: Span[] = []): Content {
  return tokens.map((token) => {
    const coloured = token.tone ? markup`<span class="${token.tone}">${token.text}</span>` : token.text
    return isWithin(token, blamed) ? markup`<mark>${coloured}</mark>` : coloured
  })
}

function isWithin({ start, text }: CodeToken, spans: Span[]): boolean {
  return spans.some((span) => start < span.end && start + text.length > span.start)
}
