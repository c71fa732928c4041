import type { Instances } from '../../../model/instances'
import { NO_ROW } from '../../../part21/links'
import type { ListParameter, Parameter } from '../../../part21/record'
import type { Extract } from '../../../protocol/forms'
import { domainOf } from '../../../express/domains'

export type Reason = keyof Extract['contents']

/** Some rows of a file, and always all that they refer to. */
export class Excerpt {
  /** In the order of their coming. */
  readonly reasons = new Map<number, Reason>()
  /** By row, the SET that is cut down to the members which are here for another reason. */
  readonly shortened = new Map<number, ListParameter>()

  constructor(readonly instances: Instances) {}

  has(row: number): boolean {
    return this.reasons.has(row)
  }

  /** Takes in a row whole. */
  add(root: number, reason: Reason): void {
    const pending = [root]
    for (let row = pending.pop(); row !== undefined; row = pending.pop()) {
      if (row === NO_ROW || (this.has(row) && !this.shortened.delete(row))) continue
      if (!this.has(row)) this.reasons.set(row, reason)
      for (const target of this.instances.file.referencesOf(row)) pending.push(target)
    }
  }

  /** Takes in a user of `target`. One that lists it among others, as a category lists products, comes without those. */
  attach(user: number, target: number, reason: Reason): void {
    if (this.has(user)) return
    const set = this.setHolding(user, target)
    if (!set) return this.add(user, reason)
    this.reasons.set(user, reason)
    this.shortened.set(user, set)
    for (const row of this.broughtBy(user, target)) this.add(row, reason)
  }

  /** The rows that `attach` would take in whole. */
  broughtBy(user: number, target: number): number[] {
    const { instances } = this
    const set = this.setHolding(user, target)
    if (!set) return [user]
    const others = instances.namedParameters(user).filter(({ parameter }) => parameter.start !== set.start)
    return others.flatMap(({ parameter }) => instances.rowsIn(parameter))
  }

  private setHolding(user: number, target: number): ListParameter | undefined {
    const id = this.instances.file.idOf(target)
    const set = this.instances.namedParameters(user).find(({ parameter, slot }) => {
      const sort = slot && domainOf(slot.attribute.syntax.type)
      const isSet = !sort || (sort.kind === 'aggregate' && sort.type.aggregate === 'set')
      return isSet && listsReferenceTo(parameter, id)
    })?.parameter
    return set?.kind === 'list' ? set : undefined
  }
}

function listsReferenceTo(parameter: Parameter, id: number): boolean {
  if (parameter.kind !== 'list') return false
  return parameter.value.every(({ kind }) => kind === 'reference') && parameter.value.some(({ value }) => value === id)
}
