import { SchemaFixer, type AppliedSchemaFix } from '@shared/views/express-editor/fixes/schema-fixer'
import { spliced, textEditsOf, type Splice } from '@shared/views/express-editor/splices'
import type { Finding } from '@shared/common/finding'
import { UserError } from '@shared/common/user-error'
import { counted } from '@shared/common/wording'
import type { Change } from '@shared/part21/edit/change'
import { diffOf } from '@shared/part21/edit/diff'
import type { Source } from '@shared/express/source'
import { verdictOn } from '@shared/audit/fixes/trial'
import type { ByteEdit } from '@shared/part21/rescan'
import type { FindingKey, FixChoice, FixOffer, FixTrial } from '@shared/protocol/fixes'
import { byteEditsOf, indexedText, type IndexedText } from '../text/byte-edits'
import type { SchemaDocument } from '../schema-document'
import type { Session } from '../session'

/** What `fixTasks` does for an EXPRESS document. */
export const expressFixes = {
  offerFixes(session: Session, key: FindingKey): FixOffer {
    const document = session.schemaDocument
    const finding = findingAt(document, key)
    if (!finding) return { fixes: [], alike: 0, gone: true }
    const fixer = fixerOf(document)
    const fixes = fixer
      .fixesFor(finding)
      .map(({ key, title, once = false, input = null }) => ({ key, title, safe: false, repeatable: !once, input }))
    return { fixes, alike: fixer.alike(finding).length }
  },

  tryFix(session: Session, choice: FixChoice): FixTrial {
    const document = session.schemaDocument
    const { splices, applied, skipped } = mend(document, choice)
    const { source, findings } = document.analysis
    const text = indexedText(document.content)
    const after = document.analyse(spliced(source.text, splices))
    return {
      applied,
      skipped,
      ...diffOf(text, inBytes(text, source, splices)),
      ...verdictOn(findings, after.findings),
    }
  },

  planFix(session: Session, choice: FixChoice): Change {
    const document = session.schemaDocument
    const { splices, applied, title } = mend(document, choice)
    const label = applied > 1 ? `${title} (${counted(applied, 'place')})` : title
    return { label, edits: inBytes(indexedText(document.content), document.analysis.source, splices) }
  },
}

function fixerOf(document: SchemaDocument): SchemaFixer {
  return new SchemaFixer(document.analysis, () => document.possibleSuppliers())
}

function mend(document: SchemaDocument, choice: FixChoice): AppliedSchemaFix {
  const finding = findingAt(document, choice.finding)
  if (!finding) throw new UserError('no-such-finding', 'That problem is no longer there.')
  return fixerOf(document).apply(finding, choice.fix, choice)
}

/** Of the matching findings, the nearest to the position. */
function findingAt({ analysis }: SchemaDocument, key: FindingKey): Finding | undefined {
  const offset = analysis.source.offsetOf(key)
  const distance = ({ start }: Finding): number => Math.abs(start - offset)
  return analysis.findings
    .filter(({ code }) => code === key.code)
    .sort((a, b) => distance(a) - distance(b))
    .at(0)
}

export function inBytes(text: IndexedText, source: Source, splices: readonly Splice[]): ByteEdit[] {
  return byteEditsOf(text, textEditsOf(source, splices).reverse())
}
