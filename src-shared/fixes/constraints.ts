import type { Finding } from '../common/finding'
import { kept } from '../common/kept'
import type { Draft } from '../edit/draft'
import { placeOfSlot, type Place } from '../edit/places'
import { redirect } from '../edit/references'
import { encodeString } from '../part21/strings'
import { ruleName } from '../rules/checks/fault'
import type { Machine } from '../rules/machine'
import { literalBound } from '../rules/model/forms'
import type { Instance } from '../rules/model/instance'
import { stringOf } from '../rules/values'
import type { Fixes } from './fix'
import { deleting, linkFixes, unlinkFixes, userWish, wishing } from './usage'
import { asking, keyOfPlace, overwriting } from './values'

export function* inverseFixes({ rule }: Finding, instance: Instance, machine: Machine): Fixes {
  const attribute = instance.shape.slots
    .flatMap(({ declarations }) => declarations)
    .find(({ role, owner, name }) => role === 'inverse' && `${owner.name}.${name}` === rule)
  if (!attribute) return
  const { type, inverts } = attribute.syntax
  const user = type.kind === 'aggregate' ? type.element : type
  if (user.kind !== 'named' || user.target?.kind !== 'entity' || !inverts?.target) return
  const users = machine.program.inverseUsers(instance, attribute) ?? []
  const least = (type.kind === 'aggregate' ? type.bounds && literalBound(type.bounds[0]) : 1) ?? 1
  if (users.length >= least) return yield* unlinkFixes(machine, instance, users[users.length - 1])
  const role = { entity: user.target, attribute: inverts.target }
  yield* linkFixes(machine, instance, role)
  yield wishing(machine, userWish(machine, instance, role), ` that uses #${instance.id}`)
  yield deleting(machine, instance)
}

export function* uniqueFixes({ rule, related }: Finding, instance: Instance, machine: Machine): Fixes {
  const { population } = machine
  const clauses = [...instance.shape.entities].flatMap(({ name, syntax }) =>
    syntax.unique.filter(({ label }, position) => ruleName(name, label, position, 'ur') === rule),
  )
  const places = clauses.flatMap(({ attributes }) =>
    attributes.flatMap(({ target }) => {
      const slot = target && instance.shape.slotOf(target)
      return (slot && placeOfSlot(population, instance, slot)) ?? []
    }),
  )
  for (const place of places) {
    const { parameter, name } = place
    if (parameter.kind === 'string') {
      const apply = (draft: Draft): void =>
        draft.replace(parameter, encodeString(unusedLike(machine, draft, place, parameter.value)))
      yield { key: `number ${keyOfPlace(place)}`, title: `Add a number to ${name}, to make it unique`, apply }
    }
    yield { ...asking(machine, overwriting(place), `Change ${name}`), once: true }
  }
  const twin = related?.at(0)
  if (twin === undefined) return
  yield {
    key: 'merge',
    title: `Use #${twin} in place of #${instance.id}, and delete #${instance.id}`,
    apply(draft) {
      redirect(draft, instance.row, twin)
      draft.removeStatement(population.file.spanOf(instance.row))
    },
  }
}

/** The values of an attribute that are taken, and how far each stem has been counted. */
interface Names {
  taken: Set<string | null>
  counts: Map<string, number>
}

const namesByDraft = new WeakMap<Draft, Map<string, Names>>()

function unusedLike(machine: Machine, draft: Draft, place: Place, stem: string): string {
  const { original } = place.slot
  const { taken, counts } = kept(
    kept(namesByDraft, draft, () => new Map<string, Names>()),
    keyOfPlace(place),
    () => {
      const holders = machine.population.extentOf(original.owner).toArray() as Instance[]
      const values = holders.map((holder) =>
        stringOf(machine.read(holder, holder.shape.slotOf(original) ?? place.slot)),
      )
      return { taken: new Set(values), counts: new Map<string, number>() }
    },
  )
  for (let count = counts.get(stem) ?? 2; ; count++) {
    const name = stem === '' ? String(count) : `${stem}-${count}`
    if (taken.has(name)) continue
    taken.add(name)
    counts.set(stem, count + 1)
    return name
  }
}
