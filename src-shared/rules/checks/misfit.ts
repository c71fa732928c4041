import { spellingOf } from '../../express/spelling'
import { didYouMean, listed, shortened } from '../../common/wording'
import type { Source } from '../../express/source'
import { describeType, enumerationItems, isSelect, rootType, selectLeaves } from '../../express/types'
import { plainText } from '../../part21/bytes'
import type { Parameter } from '../../part21/record'
import type { Expected } from '../model/decoders'
import type { Population } from '../model/population'
import { withArticle } from '../explain/phrases'

export interface Misfit {
  code: 'wrong-type' | 'unknown-item' | 'untyped-select' | 'missing-value' | 'not-derived'
  /** Follows the name of the attribute. */
  predicate: string
}

/** Says how a written value fails to fit its type. */
export function describeMisfit(
  parameter: Parameter,
  expected: Expected,
  population: Population,
  source: Source,
): Misfit {
  const written = shortened(
    plainText(population.file.bytes, parameter.start, Math.min(parameter.end, parameter.start + 60)),
    40,
  )
  const wanted = describeExpected(expected, source)
  if (parameter.kind === 'unset') return { code: 'missing-value', predicate: `is $, but must be ${wanted}.` }
  if (parameter.kind === 'derived')
    return { code: 'not-derived', predicate: `is *, but is not derived: it must be ${wanted}.` }
  if (parameter.kind === 'reference') {
    const target = population.instanceWithId(parameter.value)
    const found = target ? `${written}, ${withArticle(target.shape.name)}` : written
    return { code: 'wrong-type', predicate: `is ${found}, but must be ${wanted}.` }
  }
  if (expected.kind === 'type') {
    const items = enumerationItems(expected)
    if (parameter.kind === 'enumeration' && items.length > 0) {
      const hint = didYouMean(parameter.value, items) || ` Its items are ${listed(items, 'and', 8)}.`
      return {
        code: 'unknown-item',
        predicate: `is ${written}, which is not an item of ${spellingOf(expected)}.${hint}`,
      }
    }
    const types = selectLeaves(expected).flatMap(({ kind, name }) => (kind === 'type' ? name : []))
    if (isSelect(expected) && parameter.kind === 'typed') {
      const hint = didYouMean(parameter.name, types)
      return {
        code: 'wrong-type',
        predicate: `is ${written}, but ${spellingOf(expected)} does not allow ${parameter.name}.${hint}`,
      }
    }
    if (isSelect(expected) && types.length > 0) {
      const predicate = `is ${written} with no type name. A value of the SELECT ${spellingOf(expected)} is written with one: ${listed(types, 'or', 4)}.`
      return { code: 'untyped-select', predicate }
    }
  }
  return { code: 'wrong-type', predicate: `is ${written}, but must be ${wanted}.` }
}

export function describeExpected(expected: Expected, source: Source): string {
  if (expected.kind === 'named' && expected.target) return describeExpected(expected.target, source)
  if (expected.kind === 'entity') return withArticle(spellingOf(expected))
  if (expected.kind !== 'type') return withArticle(describeType(expected, source))
  const { underlying } = rootType(expected).syntax
  const detail =
    underlying.kind === 'select'
      ? listed(selectLeaves(expected).map(spellingOf), 'or', 4)
      : underlying.kind === 'enumeration'
        ? listed(enumerationItems(expected), 'or', 4)
        : describeType(underlying, rootType(expected).schema.source)
  return `${withArticle(spellingOf(expected))} (${detail})`
}
