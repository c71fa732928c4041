import type { Instance } from '../../model/instance'
import type { Parameter } from '../../part21/record'

/** What writing a number with ten digits loses. */
const ROUNDING = 1e-9

/** Whether two items and all below them are written alike, but for ids and the last digits of numbers. */
export function differsByRounding(first: Instance, second: Instance): boolean {
  const partners = new Map([[first.row, second.row]])
  const areAlike = (some: Parameter[], others: Parameter[]): boolean =>
    some.length === others.length && some.every((value, at) => isAlike(value, others[at]))
  const isAlike = (a: Parameter, b: Parameter): boolean => {
    if (a.kind === 'real' && b.kind === 'real') return Math.abs(a.value - b.value) <= ROUNDING * (1 + Math.abs(a.value))
    if (a.kind === 'list' && b.kind === 'list') return areAlike(a.value, b.value)
    if (a.kind === 'typed' && b.kind === 'typed') return a.name === b.name && isAlike(a.value, b.value)
    if (a.kind !== 'reference' || b.kind !== 'reference') return a.kind === b.kind && a.value === b.value
    const [from, to] = [first.file.rowOf(a.value), second.file.rowOf(b.value)]
    if (from < 0 || to < 0) return false
    if (!partners.has(from)) partners.set(from, to)
    return partners.get(from) === to
  }
  for (const [from, to] of partners) {
    const [a, b] = [first.at(from), second.at(to)]
    if (a.names.join() !== b.names.join() || !areAlike(a.values, b.values)) return false
  }
  return true
}
