import type { Finding } from '../common/finding'
import { didYouMean } from '../common/wording'
import { reachedTypes } from '../express/reach'
import type { Declared, Schema } from '../express/schema'
import type { Source } from '../express/source'
import type { AttributeAccess, Expression } from '../express/syntax'
import { NO_ROW } from '../part21/links'
import { someWithin } from './compile/analysis'
import type { Machine } from './machine'

/**
 * Holds a resolved query to more than a schema is held to. The file's instances are known, an entity may stand
 * wherever a value may, and a misspelt attribute is an error, since it would quietly match nothing.
 */
export function checkQueryNames(
  machine: Machine,
  source: Source,
  query: Expression,
  declarations: readonly Declared[],
): void {
  const { schema, population } = machine
  const findingAt = (start: number, code: string): Finding | undefined =>
    source.findings.find((finding) => finding.start === start && finding.code === code)
  const variables: string[] = []
  someWithin(query, (part) => {
    if (part.kind === 'query') variables.push(part.variable.name)
    if (part.kind === 'instance' && population.file.rowOf(part.id) === NO_ROW) {
      source.report('error', 'schema', 'unknown-instance', part, `The file has no #${part.id}.`)
    } else if (part.kind === 'name') {
      const finding = findingAt(part.start, 'unknown-name')
      if (!finding) return false
      const names = [...variables, ...schema.scope.keys(), ...declarations.map(({ name }) => name)]
      const hint = didYouMean(part.name, names) || (/ Did you mean .*/.exec(finding.message)?.[0] ?? '')
      finding.message = `${source.textOf(part)} is not an entity, variable or constant that is known here.${hint}`
    } else if (part.kind === 'attribute' && !part.attribute.target && !part.enumeration) {
      const finding = findingAt(part.attribute.start, 'unknown-attribute')
      if (finding) finding.severity = 'error'
      else checkAttribute(machine, source, part)
    }
    return false
  })
}

function checkAttribute({ schema, population }: Machine, source: Source, { base, attribute }: AttributeAccess): void {
  if (base.kind === 'query' || (base.kind === 'name' && base.target?.kind === 'entity')) {
    const name = source.textOf(attribute)
    const message = `An aggregate of instances has no attribute ${name}. Take one member, as in [1].${name}, or test each in a QUERY.`
    return source.report('error', 'schema', 'unknown-attribute', attribute, message)
  }
  const instance = base.kind === 'instance' ? population.instanceWithId(base.id) : null
  const names = instance
    ? [...instance.shape.entities].flatMap(({ attributes }) => attributes.map(({ name }) => name))
    : attributeNamesOf(schema)
  if (names.includes(attribute.name)) return
  const subject = instance ? `#${instance.id} has no` : 'No entity has an'
  const message = `${subject} attribute ${source.textOf(attribute)}.${didYouMean(attribute.name, names)}`
  source.report('error', 'schema', 'unknown-attribute', attribute, message)
}

export function attributeNamesOf(schema: Schema): string[] {
  const names = [...reachedTypes(schema).values()].flatMap((named) =>
    named.kind === 'entity' ? named.attributes.map(({ name }) => name) : [],
  )
  return [...new Set(names)]
}
