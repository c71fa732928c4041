import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { placeOfSlot, type Place } from '../../model/write/places'
import type { Draft } from '../../part21/edit/draft'
import { redirect } from '../../part21/edit/references'
import type { ExchangeFile } from '../../part21/exchange-file'
import { encodeString } from '../../part21/strings'
import type { Machine } from '../../rules/machine'
import { literalBound } from '../../rules/population/bounds'
import type { Instance } from '../../rules/population/instance'
import { invertedRoleOf } from '../../rules/population/uses'
import { ruleName } from '../../rules/rule-names'
import type { Engine } from '../../rules/validator'
import { stringOf } from '../../rules/values'
import { instanceOf, type Fixes } from './fix'
import { strayReferenceFixes } from './strays'
import { createFix, deleteFix, linkFixes, unlinkFixes, userSpec } from './usage'
import { keyOfPlace, overwriteTarget, promptFix } from './values'

export function* inverseFixes(finding: Finding, _file: ExchangeFile, engine: Engine | null): Fixes {
  const instance = finding.kind === 'inverse' && instanceOf(finding, engine)
  if (!engine || !instance) return
  const { machine } = engine
  const attribute = instance.combination.slots
    .flatMap(({ declarations }) => declarations)
    .find(({ role, owner, name }) => role === 'inverse' && `${owner.name}.${name}` === finding.rule)
  const role = attribute && invertedRoleOf(attribute)
  if (!role) return
  const { type } = attribute.syntax
  const users = machine.program.inverseUsers(instance, attribute) ?? []
  const min = (type.kind === 'aggregate' ? type.bounds && literalBound(type.bounds[0]) : 1) ?? 1
  if (users.length >= min) {
    for (const user of users.slice(-2).reverse()) yield* strayReferenceFixes(machine, user, role)
    return yield* unlinkFixes(machine, instance, users[users.length - 1])
  }
  yield* linkFixes(machine, instance, role)
  yield createFix(machine, userSpec(machine, instance, role), ` that uses #${instance.id}`)
  yield deleteFix(machine, instance)
}

export function* uniqueFixes(finding: Finding, file: ExchangeFile, engine: Engine | null): Fixes {
  const instance = finding.kind === 'unique' && instanceOf(finding, engine)
  if (!engine || !instance) return
  const { machine } = engine
  const { population } = machine
  const clauses = [...instance.combination.entities].flatMap(({ name, syntax }) =>
    syntax.unique.filter(({ label }, position) => ruleName(name, label, position, 'ur') === finding.rule),
  )
  const places = clauses.flatMap(({ attributes }) =>
    attributes.flatMap(({ target }) => {
      const slot = target && instance.combination.slotOf(target)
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
    yield { ...promptFix(machine, overwriteTarget(place), `Change ${name}`), once: true }
  }
  const twin = finding.related?.at(0)
  // Merging two that differ would lose what one of them says.
  if (twin === undefined || !isSameRecord(file, instance.row, file.rowOf(twin))) return
  yield {
    key: 'merge',
    title: `Use #${twin} in place of #${instance.id}, and delete #${instance.id}`,
    apply(draft) {
      redirect(draft, instance.row, twin)
      draft.removeStatement(file.spanOf(instance.row))
    },
  }
}

function isSameRecord(file: ExchangeFile, ...rows: [number, number]): boolean {
  const [first, second] = rows.map((row) =>
    JSON.stringify(file.record(row).parts, (key, value: unknown) => (key === 'start' || key === 'end' ? 0 : value)),
  )
  return first === second
}

/** The values of an attribute that are taken, and how far each stem has been counted. */
interface Names {
  taken: Set<string | null>
  counts: Map<string, number>
}

const namesByDraft = new WeakMap<Draft, Map<string, Names>>()

function unusedLike(machine: Machine, draft: Draft, place: Place, stem: string): string {
  const { original } = place.slot
  const { taken, counts } = getOrAdd(
    getOrAdd(namesByDraft, draft, () => new Map<string, Names>()),
    keyOfPlace(place),
    () => {
      const holders = machine.population.extentOf(original.owner).toArray() as Instance[]
      const values = holders.map((holder) =>
        stringOf(machine.read(holder, holder.combination.slotOf(original) ?? place.slot)),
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
