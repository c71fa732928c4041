import type { Finding, Span } from '../../../common/finding'
import { nearestName } from '../../../common/wording'
import { visibleAttributes } from '../../../express/entities'
import { reachedTypes } from '../../../express/reach'
import type { Attribute, Binding } from '../../../express/schema'
import type { FixData, Source } from '../../../express/source'
import { spellingOf } from '../../../express/spelling'
import type { Type, UnderlyingType, Variable } from '../../../express/syntax'
import { actualType } from '../../../express/types'
import { replacement } from '../splices'
import type { SchemaFix } from './fix'

const MAX_NEAR_NAMES = 3
const MAX_FITTING_NAMES = 6

/** Other names for an unknown one: those near in spelling, or else those at hand whose type would fit. */
export function nameFixes(source: Source, finding: Finding, fixData: FixData): SchemaFix[] {
  const written = source.textOf(finding)
  const wrong = written.toLowerCase()
  const changeTo = (name: string, span: Span = finding): SchemaFix => ({
    key: `Change ${source.textOf(span).toLowerCase()} to ${name}`,
    title: `Change ${source.textOf(span)} to ${name}`,
    splices: () => [replacement(span, name)],
  })
  const choose = (names: Iterable<string>, find: (name: string) => Binding | undefined): SchemaFix[] => {
    const all = [...new Set(names)]
    const near = nearNames(wrong, all)
    const chosen = near.length > 0 ? near : all.filter((name) => fits(find(name), source, finding))
    return chosen.slice(0, MAX_FITTING_NAMES).map((name) => changeTo(spelt(name, find(name), source)))
  }

  switch (fixData.kind) {
    case 'name':
      return choose(fixData.scope.visibleNames(fixData.kinds), (name) => fixData.scope.find(name, fixData.kinds))
    case 'attribute': {
      const attributes = new Map(fixData.owners.flatMap((owner) => [...visibleAttributes(owner)]))
      return choose(attributes.keys(), (name) => attributes.get(name)?.[0])
    }
    case 'choice':
      return nearNames(wrong, fixData.names).map((name) => changeTo(name))
    case 'type-string': {
      const start = finding.start + wrong.lastIndexOf(fixData.name)
      if (start < finding.start) return []
      const near = nearNames(fixData.name, [...reachedTypes(fixData.schema).keys()])
      return near.map((name) => changeTo(name.toUpperCase(), { start, end: start + fixData.name.length }))
    }
    default:
      return []
  }
}

function nearNames(name: string, candidates: readonly string[]): string[] {
  const near: string[] = []
  while (near.length < MAX_NEAR_NAMES) {
    const next = nearestName(
      name,
      candidates.filter((candidate) => !near.includes(candidate)),
    )
    if (next === undefined) break
    near.push(next)
  }
  return near
}

/** A name without a binding is that of a simple type. */
function spelt(name: string, binding: Binding | undefined, source: Source): string {
  if (!binding || binding.kind.startsWith('built-in')) return name.toUpperCase()
  if (binding.kind === 'variable') return source.textOf(binding)
  return 'syntax' in binding && binding.name === name ? spellingOf(binding) : name
}

function fits(binding: Binding | undefined, source: Source, place: Span): boolean {
  if (binding?.kind !== 'attribute' && binding?.kind !== 'variable') return false
  const type: Type | null = binding.kind === 'variable' ? binding.type : binding.syntax.type
  if (isDefinedBy(binding, source, place)) return false
  const before = source.text.slice(Math.max(0, place.start - 40), place.start).trimEnd()
  const after = source.text.slice(place.end, place.end + 40).trimStart()
  return !type || type.kind === 'generic' || suits(actualType(type), before, after)
}

/** Whether the place is in the binding's own derivation or initial value, which cannot use it. */
function isDefinedBy(binding: Attribute | Variable, source: Source, { start }: Span): boolean {
  if (binding.kind === 'attribute' && binding.owner.schema.source !== source) return false
  const value = binding.kind === 'variable' ? binding.initial : binding.syntax.derivation
  return value !== null && value.start <= start && start < value.end
}

/** Guesses whether a type fits from the operators on each side. */
function suits(type: UnderlyingType, before: string, after: string): boolean {
  const isSimple = (...names: string[]): boolean => type.kind === 'simple' && names.includes(type.name)
  if (type.kind === 'select') return true
  if (/^[.\\]/.test(after)) return type.kind === 'named'
  if (after.startsWith('[')) return type.kind === 'aggregate' || isSimple('string', 'binary')
  if (/(<\*|\bIN|\b(SIZEOF|HIINDEX)\s*\()$/i.test(before)) return type.kind === 'aggregate'
  if (/(\*\*|\/|\bDIV|\bMOD)$/i.test(before) || /^(\*\*|\/|DIV\b|MOD\b|[-+*<>=]+\s*\d)/i.test(after)) {
    return isSimple('integer', 'real', 'number')
  }
  if (/[-*]$/.test(before) || /^[-*]/.test(after))
    return type.kind === 'aggregate' || isSimple('integer', 'real', 'number')
  return /^(=|<>|LIKE)\s*'/i.test(after) ? isSimple('string') : true
}
