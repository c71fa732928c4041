import type { Finding } from '../../common/finding'
import { getOrAdd } from '../../common/get-or-add'
import { layoutOf } from '../../model/attributes'
import {
  anyOf,
  ASSEMBLY_USAGE,
  FORMATION,
  PRODUCT,
  PRODUCT_DEFINITION,
  PRODUCT_SHAPE,
} from '../../model/entities/families'
import { isPlant } from '../../model/file-kind'
import { countOf, Instance, instancesOf } from '../../model/instance'
import { SHAPE_LINK, SHAPE_REPRESENTATION } from '../../model/structure/shapes'
import { editsInPlace } from '../../part21/delta'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'

/**
 * What a record serves. `model` is on the way to a shape, a placement, a unit, the product structure or piping. `data` is
 * anything else with a meaning, such as properties and tolerances. `aside` is paperwork, presentation, or unused.
 */
export type Place = 'model' | 'data' | 'aside'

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

/** Lets a new version start from what is known of the old, if an edit has changed no entity or reference. */
export function carryPlaces(old: ExchangeFile, file: ExchangeFile): void {
  const known = placesByFile.get(old)
  const refersAlike = (row: number): boolean => old.referencesOf(row).join() === file.referencesOf(row).join()
  if (known && editsInPlace(old, file)?.every(refersAlike)) placesByFile.set(file, new Places(file, known))
}

/** Says what a record of a file serves. It needs no schema, and looks only at what leads to the record. */
class Places {
  private readonly model: Reach
  private readonly data: Reach

  constructor(
    private readonly file: ExchangeFile,
    known?: Places,
  ) {
    const byType = (test: (name: string) => boolean): ((row: number) => boolean) => {
      const verdicts = file.types.map(({ names }) => names.some(test))
      return (row) => verdicts[file.typeIndexOf(row)]
    }
    const isPresentation = byType((name) => PRESENTATION.test(name) && !NO_STYLE.test(name))
    const isPaperwork = byType((name) => PAPERWORK.test(name))
    const isDescriptive = byType((name) => DESCRIPTIVE.test(name))
    const isGeometry = byType(isGeometryName)
    const isAside = (row: number): boolean => isPaperwork(row) || isPresentation(row)
    const isMeaningful = (row: number): boolean =>
      !isGeometry(row) && (isAnnotated(file, row) || !file.usersOf(row).some(isPresentation))
    this.model = new Reach(file, modelRootTest(file), (row) => isAside(row) || isDescriptive(row), known?.model.states)
    this.data = new Reach(file, isMeaningful, (row) => isAside(row) || this.model.has(row), known?.data.states)
  }

  /** A finding outside every record, as in the header, is aside. */
  of({ instance, start, attribute }: Pick<Finding, 'instance' | 'start' | 'attribute'>): Place {
    const { file } = this
    const row = instance === undefined ? file.rowAt(start) : file.rowOf(instance)
    if (row === NO_ROW || file.isDuplicate(row)) return 'aside'
    if (!this.model.has(row)) return this.data.has(row) ? 'data' : 'aside'
    if (attribute === undefined || IFC_MODEL_ATTRIBUTE.test(attribute)) return 'model'
    const holder = new Instance(file, row)
    return holder.is(/^ifc/) && holder.targets(/^ifc(ownerhistory|localplacement)$/).length > 0 ? 'data' : 'model'
  }
}

const [UNKNOWN, SEEN, REACHED] = [0, 1, 2]

/**
 * The roots and all that they lead to, except through a barred row. It is worked out upwards from the rows that are
 * asked about, each row once, so one finding in a big file costs little.
 */
class Reach {
  constructor(
    private readonly file: ExchangeFile,
    private readonly isRoot: (row: number) => boolean,
    private readonly isBarred: (row: number) => boolean,
    readonly states = new Uint8Array(file.rowCount),
  ) {}

  has(row: number): boolean {
    if (this.states[row] === UNKNOWN) this.settle(row)
    return this.states[row] === REACHED
  }

  private settle(asked: number): void {
    const { file, states } = this
    const open = new Set([asked])
    const reached: number[] = []
    for (const row of open) {
      states[row] = SEEN
      if (this.isBarred(row)) open.delete(row)
      else if (this.isRoot(row) || file.usersOf(row).some((user) => states[user] === REACHED)) reached.push(row)
      else for (const user of file.usersOf(row)) if (states[user] === UNKNOWN) open.add(user)
    }
    for (let row = reached.pop(); row !== undefined; row = reached.pop()) {
      if (!open.delete(row)) continue
      states[row] = REACHED
      for (const target of file.referencesOf(row)) reached.push(target)
    }
  }
}

/** Whether a record that presentation names has a meaning of its own. */
function isAnnotated(file: ExchangeFile, row: number): boolean {
  return new Instance(file, row).is(/shape_aspect|tolerance|^dimensional_|^datum|^property_definition$/)
}

/** Geometry, units and what holds them are only ever there for what uses them. */
function isGeometryName(name: string): boolean {
  if (IFC_POINT_OR_CURVE.test(name) || layoutOf(name)?.positions.has('representation_item.name')) return true
  return /((?<!tolerance_with_defined(_area)?)_unit|_unit_element|_context|_exponents|_item|_loop|_bound|_face|_shell|_set|_map|_segment|_box)$/.test(
    name,
  )
}

const IFC_SHAPE_OR_PLACEMENT = /^ifc(productdefinitionshape|localplacement)$/

function modelRootTest(file: ExchangeFile): (row: number) => boolean {
  const structure = isPlant(file) ? anyOf(STRUCTURE, PIPING) : STRUCTURE
  const isRoot = (each: Instance): boolean =>
    each.is(structure) ||
    isShapeLink(each) ||
    isLooseShape(each) ||
    (each.is(/./) && each.targets(IFC_SHAPE_OR_PLACEMENT).length > 0)
  const hasRoots =
    countOf(file, structure) > 0 ||
    instancesOf(file, anyOf(SHAPE_REPRESENTATION, /^shape_definition_representation$/)).some(isRoot) ||
    instancesOf(file, PRODUCT_SHAPE).some((shape) => shape.users(/./).some(isRoot))
  // Where nothing is recognised, as in a schema of the user's own, all that is not paperwork is the model.
  return (row) => !hasRoots || isRoot(new Instance(file, row))
}

/** Whatever ties a product's shape to one other record is its link, even if its entity is misspelt. */
function isShapeLink(each: Instance): boolean {
  const references = each.file.referencesOf(each.row)
  const namesProductShape = (): boolean => each.targets(PRODUCT_SHAPE).length > 0
  if (each.is('shape_definition_representation')) return references[0] === NO_ROW || namesProductShape()
  return references.length === 2 && each.is(/./) && namesProductShape() && each.targets(SHAPE_REPRESENTATION).length > 0
}

function isLooseShape(each: Instance): boolean {
  if (!each.is(SHAPE_REPRESENTATION)) return false
  return each.users(SHAPE_LINK).length + each.users(/_map$|pcurve$|_characteristic_/).length === 0
}
