import { evaluate, specificationsOf, type Evaluation, type NamedSpecification } from '../audit/ids/evaluate'
import type { Ids } from '../audit/ids/ids'
import { getOrAdd } from '../common/get-or-add'
import type { OnProgress } from '../common/progress'
import { counted } from '../common/wording'
import { ifcModelOf, type IfcModel } from '../model/ifc/ifc-model'
import type { Instance } from '../model/instance'
import type { Instances } from '../model/instances'
import { labelOf } from '../model/labels'
import { withEdits, type Change } from '../part21/edit/change'
import { capitalised } from '../piping/checks/check'
import type { Responses } from '../protocol/api'
import { fieldKey, type ElementValue } from '../protocol/element-data'
import type { FormCheck } from '../protocol/forms'
import type { Request } from '../protocol/requests'
import type { FacetResult, RequirementOutcome } from '../protocol/requirements'

/** From the best. */
const OUTCOMES: RequirementOutcome[] = ['pass', 'unchecked', 'fail']
const MAX_ASSEMBLY_DEPTH = 50

/** Which instances of one version of a file pass and fail each specification. */
export class RequirementAnswers {
  private readonly specifications: NamedSpecification[]
  private readonly evaluations = new Map<NamedSpecification, Evaluation>()
  private readonly model: IfcModel

  constructor(
    private readonly instances: Instances,
    ids: readonly Ids[],
  ) {
    this.specifications = specificationsOf(ids)
    this.model = ifcModelOf(instances.file)
  }

  rows(
    { rule, passing, offset, limit }: Request<'getRequirementRows'>,
    onProgress?: OnProgress,
  ): Responses['getRequirementRows'] {
    const { passed = [], shortfalls = [] } = this.of(rule, onProgress).at(0) ?? {}
    const all = passing ? passed : [...new Set(shortfalls.map(({ row }) => row))]
    const faults = new Map(all.slice(offset, offset + limit).map((row): [number, string[]] => [row, []]))
    for (const { row, describe } of shortfalls) faults.get(row)?.push(`${capitalised(describe())}.`)
    const rows = Array.from(faults, ([row, each]) => ({
      instance: labelOf(this.instances, row),
      faults: each.join(' '),
    }))
    return { total: all.length, rows }
  }

  failing({ rule, facet }: Request<'getFailingInstances'>, onProgress?: OnProgress): number[] {
    const shortfalls = this.of(rule, onProgress).at(0)?.shortfalls ?? []
    const failed = shortfalls.filter((each) => !each.isUndecided && (facet === undefined || each.facet === facet))
    return [...new Set(failed.map(({ row }) => this.model.file.idOf(row)))]
  }

  colours(rule: string | null, onProgress?: OnProgress): Responses['getRequirementColours'] {
    const { model } = this
    const ranks = new Map<number, number>()
    const note = (row: number, outcome: RequirementOutcome): unknown =>
      ranks.set(row, Math.max(ranks.get(row) ?? 0, OUTCOMES.indexOf(outcome)))
    for (const { passed, shortfalls } of this.of(rule, onProgress)) {
      for (const row of passed) note(row, 'pass')
      for (const { row, isUndecided } of shortfalls) note(row, isUndecided ? 'unchecked' : 'fail')
    }
    const colours: Responses['getRequirementColours'] = { pass: [], unchecked: [], fail: [] }
    for (const product of model.all('ifcproduct')) {
      const rank = Math.max(...this.standingFor(product).map(({ row }) => ranks.get(row) ?? -1))
      if (rank >= 0) colours[OUTCOMES[rank]].push(product.id)
    }
    return colours
  }

  /** For each facet that these values are about, whether the elements would fail it after the change. */
  objectionsTo(values: readonly ElementValue[], plan: () => Change): FormCheck['problems'] {
    const keys = new Set(values.filter(({ text }) => text.trim() !== '').map(({ field }) => fieldKey(field)))
    const isAsked = ({ field }: FacetResult): boolean => field !== undefined && keys.has(fieldKey(field))
    const asking = this.specifications.filter((each) =>
      evaluate(each, this.model, undefined, new Set()).result.facets.some(isAsked),
    )
    if (asking.length === 0) return []
    const edited = withEdits(this.model.file, plan().edits)
    const rows = new Set(values.filter(({ text }) => text.trim() !== '').map(({ id }) => edited.rowOf(id)))
    return asking.flatMap((specification) => {
      const { result, shortfalls } = evaluate(specification, ifcModelOf(edited), undefined, rows)
      return result.facets.flatMap((facet, at) => {
        const first = isAsked(facet) && shortfalls.find((each) => each.facet === at && !each.isUndecided)
        if (!first) return []
        const who = `#${edited.idOf(first.row)}${facet.failed > 1 ? ` and ${counted(facet.failed - 1, 'other')}` : ''}`
        return {
          severity: 'error' as const,
          message: `${who} would fail “${result.name}”: it ${first.describe()}.`,
        }
      })
    })
  }

  /** A type and an assembly have no shape of their own, so a product shows their results too. */
  private standingFor(product: Instance): Instance[] {
    const found: Instance[] = []
    let next: Instance | undefined = product
    for (let depth = 0; next && depth < MAX_ASSEMBLY_DEPTH; depth++) {
      found.push(next, this.model.typeOf(next) ?? next)
      next = this.model.relations.follow(next, 'assembly').find(({ instance }) => instance.is('ifcelement'))?.instance
    }
    return found
  }

  /** None for a rule that has gone since the window last heard. */
  private of(rule: string | null, onProgress?: OnProgress): Evaluation[] {
    return this.specifications
      .filter((each) => rule === null || each.rule === rule)
      .map((each) => getOrAdd(this.evaluations, each, () => evaluate(each, this.model, onProgress)))
  }
}
