import type { Finding } from '../../common/finding'
import { Instance, instancesOf } from '../../model/instance'
import type { ExchangeFile } from '../../part21/exchange-file'
import { NO_ROW } from '../../part21/links'

// One rule or code can stand for faults of different weight. These tell them apart, by the attribute, the instance or
// the wording, and give the name of another class.

type Variant = (finding: Finding, instance: Instance | undefined, file: ExchangeFile) => string | false | undefined

/** They label their instance, or hint at what its other values settle. */
const DESCRIPTIVE = new Set(
  `name description id frame_of_reference context_identifier context_type make_or_buy reference_designator
  documentation_ids product_definitional dimensions curve_form surface_form closed_curve u_closed v_closed self_intersect
  knot_spec transition ownerhistory longname objecttype tag contextidentifier contexttype profilename selfintersect
  compositiontype`.split(/\s+/),
)
/** They may be empty without anything being left undefined. */
const COLLECTIONS = new Set(
  `items elements products bounds voids uncertainty associated_geometry normals relatedobjects relatedelements
  hasproperties haspropertysets quantities`.split(/\s+/),
)
const ENDLESS = /^(line|parabola|hyperbola|plane|(elementary|cylindrical|conical)_surface|surface_of_\w+)$/
const SOLID = /^(manifold_solid_brep|brep_with_voids|faceted_brep)$/
const CONSTRUCTION_AID =
  /^(axis2_placement_[23]d|cartesian_point|line|circle|ellipse|trimmed_curve|plane|(cylindrical|conical|spherical|toroidal)_surface|advanced_face)$/

const ofValue: Variant = ({ attribute = '' }, instance) =>
  DESCRIPTIVE.has(attribute) && !(attribute === 'name' && instance?.is(/si_?unit$/)) && 'descriptive-value'

const ofCollection: Variant = (finding, ...rest) =>
  COLLECTIONS.has(finding.attribute ?? '') ? 'loose-collection' : ofValue(finding, ...rest)

/** Whether the data names the protocol of the header, give or take an ending such as `_lf`. */
function namesItsProtocol(file: ExchangeFile): boolean {
  const stemOf = (name: string): string => name.toLowerCase().replace(/(_mim)?(_lf|_cc\d)?(\s*\{.*)?\s*$/s, '')
  const declared = file.header.schemaIdentifiers.map(stemOf)
  return instancesOf(file, 'application_protocol_definition').some(({ values }) =>
    values.some((value) => value.kind === 'string' && declared.includes(stemOf(value.value))),
  )
}

/** Whether every face that is written for the solid is an advanced_face. Those of a reversed void are derived. */
function hasAdvancedFaces(solid: Instance): boolean {
  const shells = solid
    .targets(/_shell$/)
    .flatMap((shell) => (shell.is(/^oriented_/) ? shell.targets(/_shell$/) : shell))
  return shells.every((shell) => shell.targets(/./).every((face) => face.is('advanced_face')))
}

const VARIANTS: Record<string, Variant> = {
  'missing-value': ofValue,
  'not-derived': ofValue,
  'wrong-type': ofValue,
  'unknown-item': ofValue,
  'aggregate-bounds': ofCollection,
  'repeated-member': (finding, ...rest) =>
    /^(cfs_?faces|edge_?list)$/.test(finding.attribute ?? '') ? 'repeated-face' : ofCollection(finding, ...rest),
  'unknown-entity': (_, instance) =>
    instance?.is(
      /^(derived_unit|(measure|descriptive|value|integer|real)_representation_item|general_property)|^(area|volume|mass|ratio)_/,
    ) && 'borrowed-measure',
  'raw-character': ({ message }) => message.includes(' by a guess') && 'guessed-encoding',
  'bad-geometry': ({ message }, instance) =>
    /nested more than|placed shapes/.test(message)
      ? 'meshing-failed'
      : instance?.is(ENDLESS) && /has no (bounds|ends)/.test(message) && 'endless-geometry',
  'other-file': ({ message }) =>
    message.includes('no shape says where')
      ? 'unplaced-file'
      : /is in no folder|nested more than|more findings than/.test(message) && 'files-unread',
  'advanced_brep_shape_representation.wr3': ({ related = [] }, _, file) =>
    related.length > 0 &&
    related
      .map((id) => new Instance(file, file.rowOf(id)))
      .every((solid) => solid.is('brep_with_voids') && hasAdvancedFaces(solid)) &&
    'reversed-void',
  'constructive_geometry_representation.wr2': (_, instance) =>
    instance?.findAll('representation.items').every((item) => item.is(CONSTRUCTION_AID)) && 'counted-twice',
  // These errata also catch what their rules were meant to.
  'application_protocol_definition_required.wr1': (_, __, file) => !namesItsProtocol(file) && 'protocol',
  'surface_style_rendering_with_properties.wr1': (_, instance) =>
    instance?.values.some((value) => value.kind === 'list' && value.value.length > 1) && 'presentation',
  'draughting_annotation_occurrence.wr7': (_, instance) => instance?.is('annotation_text_occurrence') && 'presentation',
  'measure_with_unit.wr1': (_, instance) =>
    instance?.values.some((value) => value.kind === 'typed' && value.name.endsWith('ratio_measure')) &&
    instance.targets('derived_unit').length > 0 &&
    'density',
  'positive_length_measure.wr1': ({ attribute }, instance) =>
    attribute === 'major_radius' && instance?.is(/toroidal_surface$/) && 'signed-torus',
  'representation_item.wr1': (_, instance) => instance?.is(SOLID) && 'unused-solid',
}

export function hasVariants(ruleOrCode: string): boolean {
  return Object.hasOwn(VARIANTS, ruleOrCode)
}

export function variantOf(finding: Finding, file: ExchangeFile): string | undefined {
  const name = finding.rule ?? finding.code
  if (!hasVariants(name)) return undefined
  const row = finding.instance === undefined ? NO_ROW : file.rowOf(finding.instance)
  return VARIANTS[name](finding, row === NO_ROW ? undefined : new Instance(file, row), file) || undefined
}
