import { getOrAdd } from '../../common/get-or-add'
import { addScaled, length, normalise, ORIGIN, subtract, X_AXIS } from '../../common/vector'
import { Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { NewPipe, OpenEnd, PipeForm, SizeChoice } from '../../protocol/add-pipe'
import type { LengthUnitName } from '../../protocol/length-unit'
import type { Connector, PipingComponent, Point, Stated } from '../../protocol/piping-model'
import { representationsOf, startAt } from '../ap227/facts'
import { endName } from '../checks/check'
import { holderNames } from '../holder-names'
import { kindOf } from '../model'
import { nominalDiameter, sizeName, STANDARD_SIZES, standardPipe } from '../sizes'
import { PlantFile } from './plant-file'

type Section = Pick<NewPipe, 'size' | 'schedule' | 'outsideDiameter' | 'wall'>

const END_TYPES = ['buttweld', 'socket', 'threaded', 'flanged', 'plain']
const USUAL = { dn: 50, schedules: ['40', 'STD'], length: 1000, tag: 'PI-101' }

const SIZES: SizeChoice[] = STANDARD_SIZES.map((size) => ({
  size: `DN${size.dn}`,
  label: sizeName(size),
  outsideDiameter: size.outsideDiameter,
  schedules: [...size.walls].map(([name, wall]) => ({ name, wall })),
}))

/** Suggests a pipe that continues the selected component, or else one like the file's last. */
export function pipeForm(file: ExchangeFile, selected: number | null, unit?: LengthUnitName): PipeForm {
  const plantFile = new PlantFile(file, unit)
  const { network } = plantFile
  const { components, connectors, lines } = network.model
  const chosen =
    selected === null ? undefined : network.components.get(network.connectors.get(selected)?.owner ?? selected)
  const openEnds = network.openEnds().flatMap((connector) => openEnd(plantFile, connector, chosen))
  // The last, so that pipes added one after another run on from each other.
  const start = openEnds.find(({ id }) => id === selected) ?? openEnds.findLast(({ isOfSelection }) => isOfSelection)
  const mate = start && network.connectors.get(start.id)
  const pipes = components.filter((component) => kindOf(component) === 'pipe')
  const line = (chosen ?? pipes.at(-1))?.line?.value ?? (chosen ? null : lines.at(0)?.id) ?? null
  const alike =
    chosen && kindOf(chosen) === 'pipe' ? chosen : pipes.findLast((pipe) => (pipe.line?.value ?? null) === line)
  const from = start?.point ?? ORIGIN
  return {
    suggested: {
      tag: freeTag(alike?.tag.value ?? pipes.at(-1)?.tag.value ?? USUAL.tag, plantFile.tags()),
      line,
      ...sectionFor(chosen ?? alike, mate, pipes),
      ends: [
        { point: [...from], mate: start?.id ?? null },
        { point: [...addScaled(from, start?.outward ?? X_AXIS, USUAL.length)], mate: null },
      ],
      endType: mate?.endType?.value ?? END_TYPES[0],
      material: alike?.material?.value ?? '',
    },
    lines: lines.map(({ id, name }) => ({ id, name: holderNames(network.model).full.get(id) ?? name })),
    sizes: [...ownSizes(pipes), ...SIZES],
    endTypes: [...new Set([...END_TYPES, ...connectors.flatMap(({ endType }) => endType?.value ?? [])])],
    materials: [...new Set(components.flatMap(({ material }) => material?.value ?? []))].sort(),
    openEnds,
  }
}

/** Counts up the last number in a tag, keeping its width. */
function freeTag(like: string, taken: ReadonlyMap<string, number>): string {
  let tag = /\d/.test(like) ? like : `${like}-1`
  while (taken.has(tag))
    tag = tag.replace(/\d+(?=\D*$)/, (digits) => String(BigInt(digits) + 1n).padStart(digits.length, '0'))
  return tag
}

const statedText = (text?: Stated<string> | null): string => (text && !text.inferred ? text.value : '')
const isInTable = (size: string): boolean => SIZES.some((choice) => choice.size === size)

/** Null unless it has both a diameter and a wall. */
function sectionOf({ size, schedule, outsideDiameter, wall }: PipingComponent): Section | null {
  if (!outsideDiameter || !wall) return null
  return {
    size: statedText(size),
    schedule: statedText(schedule),
    outsideDiameter: outsideDiameter.value,
    wall: wall.value,
  }
}

/** The sizes that the file's pipes have and the table lacks, such as `25A`. */
function ownSizes(pipes: PipingComponent[]): SizeChoice[] {
  const choices = new Map<string, SizeChoice>()
  for (const { size, schedule, outsideDiameter, wall } of pipes.flatMap((pipe) => sectionOf(pipe) ?? [])) {
    if (size === '' || isInTable(size)) continue
    const { schedules } = getOrAdd(choices, size, () => ({
      size,
      label: `${size}, as in this file`,
      outsideDiameter,
      schedules: [],
    }))
    if (!schedules.some(({ name }) => name === schedule)) schedules.push({ name: schedule, wall })
  }
  return [...choices.values()].sort((a, b) => a.outsideDiameter - b.outsideDiameter)
}

/** That of the file's own pipes of this size, unless the table has the very same. */
function sectionFor(like: PipingComponent | undefined, mate: Connector | undefined, pipes: PipingComponent[]): Section {
  const size = statedText(mate?.size ?? like?.size)
  const pipe = like && kindOf(like) === 'pipe' ? like : pipes.findLast((other) => size && other.size?.value === size)
  const own = pipe && sectionOf(pipe)
  const isStandard = own && standardPipe(own.outsideDiameter, own.wall) && (own.size === '' || isInTable(own.size))
  return own && !isStandard ? own : standardSection(like, mate)
}

function standardSection(like: PipingComponent | undefined, mate: Connector | undefined): Section {
  const [outsideDiameter, wall] = [(mate?.outsideDiameter ?? like?.outsideDiameter)?.value, like?.wall?.value]
  const standard = outsideDiameter && wall ? standardPipe(outsideDiameter, wall) : null
  const dn = nominalDiameter((mate?.size ?? like?.size)?.value ?? '') ?? standard?.size.dn
  const [choice] = [dn, USUAL.dn].flatMap((wanted) => SIZES.find(({ size }) => size === `DN${wanted}`) ?? [])
  const [schedule] = [like?.schedule?.value, ...(standard?.schedules ?? []), ...USUAL.schedules].flatMap(
    (wanted) => choice.schedules.find(({ name }) => name === wanted) ?? [],
  )
  return { size: choice.size, schedule: schedule.name, outsideDiameter: choice.outsideDiameter, wall: schedule.wall }
}

function openEnd(plantFile: PlantFile, connector: Connector, selected: PipingComponent | undefined): OpenEnd | [] {
  const { id, owner } = connector
  const point = plantFile.placeOf(id)
  if (!point) return []
  const others =
    plantFile.network.components.get(owner)?.connectors.flatMap((other) => [plantFile.placeOf(other) ?? point]) ?? []
  const away = others.reduce((sum, other) => addScaled(sum, subtract(point, other), 1), ORIGIN)
  const outward = [...statedDirections(plantFile.file, id), away].find((way) => length(way) > 0) ?? X_AXIS
  const name = endName(plantFile.network, connector)
  return { id, name, point, outward: normalise(outward), isOfSelection: owner === selected?.id }
}

function statedDirections(file: ExchangeFile, connector: number): Point[] {
  return representationsOf(startAt(new Instance(file, file.rowOf(connector))))
    .flatMap(({ instance }) => instance.targets('direction'))
    .map((direction) => direction.findVector('direction_ratios') ?? ORIGIN)
}
