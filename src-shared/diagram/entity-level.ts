import { counted, formatCount } from '../common/wording'
import type { Attribute, DefinedType, Entity, Schema } from '../express/schema'
import { spellingOf } from '../express/spelling'
import type { Type } from '../express/syntax'
import { describeType } from '../express/types'
import { Boxes } from './boxes'
import { declarationOf, Graph } from './graph'
import { addInheritance, plainTrunk } from './inheritance'
import { aggregateText, attributeText } from './marks'
import { baseOf, elementOf, idOf, targetsOf, type Named } from './named'
import type { Listing, Selection } from './selection'

/** Turns what was selected into the boxes and lines of an entity-level diagram. */
export class EntityLevel {
  readonly graph = new Graph()
  readonly notes: string[] = []
  private readonly boxes: Boxes

  constructor(
    root: Schema,
    private readonly selection: Selection,
  ) {
    this.boxes = new Boxes(root)
    for (const named of selection.shown) this.graph.addBox({ ...this.boxes.of(named), hasMore: this.hasMore(named) })
    for (const named of selection.shown) {
      if (named.kind === 'entity') this.addEntityLinks(named)
      else this.addTypeLinks(named)
    }
    for (const listing of selection.listings.values()) this.addRest(listing)
  }

  private hasMore(named: Named): boolean {
    const { opened, shown, attributes, neighbours } = this.selection
    if (opened.has(named)) return false
    const hides = (others: readonly Named[]): boolean => others.some((other) => !shown.has(other))
    if (hides(neighbours.heirsOf(named))) return true
    if (named.kind === 'entity') {
      return (
        named.attributes.some((each) => !attributes.has(each)) ||
        hides([...named.supertypes, ...neighbours.usersOf(named)])
      )
    }
    const { underlying } = named.syntax
    const base = baseOf(named)
    if (base && !shown.has(base)) return true
    if (underlying.kind === 'enumeration') return false
    const targets = targetsOf(underlying)
    if (targets.length === 0) return underlying.kind !== 'select'
    return targets.some((target) => !this.isJoined(named, target))
  }

  private isJoined(type: DefinedType, target: Named | null): boolean {
    const { shown, inFocus, opened } = this.selection
    if (!target) return opened.has(type)
    return shown.has(type) && shown.has(target) && (inFocus.has(type) || inFocus.has(target))
  }

  private addEntityLinks(entity: Entity): void {
    const { graph, selection } = this
    for (const attribute of entity.attributes) if (selection.attributes.has(attribute)) this.addAttribute(attribute)
    addInheritance(graph, entity, selection.shown)
    for (const supertype of entity.syntax.subtypeOf) {
      if (supertype.target) continue
      const from = graph.addBox(this.boxes.ofUnknown(supertype, entity.schema))
      graph.addLink({ kind: 'inheritance', style: 'thick', from, to: idOf(entity), trunk: plainTrunk(from) })
    }
  }

  private addAttribute(attribute: Attribute): void {
    const { owner, syntax, role } = attribute
    // An entity can redeclare two namesakes, each from another supertype.
    const group = syntax.redeclares?.group
    const key = `${idOf(owner)}${group ? `\\${group.name}` : ''}.${attribute.name}`
    const to = this.targetKey(syntax.type, owner.schema, key, (target) => this.selection.isRepeated(target))
    this.graph.addLink({
      key,
      kind: 'attribute',
      style: syntax.optional ? 'dashed' : 'thin',
      from: idOf(owner),
      to,
      label: [attributeText(attribute)],
      backward: role === 'inverse',
      attribute: spellingOf(attribute),
      declaration: declarationOf(owner.schema.source, syntax.name),
    })
  }

  private addTypeLinks(type: DefinedType): void {
    const { graph } = this
    const { underlying } = type.syntax
    const from = idOf(type)
    const base = baseOf(type)
    if (base && this.selection.shown.has(base)) {
      graph.addLink({ kind: 'extension', style: 'thick', from: idOf(base), to: from, trunk: plainTrunk(idOf(base)) })
    }
    if (underlying.kind === 'select') {
      for (const member of underlying.members) {
        if (!this.isJoined(type, member.target)) continue
        this.addMember(from, this.targetKey(member, type.schema, `${from}.${member.name}`))
      }
    } else if (underlying.kind !== 'enumeration' && this.isJoined(type, targetsOf(underlying).at(0) ?? null)) {
      const bounds = aggregateText(underlying, type.schema.source)
      const to = this.targetKey(underlying, type.schema, from)
      graph.addLink({ kind: 'underlying', style: 'thin', from, to, label: bounds ? [bounds] : [] })
    }
  }

  private addMember(from: string, to: string): void {
    this.graph.addLink({ kind: 'member', style: 'thin', from, to, trunk: { key: `${from} members`, mark: null } })
  }

  /** The box that a line ends at. One that is not shared is made here, for this `user` alone. */
  private targetKey(type: Type, schema: Schema, user: string, isRepeated?: (target: Named) => boolean): string {
    const element = elementOf(type)
    const key = `type of ${user}`
    if (element.kind !== 'named') {
      const name = describeType(element, schema.source)
      return this.graph.addBox({ key, id: name, kind: 'simple', name })
    }
    const { target } = element
    if (!target) return this.graph.addBox({ ...this.boxes.ofUnknown(element, schema), key })
    if (!isRepeated?.(target)) return idOf(target)
    return this.graph.addBox({ ...this.boxes.of(target), key, hasMore: this.hasMore(target) })
  }

  private addRest({ id, kind, of, items }: Listing): void {
    const { graph } = this
    const hidden = items.filter((item) => !this.selection.shown.has(item)).length
    if (hidden === 0) return
    const heir = of.kind === 'entity' ? 'subtype' : 'extension'
    const noun = { heirs: heir, members: 'member', users: 'user' }[kind]
    const rest = graph.addBox({ id, kind: 'more', name: `… ${counted(hidden, `more ${noun}`)}`, hasMore: true })
    const key = idOf(of)
    if (kind === 'members') this.addMember(key, rest)
    else if (kind === 'users') graph.addLink({ kind: 'attribute', style: 'thin', from: rest, to: key })
    else graph.addLink({ kind: 'inheritance', style: 'thick', from: key, to: rest, trunk: plainTrunk(key) })
    this.notes.push(`Not shown: ${formatCount(hidden)} of the ${counted(items.length, noun)} of ${spellingOf(of)}.`)
  }
}
