import { dependenciesFirst } from '../../common/chains'
import { didYouMean } from '../../common/wording'
import type { Declared, Schema } from '../schema'
import type { InterfaceSpecification } from '../syntax'
import { checkInterfaceChains } from './link-types'

/** What each schema offers to others: what it declares, and what it USEs (11.1). */
type Exports = Map<Schema, Map<string, Declared>>

/** Brings the names of USE FROM and REFERENCE FROM into each schema's scope. Schemas may interface each other. */
export function resolveInterfaces(schemas: readonly Schema[], byName: ReadonlyMap<string, Schema>): void {
  for (const schema of schemas) {
    schema.interfaced = [...new Set(schema.syntax.interfaces.flatMap(({ schema: { name } }) => byName.get(name) ?? []))]
  }
  if (schemas.every(({ syntax }) => syntax.interfaces.length === 0)) return
  if (!checkInterfaceChains(schemas)) {
    for (const schema of schemas) schema.interfaced = []
    return
  }

  const exports: Exports = new Map(schemas.map((schema) => [schema, new Map(schema.scope)]))
  const order = dependenciesFirst(schemas, ({ interfaced }) => interfaced)
  for (let changed = true; changed;) {
    changed = false
    for (const schema of order) {
      for (const specification of schema.syntax.interfaces) {
        const offered = offeredBy(exports, byName.get(specification.schema.name))
        for (const [name, declared] of importsOf(specification, offered)) {
          const exported = exports.get(schema)
          if (!schema.scope.has(name)) schema.scope.set(name, declared)
          if (specification.kind === 'reference' || exported?.has(name) !== false) continue
          exported.set(name, declared)
          changed = true
        }
      }
    }
  }
  for (const schema of schemas) {
    for (const specification of schema.syntax.interfaces) checkInterface(schema, specification, byName, exports)
  }
}

function offeredBy(exports: Exports, schema: Schema | undefined): ReadonlyMap<string, Declared> {
  return schema ? (exports.get(schema) ?? schema.scope) : new Map()
}

function canInterface({ kind }: InterfaceSpecification, declared: Declared): boolean {
  if (declared.kind === 'entity' || declared.kind === 'type') return true
  return kind === 'reference' && declared.kind !== 'rule' && declared.kind !== 'subtype_constraint'
}

function importsOf(
  specification: InterfaceSpecification,
  offered: ReadonlyMap<string, Declared>,
): [string, Declared][] {
  if (!specification.items) return [...offered].filter(([, declared]) => canInterface(specification, declared))
  return specification.items.flatMap(({ name, alias }): [string, Declared][] => {
    const declared = offered.get(name.name)
    return declared ? [[(alias ?? name).name, declared]] : []
  })
}

function checkInterface(
  schema: Schema,
  specification: InterfaceSpecification,
  byName: ReadonlyMap<string, Schema>,
  exports: Exports,
): void {
  const { source, scope } = schema
  const supplier = byName.get(specification.schema.name)
  if (!supplier) {
    const { name } = specification.schema
    const hint = didYouMean(name, byName.keys()) || ' Add the file that declares it.'
    source.report(
      'error',
      'schema',
      'unknown-schema',
      specification.schema,
      `There is no schema named ${name}.${hint}`,
      { kind: 'choice', names: [...byName.keys()] },
    )
    return
  }

  const offered = offeredBy(exports, supplier)
  for (const { name, alias } of specification.items ?? []) {
    const declared = offered.get(name.name) ?? supplier.scope.get(name.name)
    const written = source.textOf(name)
    if (!declared) {
      const message = `${supplier.name} has nothing named ${written}.${didYouMean(name.name, offered.keys())}`
      source.report('error', 'schema', 'unknown-name', name, message, { kind: 'choice', names: [...offered.keys()] })
    } else if (!canInterface(specification, declared)) {
      const message = `${written} is a ${declared.kind}, which ${specification.kind.toUpperCase()} FROM cannot bring in.`
      const canReference = canInterface({ ...specification, kind: 'reference' }, declared)
      source.report(canReference ? 'warning' : 'error', 'schema', 'wrong-kind', name, message)
    } else if (!offered.has(name.name)) {
      const message = `${supplier.name} only references ${written}. Take it from ${declared.schema.name}.`
      source.report('warning', 'schema', 'not-interfaced', name, message)
      if (!scope.has((alias ?? name).name)) scope.set((alias ?? name).name, declared)
    }
  }
  for (const [name, declared] of importsOf(specification, offered)) {
    const winner = scope.get(name)
    if (!winner || winner === declared) continue
    const message = `${name} of ${declared.schema.name} clashes with ${name} of ${winner.schema.name}, which is used. Rename one with AS.`
    source.report(specification.items ? 'error' : 'warning', 'schema', 'name-clash', specification.schema, message)
  }
}
