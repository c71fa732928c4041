import { formatCount } from '../../../common/wording'
import { SEVERITY_NOUNS, type Group } from '../groups'
import { markup, type Content, type Markup } from '../markup'

/** The impact of an audit's cause, or else the severity. */
export function badgeOf({ severity, cause }: Pick<Group<never>, 'severity' | 'cause'>): Markup {
  return markup`<span class="badge ${cause?.impact ?? severity}">${cause?.impact ?? SEVERITY_NOUNS[severity]}</span>`
}

/** The rule or code of a cause that is titled in words, since several rules may have one title. */
export function nameOf({ cause }: Pick<Group<never>, 'cause'>): Content {
  return cause && cause.title !== cause.name && markup`<code class="faint">${breakable(cause.name)}</code>`
}

export function figure(png: Uint8Array, description: string, caption: Content): Markup {
  const base64 = btoa(Array.from(png, (byte) => String.fromCharCode(byte)).join(''))
  return markup`<figure><img src="data:image/png;base64,${base64}" alt="${description}"><figcaption>${caption}</figcaption></figure>`
}

export function section(level: number, title: string, body: Content): Markup {
  return markup`<section>${heading(level, title)}${body}</section>\n`
}

/** Names in schemas run to 80 letters with no space, so lines may break after `_`, `.`, `+` and `/`. */
export function breakable(name: string): Content {
  return name.split(/(?<=[_.+/])/).map((piece, at) => (at === 0 ? piece : markup`<wbr>${piece}`))
}

/** A heading that starts with `#` is that of a column of numbers. */
export function table(className: string, headings: string[], rows: Content): Markup {
  const cells = headings.map((heading) =>
    heading.startsWith('#') ? markup`<th class="number">${heading.slice(1)}</th>` : markup`<th>${heading}</th>`,
  )
  return markup`<table class="${className}"><thead><tr>${cells}</tr></thead><tbody>
    ${rows}</tbody></table>`
}

export function numberCell(count: number): Markup {
  return count === 0 ? markup`<td class="number faint">–</td>` : markup`<td class="number">${formatCount(count)}</td>`
}

/** A file's sections lie one level deeper in a report on several. */
export function heading(level: number, content: Content): Markup {
  return markup`<h${level}>${content}</h${level}>`
}
