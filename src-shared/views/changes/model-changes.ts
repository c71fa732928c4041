import { counted } from '../../common/wording'
import type { Sides } from '../../model/compare/matching'
import { isIfc, isPlant } from '../../model/file-kind'
import { describeUnit } from '../../model/units/length-unit'
import { readPiping } from '../../piping/read-piping'
import type { Comparison, EngineeringChange } from '../../protocol/comparison'
import type { LengthUnitName } from '../../protocol/length-unit'
import { leftoversOf, type Leftover } from './accounting'
import { AssemblyChanges } from './assemblies'
import { compareElements } from './elements'
import { ifcRevision } from './ifc-revision'
import { addPiping, comparePiping, type Plant } from './piping'
import { comparePmi } from './pmi'
import { compareData, pairProducts, tellApart } from './products'
import { Report } from './report'
import { WHICH, type Both, type Product } from './revision'
import { ShapeChanges } from './shapes'
import { stepRevision } from './step-revision'
import { compareUnits, rescalingOf } from './units'

export interface ModelChanges {
  changes: EngineeringChange[]
  caveats: string[]
  leftovers: Leftover[]
}

export const NO_CHANGES: ModelChanges = { changes: [], caveats: [], leftovers: [] }

/** What changed between the models of two files whose records differ. */
export function modelChanges(
  sides: Sides,
  comparison: Comparison,
  unit: LengthUnitName | undefined,
  tick: () => void,
): ModelChanges {
  const hasNewStyles = [comparison.added, comparison.removed, comparison.changed].some((some) =>
    some.some(({ type }) => /style|colour|material|bytype/i.test(type)),
  )
  const report = new Report(sides, tick, hasNewStyles, unit ? undefined : rescalingOf(sides))
  const files = [sides[0].graph.instances.file, sides[1].graph.instances.file] as const
  const result = (products: Both<Product[]>): ModelChanges => ({
    changes: report.changes,
    caveats: [...report.caveats],
    leftovers: leftoversOf(comparison, report, products),
  })
  const [was, is] = files.map((file) =>
    isIfc(file) ? 'an IFC model' : isPlant(file) ? 'a STEP plant' : 'a STEP file with no plant',
  )
  if (was !== is) {
    report.caveat(`The earlier file is ${was} and the later ${is}, so only their records are compared.`)
    return result([[], []])
  }
  const plants = [plantOf(report, 0, unit), plantOf(report, 1, unit)] as const
  const products = [plants[0].revision.products, plants[1].revision.products] as const
  const shapes = new ShapeChanges(report)
  const pairs = pairProducts(products, report, shapes)
  for (const both of pairs.all) {
    tick()
    compareData(report, both)
  }
  if (isIfc(files[0]) || isPlant(files[0])) comparePiping(plants, pairs, report, compareElements(pairs, report, shapes))
  else new AssemblyChanges(products, pairs, report, shapes).compare()
  comparePmi(files, report)
  compareUnits(files, products, report)

  const notes = plants.map(({ file, network, revision }) => {
    const note = report.rescaling ? null : describeUnit(file, network.unit).note
    const isMeant = note && revision.products.some(({ bodies }) => bodies.length > 0)
    return new Set([...(isMeant ? [`c${note.slice(1)}`] : []), ...revision.faults.map((fault) => `${fault}.`)])
  })
  for (const [side, own] of notes.entries())
    for (const note of own)
      report.caveat(`In ${notes[1 - side].has(note) ? 'both files' : `the ${WHICH[side]} file`}, ${note}`)
  const renewed = pairs.all.filter(([a, b]) => a.globalId !== b.globalId).length
  if (renewed > 0)
    report.caveat(
      `${counted(renewed, 'object has', 'objects have')} another GlobalId, and ${renewed === 1 ? 'was' : 'were'} matched by name, tag and place.`,
    )
  return result(products)
}

function plantOf(report: Report, side: 0 | 1, unit: LengthUnitName | undefined): Plant {
  const { graph } = report.sides[side]
  const { file } = graph.instances
  const { tick, rescaling } = report
  // At one scale, so that a wrong unit is not told again of every part.
  const network = readPiping(file, { unit: unit ?? rescaling?.unit, onProgress: tick })
  const revision = isIfc(file) ? ifcRevision(graph, network.unit, tick) : stepRevision(file, network.unit, tick)
  if (file.findings.some(({ kind, severity }) => kind === 'syntax' && severity === 'error'))
    report.caveat(
      `The ${WHICH[side]} file has errors of syntax. What could not be read may be told as added, removed or changed.`,
    )
  const plant = { file, network, revision }
  addPiping(plant)
  tellApart(revision.products)
  return plant
}
