import type { OnProgress } from '../../common/progress'
import { counted } from '../../common/wording'
import { loadLibrariesFor } from '../../geometry/libraries'
import { comparisonOf, pairedFiles } from '../../model/compare/compare'
import type { Sides } from '../../model/compare/matching'
import { PRODUCT_DEFINITION } from '../../model/entities/families'
import { isIfc, isPlant } from '../../model/file-kind'
import { countOf, instancesOf } from '../../model/instance'
import type { Instances } from '../../model/instances'
import { describeUnit } from '../../model/units/length-unit'
import { isUnitOf, UNIT } from '../../model/units/unit'
import type { ExchangeFile } from '../../part21/exchange-file'
import { readPiping } from '../../piping/read-piping'
import type { Comparison, EngineeringChanges } from '../../protocol/comparison'
import { LENGTH_UNITS, unitInWords, type LengthUnitName } from '../../protocol/length-unit'
import { unexplained } from './accounting'
import { AssemblyChanges } from './assemblies'
import { compareElements } from './elements'
import { ifcRevision } from './ifc-revision'
import { addPiping, comparePiping, type Plant } from './piping'
import { comparePmi } from './pmi'
import { compareData, pairProducts, tellApart } from './products'
import { Report } from './report'
import type { Both } from './revision'
import { ShapeChanges } from './shapes'
import { stepRevision } from './step-revision'

/** The share of the time that comparing the records takes. */
const RECORDS = 0.8
const STEPS_BETWEEN_REPORTS = 256
const WHICH = ['earlier', 'later'] as const

interface CompareOptions {
  /** The unit that the user has chosen for the coordinates of both files. */
  unit?: LengthUnitName
  onProgress?: OnProgress
}

/** What changed between two files: as records, and in engineering terms. */
export async function compareFiles(
  first: Instances,
  second: Instances,
  { unit, onProgress }: CompareOptions = {},
): Promise<Comparison & EngineeringChanges> {
  const sides = pairedFiles(first, second, (share) => onProgress?.(share * RECORDS))
  const comparison = comparisonOf(sides)
  const files = [first.file, second.file] as const
  const hasModel = files.some(
    (file) => isIfc(file) || countOf(file, PRODUCT_DEFINITION) + countOf(file, /shape_representation$/) > 0,
  )
  if (comparison.added.length + comparison.removed.length + comparison.changed.length === 0)
    return { ...comparison, hasModel, changes: [], unexplained: { count: 0, types: [] }, caveats: [] }
  for (const file of files) await loadLibrariesFor(file)
  let steps = 0
  const tick = (): void => {
    if (steps++ % STEPS_BETWEEN_REPORTS === 0) onProgress?.(RECORDS)
  }
  return { ...comparison, hasModel, ...engineeringChanges(sides, comparison, unit, tick) }
}

function engineeringChanges(
  sides: Sides,
  comparison: Comparison,
  unit: LengthUnitName | undefined,
  tick: () => void,
): Omit<EngineeringChanges, 'hasModel'> {
  const differing = [comparison.added, comparison.removed, comparison.changed]
  const report = new Report(
    sides,
    tick,
    differing.some((some) => some.some(({ type }) => /style|colour|material|bytype/i.test(type))),
  )
  const files = [sides[0].graph.instances.file, sides[1].graph.instances.file] as const
  const result = (products: Parameters<typeof unexplained>[2]): Omit<EngineeringChanges, 'hasModel'> => ({
    changes: report.changes,
    unexplained: unexplained(comparison, report, products),
    caveats: report.caveats,
  })
  const [was, is] = files.map((file) =>
    isIfc(file) ? 'an IFC model' : isPlant(file) ? 'a STEP plant' : 'a STEP file with no plant',
  )
  if (was !== is) {
    report.caveat(`The earlier file is ${was} and the later ${is}, so only their records are compared.`)
    return result([[], []])
  }
  const [before, after] = files.map((file, side): Plant => {
    const network = readPiping(file, { unit, onProgress: tick })
    const revision = isIfc(file)
      ? ifcRevision(sides[side].graph, network.unit, tick)
      : stepRevision(file, network.unit, tick)
    const lost = file.findings.filter(({ kind, severity }) => kind === 'syntax' && severity === 'error').length
    if (lost > 0)
      report.caveat(
        `The ${WHICH[side]} file has errors of syntax. What could not be read may be told as added, removed or changed.`,
      )
    const { note } = describeUnit(file, network.unit)
    if (note && revision.products.some(({ bodies }) => bodies.length > 0))
      report.caveat(`In the ${WHICH[side]} file, c${note.slice(1)}`)

    addPiping({ file, network, revision })
    tellApart(revision.products)
    return { file, network, revision }
  })
  const products = [before.revision.products, after.revision.products] as const
  const shapes = new ShapeChanges(report)
  const pairs = pairProducts(products, report, shapes)
  compareUnits(files, report)
  for (const both of pairs.all) {
    tick()
    compareData(report, both)
  }
  if (isIfc(files[0]) || isPlant(files[0]))
    comparePiping([before, after], pairs, report, compareElements(pairs, report, shapes))
  else new AssemblyChanges(products, pairs, report, shapes).compare()
  comparePmi(files, report)
  ;[before, after].forEach(({ revision }, side) =>
    revision.faults.forEach((fault) => report.caveat(`In the ${WHICH[side]} file, ${fault}.`)),
  )
  const renewed = pairs.all.filter(([a, b]) => a.globalId !== b.globalId).length
  if (renewed > 0)
    report.caveat(
      `${counted(renewed, 'object has', 'objects have')} another GlobalId, and ${renewed === 1 ? 'was' : 'were'} matched by name, tag and place.`,
    )
  return result(products)
}

function compareUnits(files: Both<ExchangeFile>, report: Report): void {
  const [before, after] = files.map((file) => describeUnit(file, undefined).declared)
  const spelt = (name: string | null): string =>
    name === null
      ? 'none'
      : unitInWords(Object.entries(LENGTH_UNITS).find(([, { spelling }]) => spelling.test(name))?.[0] ?? name)
  if (spelt(before) === spelt(after)) return
  const [was, is] = files.map((file) => instancesOf(file, UNIT).filter((unit) => isUnitOf(unit, 'length')))
  report.say('units', `length unit changed from ${spelt(before)} to ${spelt(after)}`, [undefined, undefined], {
    figures: { before, after },
    sources: [was, is],
  })
}
