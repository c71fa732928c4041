import type { Instances } from '../browse/instances'
import { labelOf } from '../browse/labels'
import type { OnProgress } from '../common/progress'
import { shortened } from '../common/wording'
import { decodeText } from '../part21/encodings/encoding'
import type { ExchangeFile } from '../part21/exchange-file'
import { NO_ROW } from '../part21/links'
import type { Parameter } from '../part21/record'
import type { ChangedValue, ComparedInstance, Comparison } from '../protocol/comparison'
import { canonical } from './canonical'
import { Graph } from './graph'
import { mixed, summed } from './hash'
import type { Side } from './keys'
import { Matching } from './matching'

const LONGEST_VALUE = 2000
/** The share of the time that reading one file takes. */
const READING = 0.35

interface Value {
  same: string
  written: string
}

/** What was added, removed and changed between two files, whatever their ids and the order of their records. */
export function compare(first: Instances, second: Instances, onProgress?: OnProgress): Comparison {
  const graphs = [first, second].map((each, at) => new Graph(each, (share) => onProgress?.((at + share) * READING)))
  const [before, after] = new Matching(graphs[0], graphs[1], () => onProgress?.(2 * READING)).sides
  const unmatched = (side: Side): ComparedInstance[] =>
    side.graph.rows.filter((row) => side.partners[row] === NO_ROW).map((row) => described(side, row))
  const pairs = after.graph.rows.filter((row) => after.partners[row] !== NO_ROW)
  const changed = pairs
    .filter((row) => contentOf(after, row) !== contentOf(before, after.partners[row]))
    .map((row) => ({
      ...described(after, row),
      before: described(before, after.partners[row]),
      attributes: differences(valuesOf(before, after.partners[row]), valuesOf(after, row)),
    }))
  const header = differences(headerOf(first.file), headerOf(second.file))
  return {
    added: unmatched(after),
    removed: unmatched(before),
    changed,
    unchanged: pairs.length - changed.length,
    header,
  }
}

function described({ graph: { instances } }: Side, row: number): ComparedInstance {
  const { file } = instances
  return { ...labelOf(instances, row), line: file.lines.positionOf(file.spanOf(row).start).line }
}

/** What a reference leads to, in terms that both files share. What is in one file alone equals nothing in the other. */
function targetOf({ partners, pairOf, isFirst }: Side, row: number): number {
  return partners[row] === NO_ROW ? mixed(Number(isFirst), row) : pairOf(row)
}

function contentOf(side: Side, row: number): number {
  const { starts, rows, places } = side.graph.down
  let sum = 0
  for (let at = starts[row]; at < starts[row + 1]; at++) sum = summed(sum, mixed(places[at], targetOf(side, rows[at])))
  return mixed(side.graph.own[row], sum)
}

function valuesOf(side: Side, row: number): Map<string, Value> {
  const { instances } = side.graph
  const { file } = instances
  const reference = (id: number): string =>
    file.rowOf(id) === NO_ROW ? `<${file.externalAddress(id) ?? 'missing'}>` : `#${targetOf(side, file.rowOf(id))}`
  return new Map(
    instances
      .namedParameters(row)
      .map(({ name, parameter, slot }) => [
        name,
        { same: canonical(parameter, slot?.original.syntax.type, reference), written: writtenAs(file, parameter) },
      ]),
  )
}

function writtenAs({ bytes, encoding }: ExchangeFile, { start, end }: Parameter): string {
  const text = decodeText(bytes.subarray(start, Math.min(end, start + 4 * LONGEST_VALUE)), encoding)
  return shortened(text.replace(/\s*[\r\n]\s*/g, ''), LONGEST_VALUE)
}

function headerOf({ header }: ExchangeFile): Map<string, Value> {
  const fields = Object.entries(header).map(([name, value]): [string, string] => [name, [value].flat().join(', ')])
  return new Map(fields.map(([name, text]) => [name, { same: text, written: text }]))
}

function differences(before: Map<string, Value>, after: Map<string, Value>): ChangedValue[] {
  return [...new Set([...before.keys(), ...after.keys()])]
    .filter((name) => before.get(name)?.same !== after.get(name)?.same)
    .map((name) => ({ name, before: before.get(name)?.written ?? null, after: after.get(name)?.written ?? null }))
}
