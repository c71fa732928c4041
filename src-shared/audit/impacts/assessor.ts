import type { Cause, Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { isAsGrave, type Impact, type ImpactOverrides } from '../../common/impact'
import { namesOf } from '../../common/muting'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Validator } from '../../rules/validator'
import { classNameOfRule, classOf, UNCLASSED } from './classes'
import type { ImpactClass } from './impact-class'
import { placesIn, type Place } from './places'
import { originsOf, type RuleOrigins } from './rule-origins'
import { hasVariants, variantOf } from './variants'

const classesByName = new Map<string, ImpactClass>()
const classNamed = (impactClass: string): ImpactClass =>
  getOrAdd(classesByName, impactClass, () => classOf({ impactClass, code: '' }))
const namesInPlaces = new Map<string, Record<Place, string>>()
/** The same string each time, since a big file may need a hundred thousand at each edit. */
const inPlace = (name: string, place: Place): string =>
  getOrAdd(namesInPlaces, name, () => ({ model: `${name}:model`, data: `${name}:data`, aside: `${name}:aside` }))[place]
const keyOf = ({ instance, code, rule }: Partial<Cause>): string => `${instance} ${rule ?? code}`

/** A copy, since readers and scenes keep their findings, and the impact changes with the file and the settings. */
export function withClass(finding: Finding, name: string, namesClass: boolean): Finding {
  const assessed = Object.assign({}, finding)
  assessed.impact = classNamed(name).impact
  if (namesClass && name !== (finding.rule ?? finding.code)) assessed.impactClass = name
  return assessed
}

/** Gives impacts to the findings of one check on one version of a file. */
export class Assessor {
  private gravestUnlisted?: Impact
  private readonly hasOverrides: boolean
  /** Most rules give all their findings one class. */
  private readonly classesOfRules = new Map<string, string>()

  constructor(
    private readonly file: ExchangeFile,
    private readonly validator: Validator | null,
    private readonly overrides: ImpactOverrides = {},
  ) {
    this.hasOverrides = Object.keys(overrides).length > 0
  }

  /** Gives the name of the class of each of these findings. One may have the impact of another that is its cause. */
  classifier(findings: readonly Finding[]): (finding: Finding) => string {
    let byKey: Map<string, Finding> | undefined
    const find = (cause: Cause): Finding =>
      (byKey ??= new Map(findings.map((each) => [keyOf(each), each]))).get(keyOf(cause)) ??
        // The reader's findings are those of another check.
        { severity: 'error', kind: 'structure', message: '', start: 0, end: 0, ...cause }
    return (finding) => this.classNameOf(finding, find)
  }

  /** Takes note of a finding past the limit, for the one that will stand for it. */
  noteUnlisted(finding: Finding): void {
    const { impact } = classNamed(this.classNameOf(finding))
    if (isAsGrave(impact, this.gravestUnlisted ?? 'note')) this.gravestUnlisted = impact
  }

  private classNameOf(finding: Finding, find?: (cause: Cause) => Finding): string {
    const { rule, impactClass, kind } = finding
    const goesByRule = rule !== undefined && impactClass === undefined && kind !== 'unevaluated'
    const known = goesByRule && this.classesOfRules.get(rule)
    if (known) return known
    const name = impactClass ?? this.baseNameOf(finding)
    const chosen = this.hasOverrides && namesOf(finding).find((each) => Object.hasOwn(this.overrides, each))
    if (chosen) return `${name.split(':')[0]}:=${this.overrides[chosen]}`
    // The reader only counts what it leaves out, and its errors lose data.
    if (finding.unlisted) return `${name}:${this.gravestUnlisted ?? (finding.unlisted.error ? 'harmful' : 'suspect')}`
    const found = classNamed(name)
    if (found.elsewhere && !name.includes(':')) return inPlace(name, placesIn(this.file).of(finding))
    if (goesByRule && found !== UNCLASSED && !this.hasOverrides && !hasVariants(rule))
      this.classesOfRules.set(rule, name)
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
