import { subtract, type Vec3 } from '../../common/vector'
import { counted, formatCount } from '../../common/wording'
import { modelBoxOf } from '../../geometry/mesh/model-box'
import { describeUnit } from '../../model/units/length-unit'
import { figuresOf } from '../../piping/lists/line-figures'
import type { Network } from '../../piping/network'
import { componentRows, notCounted, pipeLength } from '../../piping/tables'
import { unitInWords, type CoordinateUnit } from '../../protocol/length-unit'
import type { Fact } from '../../protocol/overview'
import type { PartCounts } from '../../protocol/part-list'
import { figureText } from '../../protocol/part-wording'
import { countParts, type PartsScene } from '../parts/parts'

/** What a file holds, in millimetres. */
export interface Contents {
  unit: CoordinateUnit
  /** Of the box round the meshes, along x, y and z. Null without shapes. */
  size: Vec3 | null
  /** What could not be drawn is missing from the size. */
  isPartlyDrawn: boolean
  parts: PartCounts
  piping: PipingContents | null
}

interface PipingContents {
  lines: number
  systems: number
  components: number
  pipeLength: number
  /** How many pipes have no known length. */
  notCounted: number
  /** Dry, in kilograms, as the line list has it. */
  mass: number | null
  /** How many components it leaves out, and how many it counts with a wall that is hard to believe. */
  notInMass: number
  doubtful: number
  assumed: string[]
}

/** From here on, lengths read better in metres. */
const METRES_FROM = 10_000

export function contentsOf(drawn: PartsScene, network: Network): Contents {
  const { file, scene, failedFaces } = drawn
  const extent = modelBoxOf(scene)
  return {
    unit: describeUnit(file, network.unit),
    size: extent && subtract(extent[1], extent[0]),
    isPartlyDrawn: scene.notDrawn.length > 0 || failedFaces > 0,
    parts: countParts(drawn),
    piping: network.model.components.length > 0 ? pipingOf(network) : null,
  }
}

function pipingOf(network: Network): PipingContents {
  const { lines, systems, components } = network.model
  const rows = componentRows(network)
  const figures = figuresOf(network, components)
  return {
    lines: lines.length,
    systems: systems.length,
    components: rows.length,
    pipeLength: pipeLength(rows),
    notCounted: notCounted(rows).length,
    mass: figures.mass?.value ?? null,
    notInMass: [...figures.leftOut.mass.values()].flat().length,
    doubtful: figures.doubtful.length,
    assumed: figures.assumed,
  }
}

export function contentsFacts({ unit, size, isPartlyDrawn, parts, piping }: Contents): Fact[] {
  const lost = isPartlyDrawn ? 'Without what could not be drawn.' : undefined
  return [
    ...(piping ? pipingFacts(piping) : []),
    { name: 'parts', label: 'Parts', text: partsInWords(parts) },
    {
      name: 'size',
      label: 'Size',
      text: size ? lengthsInWords(size) : isPartlyDrawn ? 'Not known' : 'No shapes',
      caution: lost,
    },
    { name: 'units', label: 'Units', text: unitInWords(unit.used), caution: unit.note ?? undefined },
  ]
}

function partsInWords({ parts, pieces }: PartCounts): string {
  return counted(parts, 'part') + (pieces === parts ? '' : `, ${counted(pieces, 'piece')}`)
}

function pipingFacts(piping: PipingContents): Fact[] {
  const { lines, systems, components, pipeLength, notCounted } = piping
  const held = [lines > 0 && counted(lines, 'line'), systems > 0 && counted(systems, 'system')].filter(Boolean)
  const caution = notCounted > 0 ? `Without ${counted(notCounted, 'pipe')} of unknown length.` : undefined
  return [
    { name: 'lines', label: 'Piping', text: held.join(' in ') || 'No lines or systems' },
    { name: 'components', label: 'Components', text: formatCount(components) },
    { name: 'pipe', label: 'Pipe', text: lengthsInWords([pipeLength]), caution },
    pipingMassFact(piping),
  ]
}

function pipingMassFact({ mass, notInMass, doubtful, assumed }: PipingContents): Fact {
  const fact = { name: 'pipingMass', label: 'Piping mass' } as const
  if (mass === null) return { ...fact, text: 'Not known' }
  const cautions = [
    notInMass > 0 && `Without ${counted(notInMass, 'component')} of unknown mass.`,
    doubtful > 0 && `That of ${formatCount(doubtful)} is in doubt.`,
    assumed.length > 0 && 'The line list says what is assumed.',
  ]
  return { ...fact, text: `${figureText('mass', mass)}, dry`, caution: cautions.filter(Boolean).join(' ') || undefined }
}

/** To three digits, which is as near as a mesh keeps to its surface. */
function lengthsInWords(lengths: readonly number[]): string {
  const longest = Math.max(...lengths)
  const [unit, size] = longest >= METRES_FROM ? ['m', 1000] : ['mm', 1]
  // Meshes have single precision, so a flat shape is not quite flat.
  const figures = lengths.map((each) => (each < longest * 1e-6 ? 0 : each / size))
  return `${figures.map((each) => (each >= 100 ? formatCount(Math.round(each)) : Number(each.toPrecision(3)))).join(' × ')} ${unit}`
}
