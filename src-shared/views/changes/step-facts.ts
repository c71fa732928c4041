import { groupedBy } from '../../common/grouped'
import type { Appearances } from '../../geometry/scene/appearance'
import { FACE } from '../../geometry/step/shells'
import { FORMATION, PRODUCT_SHAPE } from '../../model/entities/families'
import { unlessFaulty } from '../../model/fault'
import { distinct, instancesOf, type Instance } from '../../model/instance'
import { meaningfulText } from '../../model/labels'
import { matterOf } from '../../model/stated-matter'
import { productsOf } from '../../model/structure/definitions'
import { siScaleOf, symbolOf } from '../../model/units/unit'
import { figureOf } from '../../model/validation-properties'
import type { ExchangeFile } from '../../part21/exchange-file'
import { addFact, colourFact } from './facts'
import type { Fact, Facts, Product } from './revision'

/** The revision, description, material, properties and colours of a STEP product. */
export class StepFacts {
  private styledFaces?: Map<number, Instance[]>

  constructor(
    private readonly file: ExchangeFile,
    private readonly appearances: Appearances,
  ) {}

  /** `holders` are, for each of its bodies, the records from which that may have a style. */
  of(product: Product, holders: Instance[][]): Facts {
    const facts: Facts = new Map()
    const { instance: definition } = product
    const record = productsOf(definition).at(0)
    const formation = definition.targets(FORMATION).at(0)
    const note = (name: string, text: string, source?: Instance): void => {
      if (source && !/^not specified$/i.test(text))
        addFact(facts, name, { kind: 'property', text, isBookkeeping: true, sources: [source] })
    }
    const description = meaningfulText(record?.value('product.description'))
    note('revision', meaningfulText(formation?.value('product_definition_formation.id')), formation)
    note('description', description === product.name ? '' : description, record)
    for (const material of definition.users('material_designation'))
      addFact(facts, 'material', {
        kind: 'material',
        text: material.text('material_designation.name').trim(),
        sources: [material],
      })
    const properties = [definition, ...definition.users(PRODUCT_SHAPE)].flatMap((each) =>
      each.users(/^(property_definition|material_property)$/),
    )
    const stated = properties
      .flatMap(propertyFacts)
      .sort(([a, one], [b, other]) => a.localeCompare(b) || one.text.localeCompare(other.text))
    for (const [name, fact] of stated) addFact(facts, name, fact)
    // The parts list knows more ways to state one, such as by the stock that a part is made from.
    const { name: material = '' } = matterOf(definition)
    if (![...facts.values()].some(({ text }) => text === material))
      addFact(facts, 'material', {
        kind: 'material',
        text: material,
        sources: definition.users('make_from_usage_option'),
      })
    addFact(facts, 'colour', this.colourOf(holders))
    return facts
  }

  private colourOf(bodies: Instance[][]): Fact {
    const styledFaces = (this.styledFaces ??= styledFacesIn(this.file))
    const styled = bodies.flatMap((holders) => {
      const shells = holders[0].targets(/shell$/)
      const faces = shells.flatMap(({ row }) => styledFaces.get(row) ?? [])
      const isCovered = faces.length > 0 && faces.length >= shells.flatMap((shell) => shell.targets(FACE)).length
      return [...faces.map((face) => [face]), ...(isCovered ? [] : [[...shells, ...holders]])]
    })
    const colours = styled.map((holders) => this.appearances.lookOf(holders).surfaceColour)
    return colourFact(
      colours,
      styled
        .flat()
        .flatMap((each) => each.users(/styled_item$/))
        .flatMap((each) => each.targets(/style_assignment$/)),
    )
  }
}

/** By the row of their shell. */
function styledFacesIn(file: ExchangeFile): Map<number, Instance[]> {
  const faces = distinct(instancesOf(file, /^(over_riding_)?styled_item$/).flatMap((styled) => styled.targets(FACE)))
  return groupedBy(faces, (face) => face.users(/shell$/).at(0)?.row ?? -1)
}

function propertyFacts(property: Instance): [string, Fact][] {
  const [family, title] = (['name', 'description'] as const).map((each) =>
    meaningfulText(property.value(`property_definition.${each}`)),
  )
  // These follow from the shape.
  if (/validation propert/i.test(family.replaceAll('_', ' '))) return []
  const links = property.users(/^(material_)?property(_definition)?_representation$/)
  const representations = links.flatMap((link) => link.targets('representation'))
  return representations.flatMap((representation) =>
    representation
      .targets(/^(descriptive|measure|value|integer|real|boolean)_representation_item$/)
      .map((item): [string, Fact] => {
        const own = meaningfulText(item.value('representation_item.name'))
        const sources = [item]
        if (/^material( name)?$/i.test(title || representation.text('representation.name')) && item.is(/^descriptive/))
          return ['material', { kind: 'material', text: own || meaningfulText(item.values.at(-1)), sources }]
        const name =
          (/^(material property|user defined attribute)$/i.test(family) ? own || title : own || family) ||
          title ||
          'property'
        const kind = /^material$/i.test(name) ? 'material' : 'property'
        const figure = figureOf(item)?.value
        if (typeof figure !== 'number') {
          const last = item.values.at(-1)
          return [
            name,
            { kind, text: last?.kind === 'enumeration' ? last.value.toUpperCase() : meaningfulText(last), sources },
          ]
        }
        const unit = item.targets(/unit$/).at(0)
        const scale = unit ? unlessFaulty(() => siScaleOf(unit)) : { factor: 1, offset: 0 }
        const sizes = scale ? [figure * scale.factor + scale.offset] : undefined
        return [
          name,
          { kind, text: String(Number(figure.toPrecision(10))), unit: unit && symbolOf(unit), sizes, sources },
        ]
      }),
  )
}
