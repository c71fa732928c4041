import type { HoverBlock } from './assist'

/** Editors show hovers as Markdown, which text from a file or a schema must not be taken for. */
export function asPlainText(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .trim()
    .replace(/[!-/:-@[-`{-~]/g, '\\$&')
}

export function markdownOf(block: HoverBlock): { value: string } {
  switch (block.kind) {
    case 'title':
      return { value: `**${asPlainText(block.text)}** ${asPlainText(block.detail ?? '')}` }
    case 'text':
      return { value: asPlainText(block.text) }
    case 'code': {
      const longestRun = (block.text.match(/`+/g) ?? []).reduce((max, run) => Math.max(max, run.length), 2)
      const fence = '`'.repeat(longestRun + 1)
      return { value: `${fence}${block.language}\n${block.text}\n${fence}` }
    }
    case 'table': {
      // Markdown has no table without a heading. The style sheet hides this empty one.
      const columns = block.rows.at(0) ?? []
      const rows = [columns.map(() => ''), columns.map(() => '-'), ...block.rows.map((row) => row.map(asPlainText))]
      return { value: rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n') }
    }
  }
}
