import type { Cause, Finding } from '../../common/finding'
import { isAsGrave, type Impact, type ImpactOverrides } from '../../common/impact'
import { namesOf } from '../../common/muting'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Validator } from '../../rules/validator'
import { classNameOfRule, classOf, UNCLASSED } from './classes'
import { placesIn } from './places'
import { originsOf, type RuleOrigins } from './rule-origins'
import { variantOf } from './variants'

const classNamed = (impactClass: string): ReturnType<typeof classOf> => classOf({ impactClass, code: '' })
const keyOf = ({ instance, code, rule }: Partial<Cause>): string => `${instance} ${rule ?? code}`

/** Gives impacts to the findings of one check on one version of a file. */
export class Assessor {
  private gravestUnlisted?: Impact

  constructor(
    private readonly file: ExchangeFile,
    private readonly validator: Validator | null,
    private readonly overrides: ImpactOverrides = {},
  ) {}

  /** Copies, since readers and scenes keep their findings, and the impact changes with the file and the settings. */
  assess(findings: readonly Finding[], namesClasses: boolean): Finding[] {
    let byKey: Map<string, Finding> | undefined
    const find = (cause: Cause): Finding =>
      (byKey ??= new Map(findings.map((each) => [keyOf(each), each]))).get(keyOf(cause)) ??
        // The reader's findings are those of another check.
        { severity: 'error', kind: 'structure', message: '', start: 0, end: 0, ...cause }
    return findings.map((finding) => {
      const name = this.classNameOf(finding, find)
      const assessed = Object.assign({}, finding)
      assessed.impact = classNamed(name).impact
      if (namesClasses && name !== (finding.rule ?? finding.code)) assessed.impactClass = name
      return assessed
    })
  }

  /** Takes note of a finding past the limit, for the one that will stand for it. */
  noteUnlisted(finding: Finding): void {
    const { impact } = classNamed(this.classNameOf(finding))
    if (isAsGrave(impact, this.gravestUnlisted ?? 'note')) this.gravestUnlisted = impact
  }

  private classNameOf(finding: Finding, find?: (cause: Cause) => Finding): string {
    const name = finding.impactClass ?? this.baseNameOf(finding)
    const chosen = namesOf(finding).find((each) => Object.hasOwn(this.overrides, each))
    if (chosen) return `${name.split(':')[0]}:=${this.overrides[chosen]}`
    // The reader only counts what it leaves out, and its errors lose data.
    if (finding.unlisted) return `${name}:${this.gravestUnlisted ?? (finding.unlisted.error ? 'harmful' : 'suspect')}`
    const found = classNamed(name)
    if (found.elsewhere && !name.includes(':')) return `${name}:${placesIn(this.file).of(finding)}`
    if (found !== UNCLASSED || !finding.cause || !find) return name
    const { impact } = classNamed(this.classNameOf(find(finding.cause)))
    return isAsGrave(impact, found.impact) ? name : `${name}:${impact}`
  }

  private baseNameOf(finding: Finding): string {
    const { file, origins } = this
    const { rule, code, kind, severity, instance } = finding
    if (kind === 'unevaluated') return code
    if (rule !== undefined) return origins?.classNameOf(rule) ?? variantOf(finding, file) ?? classNameOfRule(rule)
    const row = kind === 'structure' && severity === 'error' && instance !== undefined ? file.rowOf(instance) : NO_ROW
    const isOwn = row !== NO_ROW && origins?.isOwn(file.typeOf(row).names)
    if (!isOwn) return variantOf(finding, file) ?? code
    return classNamed(code).impact === 'harmful' ? `${code}:harmful` : 'own-rule'
  }

  private get origins(): RuleOrigins | null {
    return this.validator && originsOf(this.validator)
  }
}
