import type { FindingFacts } from '../../common/finding'
import { listed } from '../../common/wording'
import type { ExchangeFile } from '../../part21/exchange-file'
import { showValue } from '../../rules/format-value'
import { NODE } from '../../rules/population/instance'
import type { Population } from '../../rules/population/population'
import { brokenAgreement } from './finding'

const WELL_FORMED = /^[0-3][\w$]{21}$/

/** pjs003. It is code, since a model has very many GlobalIds and EXPRESS could only test them letter by letter. */
export function malformedGlobalId(population: Population, row: number): FindingFacts | null {
  const { file, dependencies } = population
  dependencies.read(population.nodeOf(row) + NODE.values)
  const id = globalIdAt(file, row)
  if (id === null || WELL_FORMED.test(id)) return null
  const message = `The GlobalId ${showValue(id)} ${listed(faultsOf(id), 'and')}.`
  return brokenAgreement('pjs003', message, { instance: file.idOf(row), attribute: 'globalid' })
}

/** Null where the first value is no string, which the schema reports. The rest of the record is not read. */
function globalIdAt(file: ExchangeFile, row: number): string | null {
  const lexer = file.lexerFor(row)
  while (lexer.next() !== '(') if (lexer.token === 'end') return null
  return lexer.next() === 'string' ? lexer.text : null
}

function faultsOf(id: string): string[] {
  const { length } = Array.from(id)
  const strays = [...new Set(id.match(/[^\w$]/gu))].map((character) => showValue(character))
  return [
    length !== 22 && `has a length of ${length} instead of 22`,
    /^[^0-3]/.test(id) && 'does not start with 0, 1, 2 or 3',
    strays.length > 0 && `holds ${listed(strays, 'and')}, where only digits, A to Z, a to z, _ and $ are allowed`,
  ].filter((fault) => fault !== false)
}
