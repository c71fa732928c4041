import type { Cause } from '../../common/finding'
import { kept } from '../../common/kept'
import { NO_ROW } from '../../part21/links'
import type { Mention } from '../explain/site'
import type { Instance } from '../model/instance'
import type { Population } from '../model/population'
import type { Fault } from './fault'

/** Faults that leave every value of a record in doubt. */
const RECORD_CODES = new Set(['attribute-count', 'unknown-entity', 'missing-part'])

/**
 * Finds the finding that a violation follows from. There are three ways to follow from one:
 * - the rule read an attribute that is itself at fault;
 * - it handed a function an instance that breaks a rule of its own;
 * - it asked a function about the instance's users, and they all break this same rule, as below an unused item.
 */
export class Causes {
  private readonly byHolder = new Map<Instance, Fault[]>()
  private readonly known = new Map<Fault, Fault | Cause | null>()

  constructor(
    private readonly population: Population,
    faults: readonly Fault[],
  ) {
    for (const fault of faults) if (fault.holder) kept(this.byHolder, fault.holder, () => []).push(fault)
  }

  /** The first cause, which follows from no other. Null where there is none, or only a circle of them. */
  of(fault: Fault): Cause | null {
    const chain = new Set<Fault>()
    let link: Fault | Cause = fault
    while ('holder' in link && !this.known.has(link) && !chain.has(link)) {
      chain.add(link)
      const next: Fault | Cause | null = this.directCause(link)
      if (next) link = next
      else this.known.set(link, link)
    }
    const root = 'holder' in link ? (this.known.get(link) ?? null) : link
    for (const member of chain) this.known.set(member, root)
    if (!root || !('holder' in root)) return root
    const { holder, code, rule } = root
    return holder && root !== fault ? { instance: holder.id, code, ...(rule !== undefined && { rule }) } : null
  }

  /** Of several, one that follows from nothing else is the likelier: the others may merely share a fault far above. */
  private directCause(fault: Fault): Fault | Cause | null {
    const causes = this.possibleCauses(fault)
    const isFirst = (cause: Fault | Cause): boolean => !('holder' in cause) || this.possibleCauses(cause).length === 0
    return (causes.length > 1 && causes.find(isFirst)) || (causes.at(0) ?? null)
  }

  private possibleCauses(fault: Fault): (Fault | Cause)[] {
    return (fault.mentions ?? []).flatMap<Fault | Cause>((mention) => this.causesIn(mention, fault) ?? [])
  }

  private causesIn({ instance, attribute, isMissing }: Mention, fault: Fault): Fault[] | Fault | Cause | null {
    const others = this.byHolder.get(instance) ?? []
    if (attribute === null && instance === fault.holder) return this.sharedWithUsers(instance, fault)
    if (attribute === null)
      return others.filter(({ kind, severity }) => severity === 'error' && (kind === 'where' || kind === 'structure'))
    const own = others.find(
      (other) =>
        other !== fault &&
        other.severity === 'error' &&
        (other.attribute === attribute || RECORD_CODES.has(other.code)),
    )
    const isDangling = isMissing && this.population.file.referencesOf(instance.row).includes(NO_ROW)
    return own ?? (isDangling ? { instance: instance.id, code: 'dangling-reference' } : null)
  }

  private sharedWithUsers(instance: Instance, { rule }: Fault): Fault | null {
    let first: Fault | null = null
    for (const row of this.population.file.usersOf(instance.row)) {
      const shared = this.byHolder.get(this.population.instanceAt(row))?.find((other) => other.rule === rule)
      if (!shared) return null
      first ??= shared
    }
    return first
  }
}
