import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { LAYOUTS } from '../../model/attributes'
import {
  anyOf,
  ASSEMBLY_USAGE,
  FORMATION,
  PRODUCT,
  PRODUCT_DEFINITION,
  PRODUCT_SHAPE,
} from '../../model/entities/families'
import { isPlant } from '../../model/file-kind'
import { Instance, instancesOf } from '../../model/instance'
import { SHAPE_LINK, SHAPE_REPRESENTATION } from '../../model/structure/shapes'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'

/**
 * What a record serves. `model` is on the way to a shape, a placement, a unit, the product structure or piping. `data` is
 * anything else with a meaning, such as properties and tolerances. `aside` is paperwork, presentation, or unused.
 */
export type Place = 'model' | 'data' | 'aside'

const PLACES: Place[] = ['data', 'model', 'data', 'aside']
const [UNREACHED, MODEL, DATA, ASIDE] = [0, 1, 2, 3]

const PAPERWORK = anyOf(
  /^(application|product|product_definition|product_concept|mechanical|design)_context(_element|_association|_role)?$/,
  /^(application_protocol_definition|product_type|(id|name|description)_attribute|role_association|object_role)$/,
  /^(cc_design_|approval|security_class|certification|contract|person|organization|address|date|calendar_date|language)/,
  /^(local_time|coordinated_universal_time_offset)$|product_category|^document(_type|_representation_type|_product_equivalence)?$/,
  /_(approval|date|date_and_time|organization|person|security_classification|language)_assignment$/,
  /^ifc(ownerhistory|person|organization|application|actorrole|(postal|telecom)address)/,
)
const PRESENTATION = anyOf(
  /style|colour|^(presentation|annotation|draughting|camera|drawing|light_source|text|apll|pre_defined)_|_callout$/,
  /_annotation_|_presentation_|leader_line$|invisibility$|^(symbol_target|view_volume|characterized_item_within_representation)$/,
  /^(constructive_geometry_representation|mechanical_design_and_draughting)(_relationship)?$|model_geometric_view$/,
  /^ifc(presentationlayer|\w*texture|textliteral|annotationfillarea)/,
)
/** IFC2X3 calls the types of doors and windows styles. */
const NO_STYLE = /^ifc(door|window)style$/

/** The model names these, and can be built without them. */
const DESCRIPTIVE =
  /^(uncertainty_measure_with_unit|(descriptive|measure)_representation_item|ifc(derived|monetary)unit)$/

const STRUCTURE = anyOf(
  PRODUCT,
  FORMATION,
  PRODUCT_DEFINITION,
  ASSEMBLY_USAGE,
  /^(context_dependent_shape_representation|shape_representation_relationship)$/,
  /^ifc(project|productdefinitionshape|localplacement|distributionport)$/,
  /^ifcrel(aggregates|nests|containedinspatialstructure|voidselement|connectsports|connectsporttoelement)$/,
)
const PIPING = /^plant_(item_connect|line_segment)|^product_definition_(relationship|usage)$/
const IFC_POINT_OR_CURVE = /^ifc(cartesianpoint|direction|axis\dplacement|polyline|polyloop|face)/

/** Attributes of an IFC object or relationship that lead to the model. The others describe it. */
const IFC_MODEL_ATTRIBUTE = /^(objectplacement|representation(contexts)?|unitsincontext|relat(ing|ed)\w+)$/

const placesByFile = new WeakMap<ExchangeFile, Places>()

export function placesIn(file: ExchangeFile): Places {
  return getOrAdd(placesByFile, file, () => new Places(file))
}

/** Says what each record of a file serves. It needs no schema, and follows each reference once, when first asked. */
class Places {
  private byRow?: Uint8Array

  constructor(private readonly file: ExchangeFile) {}

  /** A finding outside every record, as in the header, is aside. */
  of({ instance, start, attribute }: Pick<Finding, 'instance' | 'start' | 'attribute'>): Place {
    const { file } = this
    const row = instance === undefined ? file.rowAt(start) : file.rowOf(instance)
    if (row === NO_ROW) return 'aside'
    const place = PLACES[(this.byRow ??= placesByRow(file))[row]]
    if (place !== 'model' || attribute === undefined || IFC_MODEL_ATTRIBUTE.test(attribute)) return place
    const holder = new Instance(file, row)
    return holder.is(/^ifc/) && holder.targets(/^ifc(ownerhistory|localplacement)$/).length > 0 ? 'data' : place
  }
}

function placesByRow(file: ExchangeFile): Uint8Array {
  const places = new Uint8Array(file.rowCount)
  const typesThat = (test: (name: string) => boolean): boolean[] => file.types.map(({ names }) => names.some(test))
  const isPresentation = typesThat((name) => PRESENTATION.test(name) && !NO_STYLE.test(name))
  const isAside = typesThat((name) => PAPERWORK.test(name)).map((is, type) => is || isPresentation[type])
  const isDescriptive = typesThat((name) => DESCRIPTIVE.test(name))
  const isGeometry = typesThat(isGeometryName)

  /** Gives the place to the roots and to all that they lead to, except what has one or is of a barred type. */
  const spread = (place: number, roots: number[], isBarred: (type: number) => boolean): void => {
    for (let row = roots.pop(); row !== undefined; row = roots.pop()) {
      if (row === NO_ROW || places[row] !== UNREACHED || isBarred(file.typeIndexOf(row))) continue
      places[row] = place
      for (const target of file.referencesOf(row)) roots.push(target)
    }
  }
  const unreached = (test: (type: number) => boolean): number[] =>
    file.usedTypes.filter(test).flatMap((type) => Array.from(file.rowsOfType(type).filter((row) => !places[row])))

  const roots = modelRoots(file)
  // Where nothing is recognised, as in a schema of the user's own, all that is not paperwork is the model.
  const model = roots.length > 0 ? roots : unreached(() => true)
  spread(MODEL, model, (type) => isAside[type] || isDescriptive[type])
  const meaningful = unreached((type) => !isGeometry[type]).filter(
    (row) => !file.usersOf(row).some((user) => isPresentation[file.typeIndexOf(user)] && !isAnnotated(file, row)),
  )
  spread(DATA, meaningful, (type) => isAside[type])
  return places.map((place) => place || ASIDE)
}

/** Whether a record that presentation names has a meaning of its own. */
function isAnnotated(file: ExchangeFile, row: number): boolean {
  return new Instance(file, row).is(/shape_aspect|tolerance|^dimensional_|^datum|^property_definition$/)
}

/** Geometry, units and what holds them are only ever there for what uses them. */
function isGeometryName(name: string): boolean {
  if (IFC_POINT_OR_CURVE.test(name) || LAYOUTS.get(name)?.positions.has('representation_item.name')) return true
  return /((?<!tolerance_with_defined(_area)?)_unit|_unit_element|_context|_exponents|_item|_loop|_bound|_face|_shell|_set|_map|_segment|_box)$/.test(
    name,
  )
}

function modelRoots(file: ExchangeFile): number[] {
  const roots = instancesOf(file, isPlant(file) ? anyOf(STRUCTURE, PIPING) : STRUCTURE)
  const isLost = ({ row }: Instance): boolean => file.referencesOf(row)[0] === NO_ROW
  const links = instancesOf(file, 'shape_definition_representation').filter(isLost)
  // Whatever ties a product's shape to one other record is its link, even if its entity is misspelt.
  for (const shape of instancesOf(file, PRODUCT_SHAPE)) {
    for (const user of shape.users(/./)) {
      const isPair = file.referencesOf(user.row).length === 2
      if (user.is('shape_definition_representation') || (isPair && user.targets(SHAPE_REPRESENTATION).length > 0))
        links.push(user)
    }
  }
  const loose = instancesOf(file, SHAPE_REPRESENTATION).filter(
    (each) => each.users(SHAPE_LINK).length + each.users(/_map$|pcurve$|_characteristic_/).length === 0,
  )
  const products = instancesOf(file, /^ifc(productdefinitionshape|localplacement)$/).flatMap((each) => each.users(/./))
  return [roots, links, loose, products].flat().map(({ row }) => row)
}
