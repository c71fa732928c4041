import type { Cause } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'
import type { Mention } from '../explain/environment'
import type { Fault } from './fault'

/** Faults of a whole record, after which none of its values can be trusted. */
const RECORD_CODES = new Set(['attribute-count', 'unknown-entity', 'missing-part'])

/**
 * Finds the finding that a violation follows from. There are three ways to follow from one:
 * - the rule read an attribute that is itself at fault;
 * - it handed a function an instance that breaks a rule of its own;
 * - it asked a function about the instance's users, and they all break this same rule, as below an unused item.
 */
export class Causes {
  private readonly byHolder = new Map<number, Fault[]>()
  private readonly known = new Map<Fault, Fault | Cause | null>()

  constructor(
    private readonly file: ExchangeFile,
    faults: readonly Fault[],
  ) {
    // Nothing follows from a repeated value, and a file can have very many.
    for (const fault of faults)
      if (fault.instance !== undefined && fault.kind !== 'unique')
        getOrAdd(this.byHolder, fault.instance, () => []).push(fault)
  }

  /** The root cause of a fault. Null when it has none, or when its causes form a cycle. */
  of(fault: Fault): Cause | null {
    const chain = new Set<Fault>()
    let link: Fault | Cause = fault
    while ('within' in link && !this.known.has(link) && !chain.has(link)) {
      chain.add(link)
      const next: Fault | Cause | null = this.directCause(link)
      if (next) link = next
      else this.known.set(link, link)
    }
    const root = 'within' in link ? (this.known.get(link) ?? null) : link
    for (const member of chain) this.known.set(member, root)
    if (!root || !('within' in root)) return root
    const { instance, code, rule } = root
    return instance !== undefined && root !== fault ? { instance, code, ...(rule !== undefined && { rule }) } : null
  }

  /** Prefers a cause that has no cause itself: the others may only share a distant fault. */
  private directCause(fault: Fault): Fault | Cause | null {
    const causes = this.possibleCauses(fault)
    const isFirst = (cause: Fault | Cause): boolean => !('within' in cause) || this.possibleCauses(cause).length === 0
    return (causes.length > 1 && causes.find(isFirst)) || (causes.at(0) ?? null)
  }

  private possibleCauses(fault: Fault): (Fault | Cause)[] {
    return (fault.mentions ?? []).flatMap<Fault | Cause>((mention) => this.causesIn(mention, fault) ?? [])
  }

  private causesIn({ instance, attribute, isMissing }: Mention, fault: Fault): Fault[] | Fault | Cause | null {
    const others = this.byHolder.get(instance) ?? []
    if (attribute === null && instance === fault.instance) return this.sharedWithUsers(instance, fault)
    if (attribute === null)
      return others.filter(({ kind, severity }) => severity === 'error' && (kind === 'where' || kind === 'structure'))
    const own = others.find(
      (other) =>
        other !== fault &&
        other.severity === 'error' &&
        (other.attribute === attribute || RECORD_CODES.has(other.code)),
    )
    const isDangling = isMissing && this.file.referencesOf(this.file.rowOf(instance)).includes(NO_ROW)
    return own ?? (isDangling ? { instance, code: 'dangling-reference' } : null)
  }

  private sharedWithUsers(instance: number, { rule }: Fault): Fault | null {
    let first: Fault | null = null
    for (const row of this.file.usersOf(this.file.rowOf(instance))) {
      const shared = this.byHolder.get(this.file.idOf(row))?.find((other) => other.rule === rule)
      if (!shared) return null
      first ??= shared
    }
    return first
  }
}
