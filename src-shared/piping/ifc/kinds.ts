import { IFC_PRODUCT, IFC_ROOT, type Relations } from '../../geometry/ifc/relations'
import { attributes } from '../../geometry/step/attributes'
import type { Entity } from '../../geometry/step/entity'
import type { ComponentKind, PipingComponent, Stated } from '../../protocol/piping-model'
import { firstMatch, stated } from '../model'
import { FITTINGS_BY_NAME, FITTINGS_BY_PREDEFINED_TYPE, KINDS_BY_ENTITY, PIPE_SUBKINDS, SAYS_NOTHING } from './mapping'

const ELEMENT = attributes('ifcelement', 8, 'predefined_type')
const TYPE = attributes('ifcelementtype', 9, 'predefined_type')
const CROSS_ENDS = 4

/** An element, and then its type object. */
export function sourcesOf(element: Entity, relations: Relations): Stated<Entity>[] {
  const types = relations
    .follow(element, 'type')
    .map(({ entity, by }) => ({ value: entity, instance: entity.id, path: [by] }))
  return [{ value: element, instance: element.id }, ...types]
}

export function kindByEntity(sources: readonly Stated<Entity>[]): Stated<ComponentKind> | null {
  for (const source of sources) {
    const kind = firstMatch(KINDS_BY_ENTITY, source.value.names)
    if (kind) return stated(source, kind)
  }
  return null
}

/** Narrows down the kind that the entity gives. The component's connectors must be known. */
export function classify(component: PipingComponent, sources: readonly Stated<Entity>[]): void {
  const predefined = sources
    .map((source, at) => stated(source, source.value.text((at === 0 ? ELEMENT : TYPE).predefined_type)))
    .find(({ value }) => !SAYS_NOTHING.test(value))
  const specific = predefined && FITTINGS_BY_PREDEFINED_TYPE.get(predefined.value)
  if (component.kind?.value !== 'fitting') {
    component.subkind = predefined ? stated(predefined, PIPE_SUBKINDS.get(predefined.value) ?? predefined.value) : null
  } else if (specific) {
    component.kind = stated(
      predefined,
      specific === 'tee' && component.connectors.length === CROSS_ENDS ? 'cross' : specific,
    )
  } else {
    component.kind = kindByName(sources) ?? component.kind
    component.subkind = predefined ?? null
  }
}

function kindByName(sources: readonly Stated<Entity>[]): Stated<ComponentKind> | undefined {
  for (const source of sources) {
    const names = [IFC_ROOT.name, IFC_PRODUCT.object_type, IFC_ROOT.description].map((at) => source.value.text(at))
    const kind = firstMatch(
      FITTINGS_BY_NAME,
      names.map((name) => name.toLowerCase().replace(/[-_:]/g, ' ')),
    )
    if (kind) return { ...stated(source, kind), inferred: 'from its name' }
  }
  return undefined
}
