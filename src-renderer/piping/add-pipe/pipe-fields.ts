import type { NewPipe, OpenEnd, PipeEnd, PipeForm } from '@shared/protocol/add-pipe'
import { DEFAULT_PIPING_TOLERANCES, type Point } from '@shared/protocol/piping-model'

/** What the form holds, as it is typed. An empty `schedule` stands for a diameter and wall of one's own. */
interface PipeFields extends Pick<NewPipe, 'tag' | 'size' | 'schedule' | 'endType' | 'material'> {
  line: number | 'new' | 'none'
  lineName: string
  outsideDiameter: string
  wall: string
  start: string[]
  end: string[]
}

export const AXES = ['x', 'y', 'z']

export const shown = (millimetres: number): string => String(Number(millimetres.toFixed(3)))

const numberIn = (text: string): number =>
  /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN

export const isNumber = (text: string): boolean => Number.isFinite(numberIn(text))

export const distance = (a: Point, b: Point): number => Math.hypot(...a.map((value, axis) => value - b[axis]))

export function fieldsOf({ line, outsideDiameter, wall, ends, ...texts }: NewPipe): PipeFields {
  return {
    ...texts,
    line: typeof line === 'number' ? line : 'none',
    lineName: '',
    outsideDiameter: shown(outsideDiameter),
    wall: shown(wall),
    start: ends[0].point.map(shown),
    end: ends[1].point.map(shown),
  }
}

/** The open end at a typed point. Of several, one of the selected component comes first. */
export function mateAt(typed: string[], { openEnds }: PipeForm): OpenEnd | undefined {
  const [x, y, z] = typed.map(numberIn)
  const near = openEnds.filter(({ point }) => distance(point, [x, y, z]) <= DEFAULT_PIPING_TOLERANCES.gap)
  return near.find(({ isOfSelection }) => isOfSelection) ?? near.at(0)
}

/** The pipe, or why the fields give none. */
export function pipeOf(fields: PipeFields, form: PipeForm): NewPipe | string {
  const { line, lineName, outsideDiameter, wall, start, end, ...texts } = fields
  const numbers = [
    ['The outside diameter', outsideDiameter],
    ['The wall', wall],
    ...AXES.map((axis, at) => [`The ${axis} of the start`, start[at]]),
    ...AXES.map((axis, at) => [`The ${axis} of the end`, end[at]]),
  ]
  const wrong = numbers.find(([, text]) => !isNumber(text))
  if (wrong) return `${wrong[0]} must be a number, such as 12.5.`
  const endAt = (typed: string[]): PipeEnd => {
    const [x, y, z] = typed.map(numberIn)
    return { point: [x, y, z], mate: mateAt(typed, form)?.id ?? null }
  }
  return {
    ...texts,
    line: line === 'new' ? lineName : line === 'none' ? null : line,
    outsideDiameter: numberIn(outsideDiameter),
    wall: numberIn(wall),
    ends: [endAt(start), endAt(end)],
  }
}

/** Keeps the schedule where the size has it, and takes the diameter and wall from the table. */
export function applySize(fields: PipeFields, { sizes }: PipeForm): void {
  const size = sizes.find((each) => each.size === fields.size)
  const schedule = [fields.schedule, 'STD', size?.schedules[0].name]
    .flatMap((name) => size?.schedules.find((each) => each.name === name) ?? [])
    .at(0)
  fields.schedule = schedule?.name ?? ''
  if (!size || !schedule) return
  fields.outsideDiameter = shown(size.outsideDiameter)
  fields.wall = shown(schedule.wall)
}
