import { listed } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { Instance } from '../../model/instance'
import { NO_ROW } from '../../part21/links'
import type { Parameter } from '../../part21/record'
import type { CheckFinding } from '../check'
import { brokenAgreement } from './finding'

/** From an operation to its reference system, and on to the unit that the unit of that is based on. */
const MAX_DEPTH = 4

/** Each context is held against the first that has a coordinate operation. */
export function* checkCoordinateOperations(model: IfcModel): Generator<CheckFinding> {
  if (model.edition !== 'IFC4X3') return
  const contexts = model
    .all('ifcgeometricrepresentationcontext')
    .filter((context) => !context.is('ifcgeometricrepresentationsubcontext'))
    .map((context) => ({ context, operation: context.users('ifccoordinateoperation').at(0) }))
  const first = contexts.find(({ operation }) => operation)
  if (!first?.operation) return
  const other = `#${first.operation.id} of the context #${first.context.id}`
  for (const { context, operation } of contexts) {
    const difference = operation && differenceOf(model, operation, first.operation)
    if (difference === '') continue
    const message = operation
      ? `The coordinate operation #${operation.id} of this context differs from ${other} in ${difference}. They must be alike.`
      : `This context has no coordinate operation. It needs one like ${other}.`
    const related = [operation?.id ?? [], first.operation.id].flat()
    yield brokenAgreement('grf001', message, { instance: context.id, related })
  }
}

/** Empty if there is none. */
function differenceOf(model: IfcModel, operation: Instance, other: Instance): string {
  const [entity, otherEntity] = [operation, other].map(({ names }) => model.spelt(names[0]))
  if (entity !== otherEntity) return `being an ${entity} and not an ${otherEntity}`
  const [values, others] = [operation.values, other.values]
  const differing = (model.entityOf(operation)?.attributes ?? []).filter(
    (name, at) => name !== 'SourceCRS' && !areAlike(model, values.at(at), others.at(at), MAX_DEPTH),
  )
  return differing.length > 0 ? listed(differing, 'and') : ''
}

function areAlike(model: IfcModel, a: Parameter | undefined, b: Parameter | undefined, depth: number): boolean {
  const areAll = (these: Parameter[], those: Parameter[], left: number): boolean =>
    these.length === those.length && these.every((each, at) => areAlike(model, each, those[at], left))
  if (a?.kind === 'list' && b?.kind === 'list') return areAll(a.value, b.value, depth)
  if (a?.kind === 'typed' && b?.kind === 'typed') return a.name === b.name && areAlike(model, a.value, b.value, depth)
  if (a?.kind !== 'reference' || b?.kind !== 'reference') return plainOf(a) === plainOf(b)
  if (a.value === b.value) return true
  const rows = [a, b].map(({ value }) => model.file.rowOf(value))
  if (depth === 0 || rows.includes(NO_ROW)) return false
  const [first, second] = rows.map((row) => model.at(row))
  return first.names[0] === second.names[0] && areAll(first.values, second.values, depth - 1)
}

const plainOf = (parameter?: Parameter): unknown => (parameter && 'value' in parameter ? parameter.value : null)
