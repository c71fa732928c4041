import type { Finding, Span } from '../../../common/finding'
import { nearestName } from '../../../common/wording'
import type { Clue } from '../../../express/clue'
import { visibleAttributes } from '../../../express/entities'
import { reachedTypes } from '../../../express/reach'
import type { Attribute, Binding } from '../../../express/schema'
import type { Source } from '../../../express/source'
import { spellingOf } from '../../../express/spelling'
import type { Type, UnderlyingType, Variable } from '../../../express/syntax'
import { seenThrough } from '../../../express/types'
import { replacement } from '../splices'
import type { SchemaFix } from './fix'

const MOST_NEAR = 3
const MOST_FITTING = 6

/** Other names for an unknown one: those near in spelling, or else those at hand whose type would fit. */
export function nameFixes(source: Source, finding: Finding, clue: Clue): SchemaFix[] {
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
    return chosen.slice(0, MOST_FITTING).map((name) => changeTo(spelt(name, find(name), source)))
  }

  switch (clue.kind) {
    case 'name':
      return choose(clue.scope.visibleNames(clue.kinds), (name) => clue.scope.find(name, clue.kinds))
    case 'attribute': {
      const attributes = new Map(clue.owners.flatMap((owner) => [...visibleAttributes(owner)]))
      return choose(attributes.keys(), (name) => attributes.get(name)?.[0])
    }
    case 'choice':
      return nearNames(wrong, clue.names).map((name) => changeTo(name))
    case 'type-string': {
      const start = finding.start + wrong.lastIndexOf(clue.name)
      if (start < finding.start) return []
      const near = nearNames(clue.name, [...reachedTypes(clue.schema).keys()])
      return near.map((name) => changeTo(name.toUpperCase(), { start, end: start + clue.name.length }))
    }
    default:
      return []
  }
}

function nearNames(name: string, candidates: readonly string[]): string[] {
  const near: string[] = []
  while (near.length < MOST_NEAR) {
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
  return !type || type.kind === 'generic' || suits(seenThrough(type), before, after)
}

/** Nothing can be worked out from itself. */
function isDefinedBy(binding: Attribute | Variable, source: Source, { start }: Span): boolean {
  if (binding.kind === 'attribute' && binding.owner.schema.source !== source) return false
  const value = binding.kind === 'variable' ? binding.initial : binding.syntax.derivation
  return value !== null && value.start <= start && start < value.end
}

/** Judged by the operators on each side. */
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
