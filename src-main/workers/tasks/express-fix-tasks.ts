import { SchemaFixer, type SchemaMending } from '@shared/assist/express/fixes/schema-fixer'
import { spliced, textEditsOf, type Splice } from '@shared/assist/express/splices'
import type { Finding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import type { Change } from '@shared/edit/change'
import { diffOf } from '@shared/edit/diff'
import { Source } from '@shared/express/source'
import { verdictOn } from '@shared/fixes/trial'
import { LineIndex } from '@shared/part21/lines'
import type { ByteEdit } from '@shared/part21/rescan'
import type { FindingKey, FixChoice, FixOffer, FixTrial } from '@shared/protocol/fixes'
import { byteEditsOf, type IndexedText } from '../text/byte-edits'
import { textOf, type Content } from '../content'
import { schemaDocumentOf, type SchemaDocument } from '../schema-document'
import type { Session } from '../session'

/** What `fixTasks` does for an EXPRESS document. */
export const expressFixes = {
  offerFixes(session: Session, key: FindingKey): FixOffer {
    const document = schemaDocumentOf(session)
    const finding = findingAt(document, key)
    if (!finding) return { fixes: [], alike: 0, gone: true }
    const fixer = fixerOf(document)
    const fixes = fixer
      .fixesFor(finding)
      .map(({ key, title, once = false, input = null }) => ({ key, title, safe: false, repeatable: !once, input }))
    return { fixes, alike: fixer.alike(finding).length }
  },

  tryFix(session: Session, choice: FixChoice): FixTrial {
    const document = schemaDocumentOf(session)
    const { splices, applied, skipped } = mend(document, choice)
    const { source, findings } = document.analysis
    const text = indexed(document.content)
    const after = document.analyse(spliced(source.text, splices))
    return {
      applied,
      skipped,
      ...diffOf(text, inBytes(text, source, splices)),
      ...verdictOn(findings, after.findings),
    }
  },

  planFix(session: Session, choice: FixChoice): Change {
    const document = schemaDocumentOf(session)
    const { splices, applied, title } = mend(document, choice)
    const label = applied > 1 ? `${title} (${counted(applied, 'place')})` : title
    return { label, edits: inBytes(indexed(document.content), document.analysis.source, splices) }
  },
}

export const spliceTasks = {
  /** Null when the document's text is not the one that the splices were made for. */
  planSplices({ content }: Session, { text, splices }: { text: string; splices: Splice[] }): ByteEdit[] | null {
    return textOf(content) === text ? inBytes(indexed(content), new Source('', text), splices) : null
  },
}

function fixerOf(document: SchemaDocument): SchemaFixer {
  return new SchemaFixer(document.analysis, () => document.possibleSuppliers())
}

function mend(document: SchemaDocument, choice: FixChoice): SchemaMending {
  const finding = findingAt(document, choice.finding)
  if (!finding) throw new UserError('no-such-finding', 'That problem is no longer there.')
  return fixerOf(document).mend(finding, choice.fix, choice)
}

/** The nearest of those that it could be. */
function findingAt({ analysis }: SchemaDocument, key: FindingKey): Finding | undefined {
  const offset = analysis.source.offsetOf(key)
  const distance = ({ start }: Finding): number => Math.abs(start - offset)
  return analysis.findings
    .filter(({ code }) => code === key.code)
    .sort((a, b) => distance(a) - distance(b))
    .at(0)
}

function indexed({ bytes, encoding }: Content): IndexedText {
  return { bytes, encoding, lines: new LineIndex(bytes, encoding) }
}

function inBytes(text: IndexedText, source: Source, splices: readonly Splice[]): ByteEdit[] {
  return byteEditsOf(text, textEditsOf(source, splices).reverse())
}
