import { BY_PLACE, type RuleClasses } from './impact-class'

const TEXT = 'The text of the rule'

/** The rules of the published IFC schemas. IFC2X3 numbers the labels that IFC4 names. */
export const IFC_RULES: RuleClasses = {
  'ifc-layer-items': {
    impact: 'erratum',
    reason: 'The rule tests TYPEOF, which gives capitals, against names in mixed case.',
    source: TEXT,
    rules: 'ifcpresentationlayerwithstyle.applicableonlytoitems',
  },
  'ifc-paperwork': {
    impact: 'formal',
    reason: 'The record of who made or changed something is incomplete or repeated. The model itself is whole.',
    source: TEXT,
    rules: 'ifcownerhistory ifcperson ifcaddress ifcpostaladdress ifctelecomaddress ifcapplication ifcactorrole',
  },
  'ifc-naming': {
    impact: 'formal',
    reason: 'A name or a label is missing. The object is known by its GlobalId and its entity.',
    source: TEXT,
    rules: `*.hasname *.namerequired *.hasobjectname *.correctpredefinedtype ifctypeobject.wr1 ifcproject.wr31
      ifcbuildingelementproxy.wr1 ifcproxy.wr1 ifcpropertyenumeration.ur1 ifcshaperepresentation.hasrepresentationtype
      ifcshaperepresentation.hasrepresentationidentifier ifcshaperepresentation.wr23 ifcairterminaltype.wr1`,
  },
  'ifc-sharing': {
    impact: 'formal',
    reason: 'The instance is used by several others, or by none, where the schema wants one. Each use is clear.',
    source: TEXT,
    rules: `ifcpropertysetdefinition.definestype ifcpropertysetdefinition.propertydefinitionof ifcshapemodel.wr11
      ifcrepresentation.representationmap ifcrepresentation.ofproductrepresentation ifcobjectplacement.placesobject
      ifcproductdefinitionshape.shapeofproduct ifcindexedpolygonalface.tofaceset ifcproperty.partofcomplex
      ifcgroup.isgroupedby`,
  },
  'ifc-presentation': {
    impact: 'formal',
    reason: 'At worst a style, a layer or a text is shown otherwise. Shapes and their meaning are not touched.',
    source: TEXT,
    rules: `ifcstyleditem ifcstyledrepresentation ifcsurfacestyle ifccurvestyle* ifcfillareastyle* ifctextstyle*
      ifctextliteral* ifcboxalignment ifcpresentationlayer* ifcrepresentationitem.styledbyitem
      ifcrepresentationitem.layerassignment* ifcrepresentation.layerassignments`,
  },
  'ifc-north': {
    impact: 'formal',
    reason: 'North is given with three numbers, of which programs read the first two.',
    source: TEXT,
    rules: 'ifcgeometricrepresentationcontext.north2d',
  },
  'ifc-shape-label': {
    impact: 'suspect',
    title: 'A shape is not what its label says',
    reason: 'A program that goes by the label may skip the shape, or make a surface of a solid.',
    source: TEXT,
    rules: `ifcshaperepresentation.correctitemsfortype ifcshaperepresentation.wr24 ifcsweptareasolid.sweptareatype
      ifcsweptareasolid.wr22`,
  },
  'ifc-odd-size': {
    impact: 'suspect',
    elsewhere: { data: 'suspect', aside: 'formal' },
    title: 'A size that is zero or does not fit',
    reason: 'A fillet of no radius does no harm, but a program may drop a profile or a solid of no depth.',
    source: TEXT,
    rules: 'ifcpositivelengthmeasure ifccirclehollowprofiledef ifcrectanglehollowprofiledef',
  },
  'ifc-same-name': {
    impact: 'suspect',
    title: 'Properties or property sets with one name',
    reason: 'A program that looks them up by name gets only one of them.',
    source: TEXT,
    rules: '*.uniquepropertysetnames *.uniquepropertynames *.uniquequantitynames ifcpropertyset.wr32',
  },
  'ifc-site-angle': {
    impact: 'suspect',
    title: 'A latitude or longitude out of range',
    reason: 'The site cannot be put on a map from it. The model itself is not affected.',
    source: TEXT,
    rules: 'ifccompoundplaneanglemeasure',
  },
  'ifc-units': {
    impact: 'suspect',
    title: 'Units that are given twice, or do not fit their quantity',
    reason: 'Programs may differ in the unit that they give to some values.',
    source: TEXT,
    rules: 'ifcunitassignment ifcnamedunit',
  },
  'ifc-spatial-tree': {
    impact: 'suspect',
    title: 'The spatial structure is not a tree below the project',
    reason: 'A program that walks down from the project may miss elements, or show them twice.',
    source: TEXT,
    rules: `ifcspatialstructureelement.wr41 ifcrelcontainedinspatialstructure.wr31 ifcsingleprojectinstance
      *.containedinstructure *.decomposes`,
  },
  'ifc-odd-geometry': {
    impact: 'suspect',
    title: 'Geometry that is not given in the form that IFC asks for',
    reason: 'A program must guess at a coordinate, a direction or a joint, and a strict one drops the item.',
    source: TEXT,
    rules: `ifcarbitraryclosedprofiledef.wr1 ifcarbitraryprofiledefwithvoids.wr1 ifcaxis2placement3d ifclocalplacement.wr21
      ifccshapeprofiledef ifccompositecurve.curvecontinuous ifcindexedpolycurve.consecutive ifcannotationsurface
      ifcpositioningelement.hasplacement ifcshaperepresentation.correctcontext ifcproject.wr32
      ifcrigidoperation.samecoordinatetype`,
  },
  'ifc-odd-relation': {
    impact: 'suspect',
    title: 'Objects or properties that are not related as IFC asks',
    reason: 'A program that looks in the usual place may miss an opening, a member, a material or a value.',
    source: TEXT,
    rules: `ifcfeatureelement.notcontained ifcfeatureelementsubtraction.voidselements ifcrelassignstogroup.noselfreference
      ifczone.wr1 ifcwallstandardcase ifcreldefinesbyproperties.norelatedtypeobject ifcpropertyenumeratedvalue.wr21
      ifcdoorpanelproperties.applicabletotype ifcwindowliningproperties.wr31
      ifcstructuralloadcase.isloadcasepredefinedtype`,
  },
  'ifc-same-id': {
    impact: 'harmful',
    title: 'Two objects with one GlobalId',
    reason: 'Programs keep one of them, or mix the two up in every later exchange.',
    source: TEXT,
    rules: 'ifcroot.ur1',
  },
  'ifc-no-placement': {
    impact: 'harmful',
    title: 'A product with a shape and no placement',
    reason: 'Programs leave it out, or put it at the origin.',
    source: TEXT,
    rules: 'ifcproduct.placementforshaperepresentation ifcproduct.wr1',
  },
  'ifc-impossible-geometry': {
    ...BY_PLACE,
    title: 'Geometry that contradicts itself',
    reason: 'A direction, size, index or spline is unusable, so programs drop the item or guess.',
    source: TEXT,
    rules: `ifcdirection ifcaxis2placement3d.wr4 ifcaxis2placement3d.axistorefdirposition ifcpositiveinteger
      ifcextrudedareasolid ifcsweptdisksolid.innerradiussize ifcsweptdisksolid.wr2 ifcbsplinecurvewithknots
      ifcbsplinesurfacewithknots ifcrationalbspline*`,
  },
}
