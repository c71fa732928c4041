import { counted, formatCount } from '../../common/wording'
import type { Attribute, DefinedType, Entity, Named, Schema } from '../schema'
import { spellingOf } from '../spelling'
import type { SupertypeExpression, Type } from '../syntax'
import { baseOf, describeType } from '../types'
import { aggregateText, attributeText, Boxes } from './boxes'
import { declarationOf, Graph, type Trunk } from './graph'
import { elementOf, idOf, targetsOf } from './named'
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

/** A subtype's key, or a fork. ANDOR, which is also what holds where nothing is said, has no mark. */
type Branch = string | { mark: string | null; branches: Branch[] }

const MARKS = { oneof: '1', and: '&', andor: null }

/** Draws the thick trees from a supertype to those of its subtypes that are shown. */
function addInheritance(graph: Graph, supertype: Entity, shown: ReadonlySet<Named>): void {
  const subtypes = new Set(supertype.subtypes.filter((subtype) => shown.has(subtype)).map(idOf))
  const trees = distinct(supertype.subtypeExpressions.flatMap((each) => branchesOf(each, subtypes, null)))
  const marked = trees.filter((tree) => typeof tree !== 'string')
  const placed = new Set(marked.flatMap(leavesOf))
  const from = idOf(supertype)
  marked.forEach((tree, index) =>
    addTree(graph, from, { key: `${from} tree ${index}`, mark: tree.mark }, tree.branches),
  )
  const free = [...subtypes].filter((subtype) => !placed.has(subtype))
  addTree(graph, from, plainTrunk(from), free)
}

function plainTrunk(from: string): Trunk {
  return { key: `${from} tree`, mark: null }
}

function addTree(graph: Graph, from: string, trunk: Trunk, branches: readonly Branch[]): void {
  branches.forEach((branch, index) => {
    const to = typeof branch === 'string' ? branch : `${trunk.key}.${index}`
    graph.addLink({ kind: 'inheritance', style: 'thick', from, to, trunk })
    if (typeof branch === 'string') return
    graph.forks.add(to)
    addTree(graph, to, { key: `${to} tree`, mark: branch.mark }, branch.branches)
  })
}

/** Prunes what is not shown. A fork is dropped if one branch is left, or if it has the mark of the fork above. */
function branchesOf(expression: SupertypeExpression, subtypes: ReadonlySet<string>, above: string | null): Branch[] {
  if (expression.kind === 'subtype') {
    return expression.target && subtypes.has(idOf(expression.target)) ? [idOf(expression.target)] : []
  }
  const mark = MARKS[expression.kind]
  const branches = expression.operands.flatMap((operand) => branchesOf(operand, subtypes, mark))
  if (mark === above || branches.length === 0) return branches
  if (branches.length > 1) return [{ mark, branches }]
  const [only] = branches
  return typeof only !== 'string' && only.mark === above ? only.branches : branches
}

/** Constraints that differ only in what is not shown come to the same tree. */
function distinct(branches: Branch[]): Branch[] {
  return [...new Map(branches.map((branch) => [JSON.stringify(branch), branch])).values()]
}

function leavesOf(branch: Branch): string[] {
  return typeof branch === 'string' ? [branch] : branch.branches.flatMap(leavesOf)
}
