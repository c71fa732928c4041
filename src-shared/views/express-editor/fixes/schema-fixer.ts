import type { Finding } from '../../../common/finding'
import { UserError } from '../../../common/user-error'
import type { SchemaText } from '../../../express/schema-set'
import type { Analysis } from '../analysis'
import type { Splice } from '../splices'
import { declaringFixes, duplicateFixes, interfaceFixes, reservedWordFixes } from './declaration-fixes'
import type { SchemaFix } from './fix'
import { nameFixes } from './name-fixes'
import { syntaxFixes } from './syntax-fixes'

export interface AppliedSchemaFix {
  title: string
  splices: Splice[]
  applied: number
  skipped: number
}

/** The quick fixes of an EXPRESS text. `neighbours` gives other texts, whose schemas it could interface. */
export class SchemaFixer {
  constructor(
    private readonly analysis: Analysis,
    private readonly neighbours: () => readonly SchemaText[] = () => [],
  ) {}

  /** The likeliest first. */
  fixesFor(finding: Finding): SchemaFix[] {
    const { analysis } = this
    const { source } = analysis
    if (finding.code === 'reserved-word') return reservedWordFixes(analysis, finding)
    if (finding.code === 'duplicate-name') return duplicateFixes(source, finding)
    if (finding.kind === 'syntax') return syntaxFixes(source, finding)
    const fixData = source.fixData.get(finding)
    if (fixData?.kind !== 'name') return fixData ? nameFixes(source, finding, fixData) : []
    return [
      ...interfaceFixes(analysis, finding, fixData, this.neighbours),
      ...(finding.code === 'not-interfaced' ? [] : nameFixes(source, finding, fixData)),
      ...(finding.code === 'unknown-name' ? declaringFixes(source, finding, fixData) : []),
    ]
  }

  /** What "fix all like this" goes through: the same fault, and for an unknown name the same name. */
  alike(finding: Finding): Finding[] {
    const { source, findings } = this.analysis
    const nameOf = (each: Finding): string => (each.code.startsWith('unknown') ? source.textOf(each).toLowerCase() : '')
    return findings.filter((other) => other.code === finding.code && nameOf(other) === nameOf(finding))
  }

  apply(finding: Finding, key: string, { answer, all }: { answer?: string; all?: boolean } = {}): AppliedSchemaFix {
    const fixOf = (each: Finding): SchemaFix | undefined => this.fixesFor(each).find((fix) => fix.key === key)
    const chosen = fixOf(finding)
    if (!chosen) throw new UserError('no-such-fix', 'That fix no longer applies.')
    const fixes = all && !chosen.once ? this.alike(finding).map(fixOf) : [chosen]
    const result: AppliedSchemaFix = { title: chosen.title.replace(/…$/, ''), splices: [], applied: 0, skipped: 0 }
    for (const fix of fixes) {
      const splices = fix?.splices(answer?.trim() ?? fix.input?.initial ?? '') ?? []
      if (splices.length === 0 || splices[0].start < (result.splices.at(-1)?.end ?? 0)) result.skipped++
      else {
        result.splices.push(...splices)
        result.applied++
      }
    }
    return result
  }
}
