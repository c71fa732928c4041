import { getOrAdd } from '../../common/get-or-add'
import { needsOf } from '../long-form/contents'
import type { Binding, Declared, Schema } from '../schema'
import type { Source } from '../source'
import type { Name, Type } from '../syntax'
import { constantString } from '../walk'
import type { Body, Lint, LintContext } from './lint'

/** Data can use any entity, and rules and constraints hold without being named, so those are never unused. */
const CAN_BE_UNUSED: Declared['kind'][] = ['function', 'procedure', 'constant', 'type']

/** One text may hold thousands of schemas. */
const wordCounts = new WeakMap<Source, Map<string, number>>()

export const unusedDeclaration: Lint = {
  code: 'unused-declaration',
  schema(bodies, context) {
    const { schema, warn } = context
    const report = (what: string, name: Name): void =>
      warn(name, `The ${what} ${schema.source.textOf(name)} is never used.`)
    const { bindings, words } = usesIn(bodies)
    const mayBeUsedUnread = unreadUses(schema)
    const isUnused = (declared: Declared, name: string): boolean =>
      CAN_BE_UNUSED.includes(declared.kind) &&
      !bindings.has(declared) &&
      !(declared.kind === 'type' && words.has(name)) &&
      !isExtension(declared) &&
      !mayBeUsedUnread(name)

    for (const { declared, isFaulty } of bodies) {
      if (isUnused(declared, declared.name) && !mayBeOffered(declared, context))
        report(declared.kind, declared.syntax.name)
      if (isFaulty || !('locals' in declared.syntax)) continue
      const { parameters, locals } = declared.syntax
      for (const local of locals) if (!bindings.has(local)) report('local variable', local)
      for (const parameter of parameters)
        if (!bindings.has(parameter) && !hasLabel(parameter.type)) report('parameter', parameter)
    }

    // What a schema USEs, it offers to others in turn.
    for (const { items } of schema.syntax.interfaces.filter(({ kind }) => kind === 'reference')) {
      for (const name of (items ?? []).map((item) => item.alias ?? item.name)) {
        const declared = schema.scope.get(name.name)
        if (declared && declared.schema !== schema && isUnused(declared, name.name))
          report(`referenced ${declared.kind}`, name)
      }
    }
  },
}

/** What names refer to, and the words in strings, by which TYPEOF can name a type. Recursion does not count. */
function usesIn(bodies: readonly Body[]): { bindings: Set<Binding>; words: Set<string> } {
  const bindings = new Set<Binding>()
  const strings = new Set<string>()
  for (const { declared, expressions } of bodies) {
    for (const needed of needsOf(declared.syntax)) if (needed !== declared) bindings.add(needed)
    for (const expression of expressions) {
      const target = expression.kind === 'name' ? expression.target : null
      if (target?.kind === 'variable') bindings.add(target)
      else if (target?.kind === 'item') for (const type of target.types) bindings.add(type)
      else strings.add(constantString(expression) ?? '')
    }
  }
  return { bindings, words: new Set([...strings].flatMap((text) => text.toLowerCase().split('.'))) }
}

/** Where some text could not be read or resolved, any second mention of a name may be a use. */
function unreadUses({ source }: Schema): (name: string) => boolean {
  if (!source.findings.some(({ severity }) => severity === 'error')) return () => false
  const counts = getOrAdd(wordCounts, source, () => countWords(source.text))
  return (name) => (counts.get(name) ?? 0) > 1
}

function countWords(text: string): Map<string, number> {
  const counts = new Map<string, number>()
  for (const word of text.toLowerCase().match(/\w+/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1)
  return counts
}

/** A type that is BASED_ON another extends it, so it is in use without being named. */
function isExtension({ syntax }: Declared): boolean {
  return syntax.kind === 'type' && 'basedOn' in syntax.underlying && syntax.underlying.basedOn !== null
}

/** Whether other schemas may use it. A schema with no entity describes no data, so it must be a library for others. */
function mayBeOffered(declared: Declared, { schema, isShortForm }: LintContext): boolean {
  return schema.scope.get(declared.name) === declared && (schema.entities.size === 0 || isShortForm())
}

/** A parameter can be there only to say what `GENERIC:label` stands for. */
function hasLabel(type: Type | null): boolean {
  if (type?.kind === 'aggregate') return type.label !== null || hasLabel(type.element)
  return type?.kind === 'generic' && type.label !== null
}
