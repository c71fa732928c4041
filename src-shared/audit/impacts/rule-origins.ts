import { getOrAdd } from '../../common/get-or-add'
import { barringNames, canNeverHold, testsUndeclaredName } from '../../express/lints/constant-rule'
import { reachedSchemas } from '../../express/reach'
import type { Algorithm, Schema } from '../../express/schema'
import type { Expression } from '../../express/syntax'
import { anyOf } from '../../model/entities/families'
import { rulesOf, type Rule } from '../../rules/rule-names'
import type { Validator } from '../../rules/validator'

/** By name and not by checksum, so that other editions and corrected copies of a standard count too. */
const PUBLISHED = anyOf(
  /^(config_control_design|automotive_design|structural_analysis_design|plant_spatial_configuration)(_(cc\d|lf))?$/,
  /^(electronic_assembly_interconnect_and_packaging_design|feature_based_process_planning|integrated_cnc_schema)$/,
  /^(model_based_integrated_manufacturing|structural_frame|lifecycle_integration|pdm)_schema$/,
  /^(explicit_draughting|associative_draughting|electrotechnical_design|building_design_schema)$/,
  /^(ship_(arrangement|moulded_form|structures)_schema|cast_parts_schema|furniture_catalog_and_interior_design)$/,
  /^ap\d{3}_\w+_(mim|arm)(_lf)?$|^ifc\d(x\d?)?(_(add|tc|rc)\d|_final|_longform|_platform|_dev\w*)*$/,
  /^(geometry|topology|geometric_model|representation|measure|product_(definition|structure))_schema$|^aic_/,
)

const originsByValidator = new WeakMap<Validator, RuleOrigins>()

export function originsOf(validator: Validator): RuleOrigins {
  return getOrAdd(originsByValidator, validator, () => new RuleOrigins(validator.schema, validator.projectRules))
}

/** Says whose a rule is, and whether it can be kept at all. */
export class RuleOrigins {
  private readonly schemas: Schema[]
  /** A published schema makes published ones of all that it uses. A schema that uses one does not become one. */
  private readonly published: Set<Schema>
  private readonly known = new Map<string, string | null>()

  constructor(
    private readonly schema: Schema,
    private readonly projectRules: readonly Algorithm[],
  ) {
    this.schemas = [...reachedSchemas(schema)]
    const named = this.schemas.filter(({ name }) => PUBLISHED.test(name))
    this.published = new Set(named.flatMap((each) => [...reachedSchemas(each)]))
  }

  /** The name of the class that a violated rule has by its origin. Null for a sound rule of a published schema. */
  classNameOf(rule: string): string | null {
    return getOrAdd(this.known, rule, () => {
      const owner = this.declarationNamed(rule.split('.')[0])
      if (!owner) return null
      const condition = rulesOf(owner).find(({ name }) => name === rule)?.syntax.condition
      if (condition && canNeverHold(condition, owner, this.schemas)) return 'unsatisfiable-rule'
      return this.published.has(owner.schema) ? null : 'own-rule'
    })
  }

  isPublished(rule: string): boolean {
    const owner = this.declarationNamed(rule.split('.')[0])
    return owner !== undefined && this.published.has(owner.schema)
  }

  testsUndeclaredName(rule: string): boolean {
    const owner = this.declarationNamed(rule.split('.')[0])
    return owner !== undefined && testsUndeclaredName(owner, this.schemas)
  }

  /** The undeclared names that keep a part of a rule, or of a function that it calls, from having the value wanted. */
  barringNames(rule: string, { expression, wanted }: { expression: Expression; wanted: boolean }): string[] {
    const owner = this.declarationNamed(rule.split('.')[0])
    return owner ? barringNames(expression, wanted, owner.schema, this.schemas) : []
  }

  /** Whether a record of these entities answers to the user's own declarations. */
  isOwn(entities: readonly string[]): boolean {
    if (this.published.has(this.schema)) return false
    const owners = entities.flatMap((name) => this.declarationNamed(name) ?? [])
    return this.published.size === 0 || owners.some(({ schema }) => !this.published.has(schema))
  }

  private declarationNamed(name: string): Rule['owner'] | undefined {
    const declared = this.schemas.flatMap(
      ({ entities, types, rules }) => entities.get(name) ?? types.get(name) ?? rules.get(name) ?? [],
    )
    return this.projectRules.find((rule) => rule.name === name) ?? declared.at(0)
  }
}
