import { getOrAdd } from '../../common/get-or-add'
import type { BuiltScene } from '../../geometry/build-scene'
import { ProductMeasures } from '../../geometry/inspect/product-measures'
import { partsOf, productNameOf } from '../../model/structure/definitions'
import {
  statedProperties,
  statesDensities,
  type StatedKind,
  type StatedProperty,
} from '../../model/validation-properties'
import { unitOverrideFor } from '../../piping/unit-meant'
import type { Check, CheckFinding } from '../check'
import { severityOfCode } from '../impacts/classes'
import { comparisonOf, READINGS, type Comparison } from '../property-comparison'

/** Of a comparison's deviation. */
const LIMITS = { doubtful: 0.005, wrong: 0.01 }
/** Writers differ on which loose geometry they count, so only a lack of it shows harm. */
const LOOSE: StatedKind[] = ['sheetArea', 'length', 'points', 'sheetCentroid', 'curveCentroid', 'pointsCentroid']

/** What the sender measured agrees with the shapes in the file. */
export const properties: Check<'shapes'> = {
  name: 'properties',
  title: 'Stated properties',
  needs: 'shapes',
  shownIn: ['window', 'audit'],
  whyIdle: ({ file }) =>
    statedProperties(file).length > 0 ? undefined : 'The file states no volumes, areas or centroids.',
  run({ file, unit, onProgress }, built) {
    const override = unitOverrideFor(file, unit)
    const stated = statedProperties(file, override)
    let done = 0
    const measures = new ProductMeasures(built, override, () => onProgress?.(done / stated.length))
    const judge = new Judge(built, measures, stated, statesDensities(file))
    // Writers state one item for a part and again for its only solid.
    const byItem = new Map<string, CheckFinding>()
    for (const property of stated) {
      const finding = judge.findingOn(property)
      if (finding) getOrAdd(byItem, `${property.item.row} ${finding.code}`, () => finding)
      done++
    }
    return byItem.values()
  },
}

class Judge {
  private readonly isPartial: boolean
  /** The subjects with a volume or an area of 0. */
  private readonly unmeasured: Set<number>

  constructor(
    private readonly built: BuiltScene,
    private readonly measures: ProductMeasures,
    stated: StatedProperty[],
    private readonly hasDensities: boolean,
  ) {
    this.isPartial = built.failedFaces > 0 || built.findings.some(({ code }) => code === 'other-file')
    this.unmeasured = new Set(
      stated.flatMap(({ kind, value, subject }) =>
        value === 0 && (kind === 'volume' || kind === 'area') ? subject.row : [],
      ),
    )
  }

  findingOn(property: StatedProperty): CheckFinding | null {
    const { kind, item, subject, value } = property
    const title = kind ? READINGS[kind].title : `property '${item.text('representation_item.name')}'`
    const finding = (code: string, predicate: string): CheckFinding => {
      const message = `The ${title} of ${productNameOf(subject)} ${predicate}.`
      return {
        severity: severityOfCode(code),
        kind: 'property',
        code,
        message,
        instance: item.id,
        related: [subject.id],
      }
    }
    const unchecked = (reason: string): CheckFinding => finding('property-unchecked', `was not compared: ${reason}`)
    if (!kind) return unchecked('Stepbench does not compute it')
    if (value === null) return unchecked('its value or its unit cannot be read')

    const measured = kind === 'children' ? null : this.measures.of(subject)
    const comparison = comparisonOf(property, this.measures, this.built)
    if (!comparison) return unchecked('the file has no such geometry for it')
    const { deviation, stated, computed, difference, gap } = comparison
    if (deviation <= LIMITS.doubtful) return null
    if (measured && (measured.doubt || this.isPartial))
      return unchecked(measured.doubt ?? 'some shapes could not be drawn')

    const code = this.codeFor(property, kind, comparison)
    const ending = difference && code !== 'property-zero' ? `: ${difference}` : ''
    const marks = measured && { marks: { occurrences: measured.occurrences, faces: [], lines: [] } }
    return {
      ...finding(code, `is stated as ${stated}, but is ${computed}${ending}`),
      ...(gap !== undefined && { gap }),
      ...marks,
    }
  }

  private codeFor({ subject, value }: StatedProperty, kind: StatedKind, { deviation, isShort }: Comparison): string {
    const isZero = [value].flat(2).every((number) => number === 0)
    if (isZero && kind !== 'children' && (value === 0 || this.unmeasured.has(subject.row))) return 'property-zero'
    const mayBeOfMass = kind === 'centroid' && this.hasDensities && partsOf(subject).length > 0
    const isExcused = mayBeOfMass || (LOOSE.includes(kind) && !isShort)
    return deviation > LIMITS.wrong && !isExcused ? 'property-wrong' : 'property-doubtful'
  }
}
