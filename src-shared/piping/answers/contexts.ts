import { attributes } from '../../geometry/step/attributes'
import type { Entity } from '../../geometry/step/entity'
import { targetsOf, usersOf, type Reached } from '../ap227/facts'
import { productOf } from '../ap227/hierarchy'
import type { Described } from './values'

const { name: NAME } = attributes('application_context_element', 0, 'name')

/** The contexts that AP227 asks of every component. They tell an engineer nothing, so the model leaves them out. */
export function contextValues(definition: Entity): Described[] {
  const start: Reached = { entity: definition, path: [] }
  const product = productOf(start)
  const frames = targetsOf(start, 'product_definition_context')
  const applications = frames.flatMap((frame) => targetsOf(frame, 'application_context'))
  const own = product ? targetsOf(product, 'product_context') : []
  const nearby = own.length > 0 ? [] : applications.flatMap((application) => usersOf(application, 'product_context'))
  const inferred = 'from the application context, since the product names no context'
  return [
    ...own.map((context) => described('Product context', context)),
    ...(nearby.length === 1 ? [{ ...described('Product context', nearby[0]), inferred }] : []),
    ...frames.map((frame) => described('Definition context', frame)),
    ...applications.map((application) => described('Application', application)),
  ]
}

function described(label: string, { entity, path }: Reached): Described {
  return { label, value: entity.text(NAME), instance: entity.id, path: path.slice(0, -1) }
}
