import type { Expected } from '../../express/domains'
import { reachedTypes } from '../../express/reach'
import type { DefinedType, Entity, Schema } from '../../express/schema'
import type { AggregateType, SimpleType } from '../../express/syntax'
import { enumerationItems, isSelect, rootType, selectLeaves, typeChain } from '../../express/types'
import type { RecordType } from '../../part21/record-types'
import { Aggregate, FORMS, type AggregateForm } from '../aggregate'
import { EnumItem, UNKNOWN, type Logical } from '../values'
import { formOf, hasComputedBounds, literalBound } from './bounds'
import { slotsOfPart, type Combination, type Slot } from './combination'

/** `choice` is an entity or a SELECT. `other` is left to the parser, and `derived` is written `*`. */
type Kind = 'integer' | 'real' | 'number' | 'string' | 'item' | 'choice' | 'list' | 'derived' | 'other'

/** What a name in a record stands for: an item between dots, or the type before a value of a SELECT. */
export type Meaning = EnumItem | Logical | Layout | undefined

/** How a faultless value of a type is written. All kinds share one class, which keeps the quick reader fast. */
export class Layout {
  /** The defined type that its values carry. */
  type: DefinedType | null = null
  /** Of its members or characters. */
  min = 0
  max = Infinity
  isUnique = false
  /** Its members may be `$`. */
  isSparse = false
  form: AggregateForm = FORMS.list
  element: Layout = this
  choices: ReadonlySet<Entity | DefinedType> = new Set()
  meaningOf: (name: string) => Meaning = () => undefined
  /** The names that have been met, by the hash of their bytes. */
  readonly names = new Map<number, { spelling: Uint8Array; meaning: Meaning }>()
  private readonly admitted: (boolean | undefined)[] = []
  private outline: Aggregate | null = null

  constructor(public kind: Kind) {}

  admits(combination: Combination): boolean {
    return this.admitted[combination.index] ?? this.learn(combination)
  }

  /** An aggregate of which only the size and the form may be read. */
  outlineOf(size: number): Aggregate {
    return this.outline?.size === size ? this.outline : (this.outline = new Aggregate(this.form, [], size))
  }

  private learn({ index, entities }: Combination): boolean {
    return (this.admitted[index] = [...entities].some((entity) => this.choices.has(entity)))
  }
}

export interface Field {
  slot: Slot
  layout: Layout
  isOptional: boolean
}

/** How the records of one type are written. */
export interface RecordLayout {
  complex: boolean
  parts: { name: string; fields: Field[] }[]
}

const TRUTHS = new Map<string, Logical>([
  ['t', true],
  ['f', false],
  ['u', UNKNOWN],
])

export class Layouts {
  private readonly known = new Map<Expected, Layout>()

  constructor(private readonly schema: Schema) {}

  /** Null where the record's entities are not all known. */
  ofRecord({ names, complex }: RecordType, combination: Combination): RecordLayout | null {
    if (names.length === 0 || combination.unknownNames.length > 0) return null
    const parts = names.map((name) => ({
      name: name.toUpperCase(),
      fields: (slotsOfPart(this.schema, combination, { name }, complex) ?? []).map((slot) => this.fieldOf(slot)),
    }))
    return { complex, parts }
  }

  private fieldOf(slot: Slot): Field {
    if (slot.role === 'derived') return { slot, layout: new Layout('derived'), isOptional: false }
    const [first, ...others] = slot.declarations
    const layout = others.length === 0 && slot.role === 'explicit' ? this.of(first.syntax.type) : new Layout('other')
    return { slot, layout, isOptional: slot.isOptional }
  }

  private of(type: Expected): Layout {
    const expected = type.kind === 'named' && type.target ? type.target : type
    let layout = this.known.get(expected)
    if (layout) return layout
    // Entered before it is filled, which ends the recursion of a type that holds itself.
    this.known.set(expected, (layout = new Layout('other')))
    this.fill(layout, expected)
    return layout
  }

  private fill(layout: Layout, type: Expected): void {
    if (type.kind === 'simple') fillSimple(layout, type)
    else if (type.kind === 'aggregate') this.fillAggregate(layout, type)
    else if (type.kind === 'type') this.fillDefined(layout, type)
    else if (type.kind === 'entity') Object.assign(layout, { kind: 'choice', choices: new Set([type]) })
  }

  private fillDefined(layout: Layout, type: DefinedType): void {
    const { underlying } = rootType(type).syntax
    if (underlying.kind === 'select') {
      const choices = (layout.choices = new Set(selectLeaves(type)))
      layout.kind = 'choice'
      layout.meaningOf = (name) => {
        const named = reachedTypes(this.schema).get(name)
        const fits = named?.kind === 'type' && !isSelect(named) && typeChain(named).some((one) => choices.has(one))
        return fits ? this.of(named) : undefined
      }
    } else if (underlying.kind === 'enumeration') {
      layout.kind = 'item'
      layout.meaningOf = (name) => (enumerationItems(type).includes(name) ? new EnumItem(name, type) : undefined)
    } else if (underlying.kind !== 'named') {
      layout.type = type
      this.fill(layout, underlying)
    }
  }

  private fillAggregate(layout: Layout, type: AggregateType): void {
    if (hasComputedBounds(type)) return
    const { low, high, kind } = (layout.form = formOf(type))
    if (kind !== 'array') [layout.min, layout.max] = [low ?? 0, high ?? Infinity]
    else if (type.bounds && low !== null && high !== null) layout.min = layout.max = high - low + 1
    layout.kind = 'list'
    layout.isUnique = type.unique || kind === 'set'
    layout.isSparse = type.optional
    layout.element = this.of(type.element)
  }
}

function fillSimple(layout: Layout, { name, width, fixed }: SimpleType): void {
  if (name === 'boolean' || name === 'logical') {
    layout.kind = 'item'
    layout.meaningOf = (item) => (name === 'boolean' && item === 'u' ? undefined : TRUTHS.get(item))
  } else if (name === 'string') {
    const max = width ? literalBound(width) : null
    if (max === undefined) return
    layout.kind = name
    if (max !== null) [layout.min, layout.max] = [fixed ? max : 0, max]
  } else if (name !== 'binary') layout.kind = name
}
