import { getOrAdd } from '../../../common/get-or-add'
import { refuse } from '../../../common/user-error'
import type { Instance } from '../../../model/instance'
import type { Draft } from '../../../part21/edit/draft'
import { NO_ROW } from '../../../part21/links'
import { forEachReference, type Parameter } from '../../../part21/record'
import { mentionsOf } from '../../../part21/record-cache'

interface ListChange {
  removed: Set<number>
  added: Set<number>
}

interface RecordChange {
  instance: Instance
  /** By position. */
  values: Map<number, string>
  lists: Map<number, ListChange>
}

/** What goes with the last record that uses it. Any other rooted record, and a context, stands by itself. */
const isDependent = (instance: Instance): boolean =>
  instance.is('ifcroot') ? instance.is('ifcpropertysetdefinition') : !instance.is('ifcrepresentationcontext')

/** Whether a record only says more about one that it names, and so is no reason to keep it. */
function describes(user: Instance, target: Instance): boolean {
  if (target.is('ifcpropertysetdefinition')) return user.is(/^ifcrel(definesbytemplate|associates)$/)
  if (target.is(/^ifc(property|physicalquantity)$/)) return user.is(/^ifc\w+relationship$/)
  return (
    target.is(/^ifcmaterial(definition)?$/) &&
    user.is(/^ifc(materialdefinitionrepresentation|materialproperties|\w+relationship)$/)
  )
}

/**
 * Changes values and members of IFC records, in any order. At the end it removes each record that has lost its last
 * member or its last user.
 */
export class Rewriter {
  private readonly changes = new Map<number, RecordChange>()
  private readonly removed = new Set<number>()
  /** The ids that new text refers to. */
  private readonly kept = new Set<number>()
  /** By row, the users that are left of each record that has lost one, apart from those that only describe it. */
  private readonly usersLeft = new Map<number, Set<number>>()
  private readonly unused: Instance[] = []
  private readonly memberIds = new Map<ListChange, Set<number>>()

  constructor(readonly draft: Draft) {
    for (const { value } of draft.file.data.anchors) forEachReference(value, (id) => this.kept.add(id))
  }

  /** Equal records are written once. */
  add(entity: string, values: readonly string[]): number {
    values.forEach((value) => this.keep(value))
    return this.draft.add(`${entity.toUpperCase()}(${values.join(',')})`)
  }

  setValue(instance: Instance, position: number, text: string): void {
    this.keep(text)
    this.changeOf(instance, position).values.set(position, text)
  }

  addMember(instance: Instance, position: number, id: number): void {
    this.kept.add(id)
    const { removed, added } = this.listOf(instance, position)
    if (!removed.delete(id)) added.add(id)
  }

  removeMember(instance: Instance, position: number, id: number): void {
    this.listOf(instance, position).removed.add(id)
  }

  /** Writes it all into the draft. */
  finish(): void {
    for (const { instance, values, lists } of [...this.changes.values()]) {
      for (const position of values.keys()) this.release(instance, instance.values[position])
      for (const [position, list] of lists) {
        for (const id of list.removed) this.loseUser(instance, id)
        this.removeIfEmpty(instance, position)
      }
    }
    for (let next = this.unused.pop(); next; next = this.unused.pop()) this.remove(next)
    const { draft } = this
    for (const row of this.removed) draft.removeStatement(draft.file.spanOf(row))
    for (const [row, change] of this.changes) if (!this.removed.has(row)) this.write(change)
  }

  private keep(text: string): void {
    for (const [, id] of text.replace(/'[^']*'/g, '').matchAll(/#(\d+)/g)) this.kept.add(Number(id))
  }

  private changeOf(instance: Instance, position: number): RecordChange {
    return getOrAdd(this.changes, instance.row, () => {
      const { complex, damaged } = instance.file.record(instance.row)
      if (complex || damaged || instance.values.length <= position)
        refuse(`The record of #${instance.id} is not written as IFC has it. Mend it in the text first.`)
      return { instance, values: new Map(), lists: new Map() }
    })
  }

  private listOf(instance: Instance, position: number): ListChange {
    return getOrAdd(this.changeOf(instance, position).lists, position, () => ({ removed: new Set(), added: new Set() }))
  }

  private isEmptied(instance: Instance, position: number): boolean {
    const list = this.listOf(instance, position)
    const ids = getOrAdd(this.memberIds, list, () => new Set(idsIn(instance.values[position])))
    return list.added.size === 0 && list.removed.size >= ids.size
  }

  /** A type may do without sets, but no set or relationship without members. */
  private removeIfEmpty(instance: Instance, position: number): void {
    if (!instance.is('ifctypeobject') && this.isEmptied(instance, position)) this.unused.push(instance)
  }

  private release(user: Instance, value: Parameter): void {
    forEachReference(value, (id) => this.loseUser(user, id))
  }

  private loseUser(user: Instance, id: number): void {
    const { file } = this.draft
    const row = file.rowOf(id)
    if (row === NO_ROW || this.kept.has(id)) return
    const target = user.at(row)
    if (!isDependent(target)) return
    const left = getOrAdd(
      this.usersLeft,
      row,
      () => new Set(file.usersOf(row).filter((other) => !describes(user.at(other), target))),
    )
    if (left.delete(user.row) && left.size === 0) this.unused.push(target)
  }

  /** What still names it drops it from its list, or else goes too. */
  private remove(instance: Instance): void {
    const { file, row, id } = instance
    if (this.removed.has(row)) return
    this.removed.add(row)
    for (const target of file.referencesOf(row)) if (target !== NO_ROW) this.loseUser(instance, file.idOf(target))
    for (const userRow of file.usersOf(row)) {
      if (this.removed.has(userRow)) continue
      const user = this.changes.get(userRow)?.instance ?? instance.at(userRow)
      for (const { reference, depth } of mentionsOf(id, file, userRow)) {
        const position = user.values.findIndex(({ end }) => end >= reference.end)
        if (this.changes.get(userRow)?.values.has(position)) continue
        if (depth === 0) this.unused.push(user)
        else {
          this.removeMember(user, position, id)
          this.removeIfEmpty(user, position)
        }
      }
    }
  }

  private write({ instance, values, lists }: RecordChange): void {
    const { draft } = this
    for (const [position, text] of values) draft.replace(instance.values[position], text)
    for (const [position, { removed, added }] of lists) {
      const whole = instance.values[position]
      const list = whole.kind === 'typed' ? whole.value : whole
      const present = new Set(idsIn(whole))
      const appended = [...added].filter((id) => !present.has(id)).map((id) => `#${id}`)
      if (this.isEmptied(instance, position)) draft.replace(whole, '$')
      else if (list.kind !== 'list') draft.replace(whole, `(${appended.join(',')})`)
      else {
        list.value.forEach(({ kind, value }, index) => {
          if (kind === 'reference' && removed.has(value)) draft.removeMember(list, index)
        })
        for (const member of appended) draft.appendMember(list, member)
      }
    }
  }
}

function idsIn(value: Parameter): number[] {
  const ids: number[] = []
  forEachReference(value, (id) => ids.push(id))
  return ids
}
