import type { Instance } from '../instance'
import { meaningfulText } from '../labels'
import type { Substance } from '../stated-matter'
import type { IfcModel } from './ifc-model'
import { materialParts, materialsOf } from './materials'
import type { Property } from './properties'

// What an IFC file says that an element is made of, and how large and heavy it is.

/** The names of properties and quantities, the preferred one first, and how many of our units make the SI unit. */
const FIGURES = {
  mass: { names: ['netweight', 'dryweight', 'weight', 'mass', 'gewicht', 'masse', 'poids', 'grossweight'], factor: 1 },
  volume: { names: ['netvolume', 'volume'], factor: 1e9 },
  area: { names: ['totalsurfacearea'], factor: 1e6 },
  massdensity: { names: ['massdensity', 'density'], factor: 1 },
}

export interface Ingredient extends Substance {
  /** The thickness of a layer. Other materials do not say how much of the element they are. */
  share?: number
}

function propertiesOf(model: IfcModel, holder: Instance): Property[] {
  return model.properties.setsOf(holder).flatMap(({ set }) => set.properties)
}

/** In kilograms, millimetres or kg/m³. Only a value of the right measure counts, since only that has a unit. */
export function figureOf(model: IfcModel, holder: Instance, figure: keyof typeof FIGURES): number | undefined {
  const { names, factor } = FIGURES[figure]
  const found = propertiesOf(model, holder).flatMap(({ name, values }) => {
    const value = values.length === 1 && values[0].type === `ifc${figure}measure` ? values[0] : undefined
    if (typeof value?.value !== 'number' || !(value.value > 0)) return []
    const rank = names.indexOf(name.toLowerCase().replace(/[\s_]/g, ''))
    const scale = rank < 0 ? null : model.measures.scaleOf(model.measures.unitOf(value, holder))
    return scale ? { rank, size: value.value * scale.factor * factor } : []
  })
  return found.sort((a, b) => a.rank - b.rank).at(0)?.size
}

export function ingredientsOf(model: IfcModel, element: Instance): Ingredient[] {
  const all = materialsOf(model, element).flatMap(({ definition }) => materialParts(definition))
  const substanceOf = (material: Instance): Substance => ({
    name: meaningfulText(material.value('ifcmaterial.name')).replace(/^<unnamed>$/i, '') || undefined,
    density: figureOf(model, material, 'massdensity'),
  })
  const layers = all.filter((each) => each.is('ifcmateriallayerset')).flatMap((set) => set.findAll('materiallayers'))
  if (layers.length === 0) return all.filter((each) => each.is('ifcmaterial')).map(substanceOf)
  return layers.map((layer) => {
    const [material, thickness] = [layer.targets('ifcmaterial').at(0), model.attributeOf(layer, 'LayerThickness')]
    const share = thickness?.kind === 'real' || thickness?.kind === 'integer' ? thickness.value : undefined
    // A layer of no material is a gap.
    return { ...(material ? substanceOf(material) : { density: 0 }), share }
  })
}

/** The maker's number for it. */
export function articleNumberOf(model: IfcModel, element: Instance): string | undefined {
  const sets = model.properties.setsOf(element).filter(({ set }) => set.name === 'Pset_ManufacturerTypeInformation')
  const properties = sets.flatMap(({ set }) => set.properties)
  return ['ArticleNumber', 'ModelReference']
    .flatMap((wanted) => properties.filter(({ name }) => name === wanted))
    .map(({ values }) => String(values.at(0)?.value ?? '').trim())
    .find(Boolean)
}
