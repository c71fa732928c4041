import type { Purposes } from './purposes'

/** What the rules of IFC are for. IFC2X3 numbers the labels that IFC4 names. */
export const IFC_PURPOSES: Purposes = [
  // Names and paperwork
  [
    '*.hasname *.namerequired *.hasobjectname ifctypeobject.wr1 ifcbuildingelementproxy.wr1 ifcproxy.wr1',
    'People know such an object by its name, in trees and schedules, so it should have one.',
  ],
  [
    '*.correctpredefinedtype ifcairterminaltype.wr1',
    'An object whose kind is USERDEFINED should say in words what that kind is.',
  ],
  ['ifcroot.ur1', 'The GlobalId identifies an object in every exchange and revision, so no two can share it.'],
  [
    'ifcownerhistory.correctchangeaction',
    'A record that says that an object was added or changed should also say when.',
  ],
  ['ifcapplication', 'Each program is listed once, so that objects from the same program refer to the same record.'],
  ['ifcperson', 'A person should have a name or an id to be known by.'],
  ['ifcaddress.wr1', 'An address whose purpose is USERDEFINED should say in words what that purpose is.'],
  ['ifcpostaladdress ifctelecomaddress', 'An address should hold at least one way to reach someone.'],

  // Structure
  ['ifcsingleprojectinstance', 'The project gives a file its units and the root of its tree, so there is only one.'],
  ['ifcproject.wr32', 'The project lists only the main contexts. A subcontext is reached through its parent.'],
  [
    'ifcspatialstructureelement.wr41',
    'Each site, building, storey and space is part of exactly one other, or of the project, so that they form a tree.',
  ],
  [
    'ifcrelcontainedinspatialstructure.wr31',
    'Containment puts elements into storeys and spaces. Those themselves are nested by aggregation.',
  ],
  [
    'ifcfeatureelement.notcontained ifcfeatureelementsubtraction.voidselements',
    'An opening or another feature belongs to the one element that it changes, and is in a storey only through that.',
  ],
  ['ifcgroup.isgroupedby', 'A group gets its members from one relationship.'],
  ['ifcrelassignstogroup.noselfreference', 'A group cannot be a member of itself.'],
  ['ifczone.wr1', 'A zone groups spaces and other zones, and no elements.'],
  [
    'ifcstructuralloadcase.isloadcasepredefinedtype',
    'A load case should also be labelled as one, since programs tell groups of loads apart by that label.',
  ],
  [
    'ifcwallstandardcase',
    'A standard wall is defined by its axis and its layers of material, so it needs one usage of a layer set.',
  ],

  // Properties and units
  [
    '*.uniquepropertysetnames ifcpropertyset.wr32 ifcpropertyenumeration.ur1',
    'Properties, their sets and their lists of choices are looked up by name, so a name should lead to just one.',
  ],
  [
    'ifcpropertyenumeratedvalue.wr21',
    'A property that refers to a list of choices should take its values from that list.',
  ],
  [
    'ifcpropertysetdefinition.definestype',
    'A property set belongs to at most one type, so that editing it changes no other.',
  ],
  [
    'ifcreldefinesbyproperties.norelatedtypeobject',
    'A type lists its property sets itself. This relationship is for occurrences.',
  ],
  [
    'ifcdoorpanelproperties.applicabletotype',
    'The parameters of a panel describe a type of door, so they should belong to one.',
  ],
  ['ifcwindowliningproperties.wr31', 'The depth and the thickness of a lining describe it only together.'],
  ['ifcunitassignment', 'A project has one unit for each quantity, which all its plain numbers are in.'],
  ['ifcnamedunit', 'The dimensions of a unit should be those of the quantity that it is said to measure.'],
  [
    'ifccompoundplaneanglemeasure',
    'A latitude or a longitude is written as degrees, minutes and seconds, each in its range and all of one sign.',
  ],
  [
    'ifcrigidoperation.samecoordinatetype',
    'The two coordinates of an offset on the map are both lengths or both angles.',
  ],
  ['ifcpositiveinteger', 'This type is for counts and for indexes, which start at 1.'],

  // Shapes
  [
    'ifcproduct.placementforshaperepresentation ifcproduct.wr1',
    "A shape is given in its element's own coordinates, so the element needs a placement to say where it stands.",
  ],
  [
    'ifcpositioningelement.hasplacement',
    'Other things are placed by a grid or an alignment, so it needs a placement itself.',
  ],
  [
    'ifcobjectplacement.placesobject ifcproductdefinitionshape.shapeofproduct',
    "A placement or a product's shape is there for an element, and IFC2X3 gives each element its own.",
  ],
  [
    'ifcshapemodel.wr11 ifcrepresentation.representationmap',
    "A representation has one owner: an element's shape, a map through which it is reused, or an aspect of a shape.",
  ],
  [
    'ifcshaperepresentation.correctitemsfortype ifcshaperepresentation.wr24',
    'The type of a representation, such as SweptSolid or Brep, announces what kind of items it holds.',
  ],
  [
    'ifcshaperepresentation.hasrepresentationidentifier',
    "The identifier, such as Body or Axis, says which of an element's shapes this is.",
  ],
  [
    'ifcshaperepresentation.correctcontext',
    'Coordinates mean something only in a geometric context, which gives their dimension and precision.',
  ],
  ['ifcgeometricrepresentationcontext.north2d', 'North is a direction in the plan, so it has two numbers.'],
  [
    'ifcaxis2placement3d',
    'A placement in space needs a point and directions of three numbers, and gives both of its directions or neither.',
  ],
  ['ifclocalplacement.wr21', 'A placement in space cannot be relative to one that is only in a plane.'],
  [
    'ifcarbitraryclosedprofiledef.wr1',
    'A profile is drawn in its own plane, so its outline has two coordinates to a point.',
  ],
  [
    'ifcarbitraryprofiledefwithvoids.wr1 ifcsweptareasolid.sweptareatype',
    'Only a profile that is labelled as an area can have holes, or be swept into a solid.',
  ],
  ['ifccshapeprofiledef', 'The wall, the lips and the fillets of a C section should fit within its depth and width.'],
  [
    'ifccompositecurve.curvecontinuous',
    'Each segment says whether the next one joins it, so only the last one of an open curve is marked as discontinuous.',
  ],
  [
    'ifcindexedpolycurve.consecutive',
    'Each segment of a curve should start at the point where the one before it ends.',
  ],
  [
    'ifcindexedpolygonalface.tofaceset',
    'A face names its corners by index, so it needs a face set to supply the points.',
  ],
  ['ifcannotationsurface', 'An annotation surface should be made of a surface or a solid.'],
  ['ifcboxalignment', 'The alignment of a text is one of nine fixed words.'],
  ['ifctextstylefontmodel.measureoffontsize', 'The size of a font should be a length above zero.'],
]
