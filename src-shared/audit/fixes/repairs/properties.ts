import { getOrAdd } from '../../../common/get-or-add'
import { groupedBy } from '../../../common/grouped'
import { scale } from '../../../common/vector'
import type { BuiltScene } from '../../../geometry/build-scene'
import { ProductMeasures } from '../../../geometry/inspect/product-measures'
import { ASSEMBLY_USAGE, REPRESENTATION } from '../../../model/entities/families'
import type { Instance } from '../../../model/instance'
import { productNameOf, usageBy, usagesIn } from '../../../model/structure/definitions'
import { figureOf, statedProperties, type StatedProperty } from '../../../model/validation-properties'
import { writeInteger, writeReal } from '../../../model/write/literals'
import type { Draft } from '../../../part21/edit/draft'
import type { ExchangeFile } from '../../../part21/exchange-file'
import { unitOverrideFor } from '../../../piping/unit-meant'
import type { CheckFinding } from '../../check'
import { assemblies } from '../../checks/assemblies'
import { unitsLacking } from '../../checks/stated-units'
import { comparisonOf, READINGS } from '../../property-comparison'
import { movePoint } from './edits'
import { built, decline, type Repair } from './repair'

/** The integration is good for about as many. */
const DIGITS = 7
/** These leave every component where it is. */
const HARMLESS = ['placement-reversed']

interface Survey {
  measures: ProductMeasures
  byItem: Map<number, StatedProperty[]>
  /** The faults that make figures wrong, by their instance. */
  ofAssemblies: Map<number | undefined, CheckFinding[]>
  ofUnits: CheckFinding[]
}

const surveys = new WeakMap<BuiltScene, Survey>()

function surveyOf(file: ExchangeFile, shapes: BuiltScene): Survey {
  return getOrAdd(surveys, shapes, () => {
    const override = unitOverrideFor(file)
    const misplaced = [...assemblies.run({ file }, shapes)].filter(({ code }) => !HARMLESS.includes(code))
    return {
      measures: new ProductMeasures(shapes, override),
      byItem: groupedBy(statedProperties(file, override), ({ item }) => item.row),
      ofAssemblies: groupedBy(misplaced, ({ instance }) => instance),
      ofUnits: unitsLacking(file),
    }
  })
}

/** Writes the figure that the shapes have, in the unit that the old one is in. */
export const restateProperty: Repair = (item, { related = [] }, shapes) => {
  const survey = surveyOf(item.file, built(shapes))
  const property = survey.byItem.get(item.row)?.find(({ subject }) => subject.id === related[0])
  const comparison = property && comparisonOf(property, survey.measures, built(shapes))
  if (!property?.kind || !comparison) decline('the figure cannot be computed')
  const { kind, subject, unit, points } = property
  const { figure, stated, computed } = comparison
  const fault = survey.ofUnits.at(0) ?? faultBelow(subject, survey)
  if (fault) decline(`the figure may be right, and differ because of ${fault.code} at #${fault.instance}`)
  if (figure === 0) decline('the file has nothing of the kind, so it is the shape that is lost')
  const shared = points.find((point) => point.users(/./).some((user) => !user.is(REPRESENTATION)))
  if (shared) decline(`the point #${shared.id} is also a part of a shape`)

  const apply = (draft: Draft): void => {
    if (typeof figure === 'number') return writeFigure(draft, item, figure / unit)
    const size = Math.max(...figure.flat().map(Math.abs), 1) / unit
    const decimals = Math.max(0, DIGITS - Math.ceil(Math.log10(size)))
    points.forEach((point, at) => {
      const [x, y, z] = scale(figure[at], 1 / unit).map((value) => Number(value.toFixed(decimals)))
      movePoint(draft, point, [x, y, z])
    })
  }
  const title = `Restate the ${READINGS[kind].title} of ${productNameOf(subject)} as ${computed}, in place of ${stated}`
  return [{ key: 'restate-property', title, apply }]
}

function writeFigure(draft: Draft, item: Instance, figure: number): void {
  const written = figureOf(item) ?? decline('it has no number')
  const isWhole = written.kind === 'integer' && Number.isInteger(figure)
  draft.replace(written, isWhole ? writeInteger(figure) : writeReal(Number(figure.toPrecision(DIGITS))))
}

function faultBelow(subject: Instance, { ofAssemblies }: Survey): CheckFinding | undefined {
  const top = (subject.is(ASSEMBLY_USAGE) && usageBy(subject)?.part) || subject
  const reached = new Map(ofAssemblies.size > 0 ? [[top.row, top]] : [])
  for (const whole of reached.values()) {
    for (const { relationship, part } of usagesIn(whole)) {
      const fault = ofAssemblies.get(relationship.id)?.at(0)
      if (fault) return fault
      reached.set(part.row, part)
    }
  }
  return undefined
}
