import { WORLD } from '../../common/frame'
import { getOrAdd } from '../../common/get-or-add'
import { Placements } from '../../geometry/ifc/placements'
import { bodyOf, placedItems } from '../../geometry/ifc/representations'
import { MaterialLooks } from '../../geometry/scene/ifc-styles'
import { Styles } from '../../geometry/scene/styles'
import { GeometryReader } from '../../geometry/step/reader'
import { DEFAULT_TOLERANCE } from '../../geometry/tolerance'
import type { Graph } from '../../model/compare/graph'
import { DataFault } from '../../model/fault'
import { classificationsOf } from '../../model/ifc/classifications'
import { ifcModelOf, type IfcModel } from '../../model/ifc/ifc-model'
import { materialParts } from '../../model/ifc/materials'
import { valuesIn, type PropertySet, type PropertyValue } from '../../model/ifc/properties'
import { unitIn } from '../../model/ifc/typed-units'
import { Instance } from '../../model/instance'
import { meaningfulText } from '../../model/labels'
import { Relations } from '../../model/structure/ifc-relations'
import type { UnitOverride } from '../../model/units/contexts'
import { coordinateUnits, Projects, type IfcUnits } from '../../model/units/ifc-projects'
import type { ExchangeFile } from '../../part21/exchange-file'
import { classificationText, materialText, propertyText, SEPARATOR, valueText } from '../elements/field-values'
import { addFact, colourFact } from './facts'
import { bareProduct, withClass, type Body, type Fact, type Facts, type Product, type Revision } from './revision'

/** These are told in other ways. */
const NOT_FACTS = new Set(['GlobalId', 'Name', 'Tag'])
const HOLDERS = ['whole', 'nest', 'voided'] as const

export function ifcRevision(graph: Graph, unit: UnitOverride | undefined, tick: () => void): Revision {
  return new IfcReader(graph.instances.file, graph.below, unit).read(tick)
}

class IfcReader {
  private readonly model: IfcModel
  private readonly projects: Projects
  private readonly styles: Styles
  private readonly materials: MaterialLooks
  private readonly readers = new Map<IfcUnits, { read: GeometryReader; placements: Placements }>()
  private readonly sets = new Map<PropertySet, [string, Fact][]>()
  private readonly faults: string[] = []

  constructor(
    private readonly file: ExchangeFile,
    /** By row, a hash of all that a record refers to. */
    private readonly hashes: Float64Array,
    unit: UnitOverride | undefined,
  ) {
    const relations = new Relations(file)
    this.model = ifcModelOf(file)
    this.projects = new Projects(file, unit, relations)
    this.styles = new Styles(file)
    this.materials = new MaterialLooks(relations, (styles) => this.styles.combined(styles))
  }

  read(tick: () => void): Revision {
    const { model, file, faults } = this
    const products = new Map<number, Product>()
    // Ports are told as the ends and connections of their owners.
    for (const object of model.all('ifcobjectdefinition').filter((each) => !each.is('ifcport'))) {
      tick()
      products.set(object.row, this.productAt(object))
    }
    for (const product of products.values()) {
      const related = HOLDERS.flatMap((question) => model.relations.follow(product.instance, question)).at(0)
      const holder = related && products.get(related.instance.row)
      if (holder) product.holder = { product: holder, by: [model.at(file.rowOf(related.by))] }
    }
    return { products: [...products.values()], productFor: (id) => products.get(file.rowOf(id)), faults }
  }

  private productAt(object: Instance): Product {
    const name = meaningfulText(object.value('ifcroot.name'))
    const number = meaningfulText(this.model.attributeOf(object, 'Tag'))
    const entity = this.model.spelt(object.typeName).replace(/(Standard|Elemented)Case$/, '')
    const kind = entity
      .replace(/^Ifc(Building(?=Storey))?|(?<=Opening)Element$/gi, '')
      .replace(/(?<=[a-z])(?=[A-Z])/g, ' ')
      .toLowerCase()
    const holders: Instance[][] = []
    const product: Product = {
      ...bareProduct(object, name),
      label: withClass(kind, name || number || `#${object.id}`),
      number,
      class: entity,
      globalId: object.text('ifcroot.globalid'),
      facts: (withColour) => this.factsOf(object, withColour && product.bodies.length > 0 ? holders : []),
    }
    if (!object.is('ifcproduct')) return product
    const element = new Instance(this.file, object.row)
    product.hasOpenings = this.model.relations.follow(object, 'voids').length > 0
    const units = this.projects.unitsOf(element)
    const { read, placements } = getOrAdd(this.readers, units, () => {
      const read = new GeometryReader(coordinateUnits(units), DEFAULT_TOLERANCE)
      return { read, placements: new Placements(read) }
    })
    const attempt = <Result>(what: string, work: () => Result): Result | undefined => {
      try {
        return work()
      } catch (error) {
        if (!(error instanceof DataFault)) throw error
        this.faults.push(`the ${what} of ${product.label} cannot be read (${error.message})`)
        product.isUnread = true
        return undefined
      }
    }
    const readBodies = (): Body[] =>
      bodyOf(element)
        .flatMap((each) => placedItems(read, each))
        .map(({ item, frame, holders: way }) => {
          holders.push(way)
          const placedBy = way.filter((each) => each.is('ifcmappeditem')).flatMap((each) => each.targets(/operator/))
          return { item, frame, units: read.units, placedBy }
        })
    const shape = object.find('ifcproduct.representation')
    product.shapeKey = `${shape && this.hashes[shape.row]} ${read.units.length} ${read.units.angle}`
    product.frame = shape ? WORLD : null
    if (object.has('ifcproduct.objectplacement'))
      attempt('place', () => {
        product.placedBy = [element.at(object.get('ifcproduct.objectplacement').row)]
        product.frame = placements.frameOf(product.placedBy[0])
      })
    let bodies: Body[] | undefined
    return Object.defineProperty(product, 'bodies', { get: () => (bodies ??= attempt('shape', readBodies) ?? []) })
  }

  /** Its own. What it has from its type is told of the type. */
  private factsOf(object: Instance, holders: Instance[][]): Facts {
    const { model } = this
    const facts: Facts = new Map()
    const { values } = object
    const { attributes = [], attributeTypes = [] } = model.entityOf(object) ?? {}
    attributes.forEach((name, at) => {
      const own = NOT_FACTS.has(name) ? [] : valuesIn(values.at(at), attributeTypes[at])
      if (own.length > 0) addFact(facts, name, this.fact(object, own, own.map(valueText).join(SEPARATOR), object))
    })
    for (const { set } of model.properties.ownSetsOf(object)) {
      const read = (): [string, Fact][] =>
        set.properties.map((property) => [
          `${set.name}.${property.name}`,
          this.fact(object, property.values, propertyText(model, property), property.instance),
        ])
      for (const [name, fact] of getOrAdd(this.sets, set, read)) addFact(facts, name, fact)
    }
    const by = (id: number): Instance[] => [model.at(this.file.rowOf(id))]
    const type = model.relations.follow(object, 'type').at(0)
    if (type) {
      const [text, identity] = [type.instance.text('name'), type.instance.text('ifcroot.globalid')]
      addFact(facts, 'type', { kind: 'property', text: text || `#${type.instance.id}`, identity, sources: by(type.by) })
    }
    for (const { instance, by: id } of model.relations.follow(object, 'material')) {
      const text = materialText(instance)
      addFact(facts, 'material', { kind: 'material', text: text.startsWith('#') ? 'unnamed' : text, sources: by(id) })
      const layers = materialParts(instance).filter((part) => part.is('ifcmateriallayer'))
      const sizes = layers.flatMap((layer) => valuesIn(model.attributeOf(layer, 'LayerThickness'), 'ifclengthmeasure'))
      addFact(facts, 'layer thickness', {
        ...this.fact(object, sizes, sizes.map(valueText).join(SEPARATOR), instance),
        kind: 'material',
      })
    }
    for (const held of classificationsOf(model, object).filter((each) => !each.type))
      addFact(facts, `${held.system} classification`.trim(), {
        kind: 'property',
        text: classificationText(held),
        sources: by(held.by),
      })
    const groups = model.relations.follow(object, 'group')
    const names = groups.map(({ instance }) => instance.text('name') || 'unnamed').sort()
    const identity = groups
      .map(({ instance }) => instance.text('ifcroot.globalid'))
      .sort()
      .join()
    addFact(facts, 'system', {
      kind: 'regrouped',
      text: names.join(SEPARATOR),
      identity,
      sources: groups.flatMap((each) => by(each.by)),
    })
    const element = new Instance(this.file, object.row)
    const colours = holders.map(
      (way) => this.styles.lookOf(way).surfaceColour ?? this.materials.lookOf(element, way).surfaceColour,
    )
    addFact(
      facts,
      'colour',
      colourFact(
        colours,
        holders.flatMap(([item]) => item.users('ifcstyleditem').flatMap((each) => each.targets(/style/))),
      ),
    )
    return facts
  }

  private fact(owner: Instance, values: PropertyValue[], text: string, source: Instance): Fact {
    const fact: Fact = { kind: 'property', text, sources: [source] }
    if (values.length === 0 || !values.every(({ value }) => typeof value === 'number')) return fact
    const units = values.map(({ type, unit }) => unitIn(this.model, owner, type, unit))
    const sizes = units.flatMap(({ scale }, at) =>
      scale ? Number(values[at].value) * scale.factor + scale.offset : [],
    )
    const unit = units.every(({ symbol }) => symbol === units[0].symbol) ? units[0].symbol : undefined
    return { ...fact, unit, ...(sizes.length === values.length && { sizes }) }
  }
}
