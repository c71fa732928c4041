import type { FindingFacts } from '../../common/finding'
import { UserError } from '../../common/user-error'
import type { Instances } from '../../model/instances'
import { withEdits, type Change } from '../../part21/edit/change'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { FormCheck, InstanceEdit, ValueAddress } from '../../protocol/forms'
import type { Validator } from '../../rules/validator'
import { planEdit } from './plan'
import { rowOfInstance, WrittenValue } from './written-value'

/** A value can break a rule of an instance that uses its own, as a point does that of a placement. */
const MAX_USERS = 20
/** A UNIQUE rule reads every instance of its entity, which in a larger file is too slow for each key typed. */
const MAX_ROWS_FOR_UNIQUE = 200_000
const MAX_PROBLEMS = 8

/** Applies an edit to a copy of the file, and gives the problems that the new value has or causes. */
export function checkEdit(instances: Instances, validator: Validator | null, edit: InstanceEdit): FormCheck {
  return checkChange(
    instances,
    validator,
    () => planEdit(instances, edit),
    edit.kind === 'set' ? edit.address : undefined,
  )
}

/** The same for any change that adds instances, or sets the value at `address`. */
export function checkChange(
  instances: Instances,
  validator: Validator | null,
  plan: () => Change,
  address?: ValueAddress,
): FormCheck {
  const { file } = instances
  let edited
  try {
    edited = withEdits(file, plan().edits)
  } catch (error) {
    if (error instanceof UserError) return { malformed: error.message, problems: [] }
    throw error
  }
  const own = address?.instance ?? null
  const attribute = address && new WrittenValue(instances, address).slot?.name
  const users = own === null ? [] : file.usersOf(rowOfInstance(instances, own)).subarray(0, MAX_USERS)
  const added = edited.data.records.ids.subarray(file.rowCount)
  const ids = [...(own === null ? [] : [own]), ...added, ...Array.from(users, (row) => file.idOf(row))]

  const after = findingsAbout(ids, edited, validator)
  // This also leaves the validator with the file as it is.
  const before = new Set(findingsAbout(ids, file, validator).map(({ message }) => message))
  const bearsOnValue = (finding: FindingFacts): boolean =>
    !before.has(finding.message) ||
    (attribute !== undefined && finding.instance === own && finding.attribute === attribute)
  const byMessage = new Map(after.filter(bearsOnValue).map(({ severity, message }) => [message, { severity, message }]))
  return { malformed: null, problems: [...byMessage.values()].slice(0, MAX_PROBLEMS) }
}

function findingsAbout(ids: number[], file: ExchangeFile, validator: Validator | null): FindingFacts[] {
  const read = file.findings.filter(({ instance }) => instance !== undefined && ids.includes(instance))
  if (!validator) return read
  const { machine, checks } = validator.engineFor(file)
  const instances = ids.flatMap((id) => machine.population.instanceWithId(id) ?? [])
  const entities = new Set(
    file.rowCount > MAX_ROWS_FOR_UNIQUE ? [] : instances.flatMap(({ combination }) => [...combination.entities]),
  )
  const faults = [
    ...instances.flatMap((instance) => [...checks.structureFaults(instance), ...checks.ruleFaults(instance)]),
    ...[...entities].flatMap(({ syntax }) => syntax.unique.flatMap((rule) => checks.uniqueFaults(rule))),
  ]
  return [...read, ...faults]
}
