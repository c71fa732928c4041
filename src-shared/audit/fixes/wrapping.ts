import { withArticle } from '../../common/wording'
import { domainOf, entitiesIn } from '../../express/domains'
import type { Entity } from '../../express/schema'
import { spellingOf } from '../../express/spelling'
import { Instance } from '../../model/instance'
import { governingUnits } from '../../model/units/contexts'
import { quantityInWords, symbolOf } from '../../model/units/unit'
import { writeValue } from '../../model/write/literals'
import { InstanceBuilder } from '../../model/write/new-instance'
import type { Place } from '../../model/write/places'
import { showValue } from '../../rules/format-value'
import type { Machine } from '../../rules/machine'
import type { Slot } from '../../rules/population/combination'
import type { Value } from '../../rules/values'
import type { Fix, Fixes } from './fix'
import { keyOfPlace, neededSlots, unnamedSpec } from './values'

/**
 * Keeps a value by putting it in a new instance of an entity that is wanted in its place: a solid in a `csg_solid`, or
 * a number in a measure with the file's unit. An entity that needs any other value is passed over.
 */
export function* wrappingFixes(machine: Machine, place: Place, value: Value, entities: readonly Entity[]): Fixes {
  const { population } = machine
  for (const entity of entities.filter(({ abstract }) => !abstract)) {
    const needed = neededSlots(machine, entity)
    const holder = needed.find((slot) => canHold(slot, value))
    const others = needed.filter((slot) => slot !== holder)
    if (!holder || others.length > 1) continue
    const key = `wrap ${keyOfPlace(place)} ${entity.name}`
    const wrap = (title: string, unit?: Value): Fix => ({
      key,
      title,
      group: key,
      apply(draft) {
        const spec = unnamedSpec(machine, entity)
        spec.give(holder, value)
        if (unit) spec.give(others[0], unit)
        draft.replace(place.parameter, `#${new InstanceBuilder(machine, draft).create(spec)}`)
      },
    })
    const title = `Keep ${showValue(value)}, in ${withArticle(spellingOf(entity))}`
    if (others.length === 0) yield wrap(title)
    const takesUnit = others.some(({ attribute }) => entitiesIn(attribute.syntax.type).some(isUnit))
    for (const unit of takesUnit ? governingUnits(new Instance(population.file, place.instance.row)) : []) {
      const fix = wrap(`${title} with the file's unit, ${symbolOf(unit)}`, population.instanceAt(unit.row))
      yield { ...fix, key: `${key} ${quantityInWords(unit)}` }
    }
  }
}

const isUnit = ({ name }: Entity): boolean => name.endsWith('unit')

function canHold({ attribute: { syntax } }: Slot, value: Value): boolean {
  const domain = domainOf(syntax.type)
  return writeValue(value, domain.kind === 'aggregate' ? domain.type.element : syntax.type) !== null
}
