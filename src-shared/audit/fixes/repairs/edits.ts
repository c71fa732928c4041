import type { Span } from '../../../common/finding'
import { getOrAdd } from '../../../common/get-or-add'
import type { Vec3 } from '../../../common/vector'
import { bareName, type Attribute } from '../../../model/attributes'
import { isIfc } from '../../../model/file-kind'
import type { Instance } from '../../../model/instance'
import { writeReal } from '../../../model/write/literals'
import type { Draft } from '../../../part21/edit/draft'
import { deleteInstances } from '../../../part21/edit/references'
import { forEachReference, type ListParameter, type Parameter } from '../../../part21/record'

// The small edits that repairs are made of.

export function valueOf(instance: Instance, attribute: Attribute): Parameter {
  const value = instance.value(attribute)
  if (value) return value
  throw instance.fault(`has no ${bareName(attribute)}`)
}

export function listOf(instance: Instance, attribute: Attribute): ListParameter {
  const value = valueOf(instance, attribute)
  if (value.kind === 'list') return value
  throw instance.fault(`has no list for ${bareName(attribute)}`)
}

export const writeFlag = (value: boolean): string => (value ? '.T.' : '.F.')

export function flip(draft: Draft, flag: Parameter): void {
  draft.replace(flag, writeFlag(flag.value === 'f'))
}

/** Puts these values in the opposite order, and leaves what stands between them. */
export function reverse(draft: Draft, values: readonly Parameter[]): void {
  values.forEach((value, at) => {
    const { start, end } = values[values.length - 1 - at]
    if (start !== value.start) draft.replace(value, { start, end })
  })
}

/** Adds an item of ISO 10303-42 as the file has to write it, and gives the reference to it. IFC's items have no name. */
export function addItem(draft: Draft, entity: string, ...values: string[]): string {
  const record = isIfc(draft.file)
    ? `IFC${entity.replaceAll('_', '')}(${values.join()})`
    : `${entity}('',${values.join()})`
  return `#${draft.add(record)}`
}

/** Without the noise of arithmetic in its last digits. */
function writeComputed(value: number): string {
  return writeReal(Number(Number(value.toFixed(12)).toPrecision(14)))
}

export const writeTriple = (values: Vec3): string => `(${values.map(writeComputed).join(',')})`

/** Only the coordinates that differ are written anew. */
export function movePoint(draft: Draft, point: Instance, to: Vec3): void {
  listOf(point, 'cartesian_point.coordinates')
    .value.slice(0, 3)
    .forEach((written, axis) => {
      const text = writeComputed(to[axis])
      if (text !== writeComputed(Number(written.value))) draft.replace(written, text)
    })
}

const droppedRows = new WeakMap<Draft, Set<number>>()

/** What earlier repairs in the draft have removed. Two of them may together leave a record with no use. */
export const droppedIn = (draft: Draft): Set<number> => getOrAdd(droppedRows, draft, () => new Set())

interface DropOptions {
  /** Whether a use is one that does not keep a record in the file. */
  isIdle?: (user: Instance, used: Instance) => boolean
  /** References to the records that the caller rewrites itself. */
  spared?: readonly Span[]
}

/** Removes records, with those that only they used. */
export function drop(draft: Draft, roots: readonly Instance[], { isIdle, spared }: DropOptions = {}): void {
  const [{ file }, gone] = [draft, droppedIn(draft)]
  const anchored = new Set<number>()
  for (const { value } of file.data.anchors) forEachReference(value, (id) => anchored.add(id))
  const going: Instance[] = []
  const take = (instance: Instance): void => {
    if (gone.size < gone.add(instance.row).size) going.push(instance)
  }
  roots.forEach(take)
  for (const instance of going) {
    for (const target of instance.targets(/./)) {
      const isUnused = file.usersOf(target.row).every((user) => gone.has(user) || isIdle?.(target.at(user), target))
      if (isUnused && !anchored.has(target.id)) take(target)
    }
  }
  deleteInstances(
    draft,
    going.map(({ row }) => row),
    spared,
  )
}
