import { domainOf } from '../../express/domains'
import type { Instances, NamedParameter } from '../../model/instances'
import { labelOf } from '../../model/labels'
import { minSize } from '../../model/write/new-instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import { forEachReference, type Parameter } from '../../part21/record'
import type { DeletionPreview } from '../../protocol/forms'
import { countByType } from './type-counts'
import { rowOfInstance } from './written-value'

const MAX_USERS = 100

type Use = DeletionPreview['uses'][number]

/** The rows that are used only through `root`, at any depth. An anchored instance counts as used. */
export function dependantsOf(file: ExchangeFile, root: number): number[] {
  const reached = new Set([root])
  for (const row of reached) for (const target of file.referencesOf(row)) if (target !== NO_ROW) reached.add(target)
  const needed = new Set([...reached].filter((row) => file.usersOf(row).some((user) => !reached.has(user))))
  for (const { value } of file.data.anchors) forEachReference(value, (id) => needed.add(file.rowOf(id)))
  for (const row of needed) {
    if (row !== root && row !== NO_ROW) for (const target of file.referencesOf(row)) needed.add(target)
  }
  return [...reached].filter((row) => row !== root && !needed.has(row))
}

export function previewDeletion(instances: Instances, id: number): DeletionPreview {
  const { file } = instances
  const row = rowOfInstance(instances, id)
  const users = file.usersOf(row).filter((user) => user !== row)
  const anchors = file.data.anchors
    .filter(({ value }) => mentions(value, id) > 0)
    .map(({ name }): Use => ({ user: null, place: `anchor <${name}>`, effect: 'loses its target', breaks: false }))
  const uses = Array.from(users.subarray(0, MAX_USERS)).flatMap((user) =>
    instances
      .namedParameters(user)
      .filter(({ parameter }) => mentions(parameter, id) > 0)
      .map((named): Use => ({
        user: labelOf(instances, user),
        place: named.slot?.spelling ?? named.name,
        ...effectOn(named, id),
      })),
  )
  return {
    uses: [...anchors, ...uses.sort((a, b) => Number(b.breaks) - Number(a.breaks))],
    useCount: anchors.length + uses.length + Math.max(0, users.length - MAX_USERS),
    dependants: countByType(instances, dependantsOf(file, row)),
  }
}

function mentions(parameter: Parameter, id: number): number {
  let count = 0
  forEachReference(parameter, (target) => target === id && count++)
  return count
}

function effectOn({ parameter, slot }: NamedParameter, id: number): Pick<Use, 'effect' | 'breaks'> {
  const list = parameter.kind === 'typed' ? parameter.value : parameter
  if (list.kind !== 'list') {
    const breaks = slot !== null && !slot.isOptional
    return { effect: breaks ? 'becomes unset, but is required' : 'becomes unset', breaks }
  }
  const domain = slot && domainOf(slot.attribute.syntax.type)
  const left = list.value.filter(({ kind, value }) => kind !== 'reference' || value !== id).length
  const breaks = domain?.kind === 'aggregate' && left < minSize(domain.type)
  return { effect: breaks ? 'loses a member, and has too few' : 'loses a member', breaks }
}
