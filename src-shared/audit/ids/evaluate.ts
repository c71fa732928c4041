import type { OnProgress } from '../../common/progress'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { Instance } from '../../model/instance'
import type { RequirementResult } from '../../protocol/requirements'
import { attributeTest } from './facets/attribute'
import { classificationTest } from './facets/classification'
import { entityTest } from './facets/entity'
import type { FacetTest, Outcome } from './facets/facet'
import { materialTest } from './facets/material'
import { partOfTest } from './facets/part-of'
import { propertyTest } from './facets/property'
import type { Cardinality, Facet, Ids, Specification } from './ids'
import { Undecided } from './patterns'
import { describeApplicability, describeRequirement, failureOf } from './wording'

/** What can have properties, a classification, a material or a whole. */
const DESCRIBED = /^ifc(objectdefinition|material|materialdefinition|profiledef)$/
/** A classification may list thousands of codes, and results are sent with every change of the document. */
const MAX_SUGGESTIONS = 50
const PROGRESS_STEP = 1024

/** A specification, with the name by which its findings are known. */
export interface NamedSpecification extends Specification {
  file: string
  rule: string
}

/** One instance that fails one facet, or of which that cannot be told. */
export interface Shortfall {
  row: number
  /** Its place in the specification's requirements. Absent where the applicability is the matter. */
  facet?: number
  /** What is asked about: `Tag`. */
  subject?: string
  isUndecided: boolean
  /** What follows the instance's name. */
  describe: () => string
}

export interface Evaluation {
  result: RequirementResult
  /** The rows that it applies to and that meet it. */
  passed: number[]
  shortfalls: Shortfall[]
}

/** In order. Namesakes are numbered. */
export function specificationsOf(files: readonly Ids[]): NamedSpecification[] {
  const counts = new Map<string, number>()
  return files.flatMap(({ file, specifications }) =>
    specifications.map((specification) => {
      const words = specification.name.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? ['specification']
      const stem = `ids.${words.join('-').slice(0, 100)}`
      const count = (counts.get(stem) ?? 0) + 1
      counts.set(stem, count)
      return { ...specification, file, rule: count > 1 ? `${stem}_${count}` : stem }
    }),
  )
}

/** With `among`, only for those rows. */
export function evaluate(
  specification: NamedSpecification,
  model: IfcModel,
  onProgress?: OnProgress,
  among?: ReadonlySet<number>,
): Evaluation {
  const { requirements, cardinality } = specification
  const applicability = specification.applicability.toSorted(
    (a, b) => Number(b.kind === 'entity') - Number(a.kind === 'entity'),
  )
  const filters = applicability.map((facet) => testOf(facet, model))
  const tests = requirements.map((facet) => testOf(facet, model))
  const [passed, shortfalls]: [number[], Shortfall[]] = [[], []]
  const counts = { applicable: 0, failed: 0, unchecked: 0 }

  function judge(instance: Instance): Shortfall[] | null {
    const { row } = instance
    const applies = decided(() => filters.every((filter) => isAnyMet(filter.test(instance))))
    if (applies === false) return null
    if (applies instanceof Undecided) return [undecided(row, 'whether the specification applies', applies)]
    counts.applicable++
    if (cardinality === 'prohibited') return [{ row, isUndecided: false, describe: () => 'must not be in the model' }]
    return tests.flatMap((test, facet): Shortfall | [] => {
      const place = { facet, subject: test.object }
      const outcome = decided(() => test.test(instance))
      if (outcome instanceof Undecided) return { ...undecided(row, test.object, outcome), ...place }
      const asked = requirements[facet].cardinality
      return satisfies(outcome, asked)
        ? []
        : { row, ...place, isUndecided: false, describe: () => failureOf(test, outcome, asked) }
    })
  }

  const rows = candidatesOf(filters, model).filter((row) => among?.has(row) ?? true)
  rows.forEach((row, at) => {
    if (at % PROGRESS_STEP === 0) onProgress?.(at / rows.length)
    const found = judge(model.at(row))
    if (found?.length === 0) passed.push(row)
    else if (found) counts[found.every(({ isUndecided }) => isUndecided) ? 'unchecked' : 'failed']++
    shortfalls.push(...(found ?? []))
  })

  const isMissing = cardinality === 'required' && counts.applicable + counts.unchecked === 0
  const { file, name, rule, line, identifier, description, instructions } = specification
  const result: RequirementResult = {
    ...{ file, name, result: counts.failed > 0 || isMissing ? 'fail' : counts.unchecked > 0 ? 'unchecked' : 'pass' },
    ...{ ...counts, passed: passed.length, rule, line, identifier, description, instructions, cardinality },
    appliesTo: describeApplicability(filters),
    facets: tests.map((test, at) => ({
      asks: describeRequirement(test, requirements[at].cardinality),
      subject: test.object,
      cardinality: requirements[at].cardinality,
      instructions: requirements[at].instructions,
      field: test.field,
      suggestions:
        requirements[at].cardinality === 'prohibited' ? undefined : test.suggestions?.slice(0, MAX_SUGGESTIONS),
      failed: shortfalls.filter(({ facet, isUndecided }) => facet === at && !isUndecided).length,
    })),
  }
  return { result, passed, shortfalls }
}

function testOf(facet: Facet, model: IfcModel): FacetTest {
  switch (facet.kind) {
    case 'entity':
      return entityTest(facet, model)
    case 'attribute':
      return attributeTest(facet, model)
    case 'property':
      return propertyTest(facet, model)
    case 'classification':
      return classificationTest(facet, model)
    case 'material':
      return materialTest(facet, model)
    case 'partOf':
      return partOfTest(facet, model)
  }
}

/** The rows whose entity does not already rule them out, in file order. */
function candidatesOf(filters: FacetTest[], model: IfcModel): number[] {
  const { file } = model
  const types = file.usedTypes.filter((type) =>
    filters.every((filter) =>
      filter.mayMatch
        ? file.types[type].names.some(filter.mayMatch)
        : model.entityNamesOf(type).some((name) => DESCRIBED.test(name)),
    ),
  )
  return types.flatMap((type) => Array.from(file.rowsOfType(type))).sort((a, b) => a - b)
}

const isAnyMet = ({ state, isPartlyMet = false }: Outcome): boolean => state === 'met' || isPartlyMet

function satisfies(outcome: Outcome, cardinality: Cardinality): boolean {
  if (cardinality === 'prohibited') return !isAnyMet(outcome)
  return outcome.state === 'met' || (cardinality === 'optional' && outcome.state === 'absent')
}

function decided<Result>(decide: () => Result): Result | Undecided {
  try {
    return decide()
  } catch (error) {
    if (error instanceof Undecided) return error
    throw error
  }
}

function undecided(row: number, what: string, { message }: Undecided): Shortfall {
  return { row, isUndecided: true, describe: () => `could not be checked for ${what}, since ${message}` }
}
