/** HTML or XML. Only the `markup` tag and constants of ours make it, so text from a file never becomes any. */
export class Markup {
  constructor(readonly source: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[]

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** Escapes every value that is not itself markup. Attributes must be in double quotes. */
export function markup(template: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(template.map((piece, at) => piece.replace(/\n +/g, '\n') + sourceOf(values[at])).join(''))
}

function sourceOf(content: Content): string {
  if (content instanceof Markup) return content.source
  if (typeof content === 'number') return String(content)
  if (typeof content === 'string') return visible(content).replace(/[&<>"]/g, (character) => ENTITIES[character])
  return content ? content.map(sourceOf).join('') : ''
}

/** Spells out the characters that XML forbids, and those that would reverse the text around them. */
export function visible(text: string): string {
  return text.replace(
    /(?![\n\t])[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
