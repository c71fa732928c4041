import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { instancesOf, type Instance } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { readLook, type Look } from './colours'
import { ifcStylesOf, readIfcLook } from './ifc-styles'

const IFC = /^ifc/
const STYLED_ITEM = /^(over_riding_)?styled_item$/
const CONTEXT_DEPENDENT = 'context_dependent_over_riding_styled_item'
const ASSIGNMENT = /^presentation_style_(assignment|by_context)$/
const USAGE = /_usage(_occurrence)?$/
const HIGHER_USAGE = 'specified_higher_usage_occurrence'
/** The look of an item with more is cached, since it is asked for at each of its occurrences. */
const MANY_USERS = 8

/** A style for only the occurrences that are reached through all the rows that it `needs`. */
interface Override {
  item: Instance
  needs: number[]
  look: Look
  /** Its place among the overrides of the file. */
  order: number
}

/** The styles that apply along one path through the assemblies. Paths with the same styles mostly share one object. */
export interface StyleContext {
  readonly met: readonly number[]
  /** By the row of the item. */
  readonly overrides: ReadonlyMap<number, Look>
}

export const NO_CONTEXT: StyleContext = { met: [], overrides: new Map() }

/** How the items of a file look, everywhere or in some occurrences only. */
export class Styles {
  private readonly looks = new Map<number, Look>()
  private readonly sharedLooks = new Map<number, Look>()
  private readonly overrides: Override[] = []
  /** Each is filed once, under its rarest need: a part's shape may be a need of the style of every occurrence. */
  private readonly overridesByNeed: Map<number, Override[]>
  private readonly needCounts = new Map<number, number>()
  private readonly overridden = new Set<number>()
  /** The style assignments that hold in one occurrence only. */
  private readonly bound = new Set<number>()
  private readonly invisible: Set<number>

  constructor(file: ExchangeFile) {
    // Invisibility that depends on a context belongs to a saved view.
    const everywhere = instancesOf(file, /^invisibility$/).filter((each) => !each.is('context_dependent_invisibility'))
    this.invisible = new Set(everywhere.flatMap(({ row }) => [...file.referencesOf(row)]))
    for (const assignment of instancesOf(file, /^presentation_style_by_context$/)) {
      const context = assignment.find('presentation_style_by_context.style_context')
      const needs = context ? placingsNamedBy(context) : []
      if (needs.length === 0) continue
      this.bound.add(assignment.row)
      for (const styled of assignment.users(STYLED_ITEM)) this.addOverride(styled, needs, [assignment])
    }
    for (const styled of instancesOf(file, new RegExp(`^${CONTEXT_DEPENDENT}$`))) {
      const listed = styled.value('context_dependent_over_riding_styled_item.style_context')
      const ids = new Set(listed?.kind === 'list' ? listed.value.map(({ value }) => value) : [])
      const needs = styled
        .targets(/./)
        .filter(({ id }) => ids.has(id))
        .flatMap((context) => (placingsNamedBy(context).length > 0 ? placingsNamedBy(context) : context))
      this.addOverride(styled, needs, styled.targets(ASSIGNMENT))
    }
    const countOf = (row: number): number => this.needCounts.get(row) ?? 0
    this.overridesByNeed = groupedBy(this.overrides, ({ needs }) =>
      needs.reduce((rarest, row) => (countOf(row) < countOf(rarest) ? row : rarest)),
    )
  }

  isInvisible({ row }: Instance): boolean {
    return this.invisible.has(row)
  }

  /** The context inside a component, and the look that styles of its placement give to all of it. */
  enter(outer: StyleContext, way: readonly Instance[]): { context: StyleContext; look: Look } {
    const fresh = way.map(({ row }) => row).filter((row) => this.needCounts.has(row))
    if (fresh.length === 0) return { context: outer, look: {} }
    const met = [...outer.met, ...fresh]
    const overrides = new Map(outer.overrides)
    const whole: Look = {}
    const lastMet = ({ needs }: Override): number => fresh.findLastIndex((row) => needs.includes(row))
    const due = [...new Set(met)]
      .flatMap((row) => this.overridesByNeed.get(row) ?? [])
      .filter((override) => lastMet(override) >= 0 && override.needs.every((row) => met.includes(row)))
    // The style that names more of the path is more specific, and wins.
    due.sort((a, b) => a.needs.length - b.needs.length || lastMet(a) - lastMet(b) || a.order - b.order)
    for (const { item, look } of due) {
      if (item.is(/^axis2_placement/)) Object.assign(whole, look)
      else overrides.set(item.row, { ...overrides.get(item.row), ...look })
    }
    return { context: { met, overrides }, look: whole }
  }

  /** Merges the styles of an item and of what holds it, the item's own winning. Invisibility is inherited. */
  lookOf(holders: readonly Instance[]): Look {
    return merged(holders.map((holder) => this.ownLook(holder)))
  }

  /** What a context changes of that look. */
  overrideOf(holders: readonly Instance[], { overrides }: StyleContext): Look {
    return overrides.size === 0 ? {} : merged(holders.map(({ row }) => overrides.get(row) ?? {}))
  }

  /** Whether an item looks different in some occurrences. */
  isOverridden({ row }: Instance): boolean {
    return this.overridden.has(row)
  }

  private ownLook(holder: Instance): Look {
    const isShared = holder.file.usersOf(holder.row).length > MANY_USERS
    return isShared ? getOrAdd(this.sharedLooks, holder.row, () => this.readOwnLook(holder)) : this.readOwnLook(holder)
  }

  private readOwnLook(holder: Instance): Look {
    if (holder.is(IFC)) return this.combined(ifcStylesOf(holder))
    const styledItems = holder.users(STYLED_ITEM).filter((each) => !each.is(CONTEXT_DEPENDENT))
    const overriding = styledItems.filter((each) => each.is('over_riding_styled_item'))
    const deciding = overriding.length > 0 ? overriding : styledItems
    const invisible =
      this.isInvisible(holder) || (deciding.length > 0 && deciding.every((each) => this.isInvisible(each)))
    // An annotation carries its styles itself.
    const assignments = [...overriding, ...styledItems, ...(holder.is(/annotation_/) ? [holder] : [])]
      .flatMap((each) => each.targets(ASSIGNMENT))
      .filter(({ row }) => !this.bound.has(row))
    return this.combined(assignments, invisible)
  }

  /** The first of the assignments wins. */
  combined(assignments: Instance[], invisible = false): Look {
    const read = (each: Instance): Look => (each.is(IFC) ? readIfcLook(each) : readLook(each))
    const looks = assignments.map((each) => getOrAdd(this.looks, each.row, () => read(each)))
    return merged(invisible ? [...looks, { invisible }] : looks)
  }

  private addOverride(styled: Instance, needs: Instance[], assignments: Instance[]): void {
    const item = styled.find('styled_item.item')
    if (!item || needs.length === 0) return
    const look = this.combined(assignments, this.isInvisible(styled))
    this.overrides.push({ item, needs: needs.map(({ row }) => row), look, order: this.overrides.length })
    this.overridden.add(item.row)
    for (const { row } of needs) this.needCounts.set(row, (this.needCounts.get(row) ?? 0) + 1)
  }
}

/** The first wins. */
export function merged(looks: readonly Look[]): Look {
  return looks.reduceRight<Look>((all, look) => Object.assign(all, look), {})
}

/** The usages, relationships or mapped items that a style's context stands for. */
function placingsNamedBy(context: Instance): Instance[] {
  if (context.is('context_dependent_shape_representation')) return context.targets(/representation_relationship/)
  if (context.is(/^mapped_item$|representation_relationship/)) return [context]
  const shapes = context.users('shape_definition_representation').flatMap((link) => link.targets(/definition_shape$/))
  const usages = new Map([context, ...shapes.flatMap((shape) => shape.targets(USAGE))].map((each) => [each.row, each]))
  for (const usage of usages.values()) {
    if (usage.is(HIGHER_USAGE)) for (const step of usage.targets(USAGE)) usages.set(step.row, step)
  }
  return [...usages.values()].filter((usage) => usage.is(USAGE) && !usage.is(HIGHER_USAGE))
}
