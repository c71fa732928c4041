import { getOrAdd } from '../../common/get-or-add'
import { groupedBy } from '../../common/grouped'
import { boundsOf } from '../../common/vector'
import { ifcModelOf } from '../../model/ifc/ifc-model'
import { figureOf, ingredientsOf, type Ingredient } from '../../model/ifc/stated-matter'
import type { Instance } from '../../model/instance'
import { matterOf } from '../../model/stated-matter'
import { statedProperties, type StatedProperty } from '../../model/validation-properties'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { StatedFigures } from '../../protocol/part-list'
import { MAX_DENSITY } from '../../protocol/piping-conventions'
import type { Item, PartsScene } from './item'
import type { ShapeFigures } from './shape-figures'

/** That of air. A density below it is in another unit than the file says. */
const MIN_DENSITY = 1

/** What the file says of one item. */
export interface Statement {
  figures: StatedFigures
  /** At least one, which may be unknown in all respects. */
  ingredients: Ingredient[]
  notes: string[]
}

export class Statements {
  private readonly properties = new Map<ExchangeFile, Map<number, StatedProperty[]>>()

  constructor(private readonly drawn: PartsScene) {}

  of({ subject, isDerived }: Item, solids: ShapeFigures['solids']): Statement {
    const { figures, ingredients, notes } = subject?.is(/^ifc/) ? ofElement(subject) : this.ofProduct(subject, solids)
    const believed = ingredients.map(({ density, ...rest }): Ingredient => {
      if (!density || (density >= MIN_DENSITY && density <= MAX_DENSITY)) return { ...rest, density }
      notes.push(`The file states a density of ${Number(density.toPrecision(4))} kg/m³, which no material has.`)
      return rest
    })
    const densities = [...new Set(believed.map(({ density }) => density))]
    const stated = { ...(!isDerived && figures), density: densities.length === 1 ? densities[0] : undefined }
    return {
      figures: Object.fromEntries(Object.entries(stated).filter(([, value]) => value !== undefined)),
      ingredients: believed.length > 0 ? believed : [{}],
      notes: [...new Set(notes)],
    }
  }

  private ofProduct(subject: Instance | undefined, solids: ShapeFigures['solids']): Statement {
    const whole = subject ? matterOf(subject) : {}
    const ofSolids = solids.map(({ item, volume }) => ({ ...(item && matterOf(item)), share: volume }))
    const masses = ofSolids.flatMap(({ mass }) => mass ?? [])
    const isEachWeighed = masses.length > 0 && masses.length === solids.length
    const mass = whole.mass ?? (isEachWeighed ? masses.reduce((a, b) => a + b) : undefined)
    const ingredients = ofSolids.map(({ name, density, share }) => ({
      name: name ?? whole.name,
      // The density of the part is not that of a solid of another material.
      density:
        density ?? (name === undefined || whole.name === undefined || name === whole.name ? whole.density : undefined),
      share,
    }))
    return {
      figures: { ...(subject && this.validationFigures(subject)), mass },
      ingredients: ingredients.length > 0 ? ingredients : [{ name: whole.name, density: whole.density }],
      notes: [whole, ...ofSolids].flatMap(({ unusable }) => (unusable ? `The file states ${unusable}.` : [])),
    }
  }

  private validationFigures({ file, row }: Instance): StatedFigures {
    const unit = file === this.drawn.file ? this.drawn.unit : undefined
    const all = getOrAdd(this.properties, file, () =>
      groupedBy(statedProperties(file, unit), ({ subject }) => subject.row),
    )
    const figures: StatedFigures = {}
    for (const { kind, value } of all.get(row) ?? []) {
      if (typeof value === 'number') {
        if (kind === 'volume' || kind === 'area') figures[kind] ??= value
      } else if (value && kind === 'centroid') figures.centroid ??= [...value[0]]
      else if (value && kind === 'box') {
        const [least, most] = boundsOf(value)
        figures.box ??= [...least, ...most]
      }
    }
    return figures
  }
}

function ofElement(element: Instance): Statement {
  const model = ifcModelOf(element.file)
  const [volume, area, mass] = (['volume', 'area', 'mass'] as const).map((each) => figureOf(model, element, each))
  return { figures: { volume, area, mass }, ingredients: ingredientsOf(model, element), notes: [] }
}
