/** The weight that buildingSMART gives a rule. A critical one decides whether the others can be checked at all. */
export type Standing = 'implementer agreement' | 'informal proposition' | 'industry practice' | 'critical rule'

export interface Agreement {
  standing: Standing
  /** What is wrong where it is broken, in a few plain words. */
  title: string
  asks: string
  /** What the receiver would notice. */
  matters: string
}

function of(standing: Standing): (title: string, asks: string, matters: string) => Agreement {
  return (title, asks, matters) => ({ standing, title, asks, matters })
}

const agreement = of('implementer agreement')
const proposition = of('informal proposition')
const practice = of('industry practice')

/** The rules that buildingSMART's validation service applies beyond the schema, by their codes. */
export const AGREEMENTS = {
  bbx001: agreement(
    'A bounding box is mislabelled',
    "A representation is called 'Box' if, and only if, its type is 'BoundingBox'.",
    'Programs pick representations by these labels, and may draw the box as the body or miss it.',
  ),
  blt001: agreement(
    "A door's operation is stated in the wrong way",
    'A door with a type leaves its operation to the type, and an operation in free text goes with USERDEFINED.',
    'Programs differ in which statement they believe, so the door may open the wrong way.',
  ),
  blt002: agreement(
    "A window's partitioning is stated in the wrong way",
    'A window with a type leaves its partitioning to the type, and one in free text goes with USERDEFINED.',
    'Programs differ in which statement they believe, so the window may get the wrong panels.',
  ),
  blt003: practice(
    'A stair has unusual parts',
    'A stair is made of flights, slabs and railings.',
    'Programs that rebuild stairs may leave other parts out.',
  ),
  brp002: proposition(
    'A shell is in several pieces',
    'The faces of a shell hang together by their edges.',
    'Programs take a shell for one surface, and may drop the other pieces or fail to make a solid.',
  ),
  brp003: proposition(
    'A flat face is not flat',
    "The corners of a face with no surface lie in one plane, within the model's precision.",
    'Each program splits the face in its own way, or drops it.',
  ),
  gem001: proposition(
    'A closed shell is not watertight',
    'Each edge of a closed faceted shell or face set is used twice, once in each direction.',
    'Volumes, sections and clash tests of the solid cannot be relied on.',
  ),
  gem002: proposition(
    'A space has no usable body',
    'A space has a body, which is swept, clipped, a B-rep or tessellated. With a B-rep it also has a footprint.',
    'Areas, volumes and room plans are worked out from these shapes.',
  ),
  gem003: proposition(
    'Two representations of a product have one identifier',
    'No two representations of a product share an identifier.',
    'Programs take one representation for each identifier, so a part of the shape may not arrive.',
  ),
  gem004: proposition(
    'A representation has an unknown identifier or type',
    "The identifier and the type of a product's representation are among those that its edition of IFC lists.",
    'Programs pick representations by these labels, and pass over those that they do not know.',
  ),
  gem051: practice(
    'The project has no proper geometric context',
    "A project or library has geometric contexts, each of the type 'Model', 'Plan' or 'NotDefined'.",
    'Programs look there for the precision, the origin and north.',
  ),
  gem052: practice(
    'Subcontexts are missing or misnamed',
    "Each geometric context has a subcontext, and each of those is named for a kind of representation, such as 'Body'.",
    'Programs use subcontexts to tell bodies from axes and footprints.',
  ),
  gem111: agreement(
    'A polyline or loop repeats a point',
    'No two points of a polyline or loop coincide, except that a closed polyline ends on the instance that it starts on.',
    'Edges with no length make some programs drop the face or the profile.',
  ),
  gem112: agreement(
    'An indexed curve repeats a point',
    'No two points in a row of an indexed poly curve coincide.',
    'Segments with no length make some programs drop the curve or the profile.',
  ),
  gem113: agreement(
    'An arc runs through three points in a line',
    'The three points of an arc in an indexed poly curve do not lie in a line.',
    'They define no circle, so programs draw a line, a huge arc or nothing.',
  ),
  grf001: agreement(
    'The contexts are georeferenced differently',
    'All geometric contexts have the same coordinate operation, or none has one.',
    'Plans and bodies may land in different places on the map.',
  ),
  grf003: practice(
    'A building or facility is not georeferenced',
    'A model with a building or another facility names a coordinate reference system.',
    'Without one, the model has to be placed on the map by hand.',
  ),
  grf006: agreement(
    'A coordinate reference system cannot be identified',
    "A coordinate reference system is named by its EPSG code, or else is named 'WKT' and has a well-known text.",
    'Programs cannot look the system up, and so cannot place the model on the map.',
  ),
  grf008: agreement(
    'A rigid operation has coordinates of the wrong kind',
    'The first two coordinates of a rigid operation are lengths or plane angles.',
    'Programs cannot tell how far to move the model.',
  ),
  grp001: agreement(
    'A group contains itself',
    'No group or system is a member of itself, directly or through others.',
    'Programs that walk the groups may never finish, or drop them.',
  ),
  ifc101: of('critical rule')(
    'The edition of IFC is not an official one',
    'The header names IFC2X3, IFC4 or IFC4X3_ADD2.',
    'Many programs refuse a draft or a withdrawn edition, or read it as another.',
  ),
  ifc102: agreement(
    'Something deprecated is used',
    'The file uses no entity, attribute or enumeration item that its edition of IFC has deprecated.',
    'Newer programs may ignore it, and later editions drop it.',
  ),
  ifc106: practice(
    'A record belongs to nothing',
    'Each record without a GlobalId can be reached from one that has one.',
    'No program shows such a record. It makes the file larger, and may be the remains of something lost.',
  ),
  mpd001: agreement(
    'A mapped representation does not match its user',
    'The representations that one representation maps have its identifier, and are all of one type.',
    'Programs may draw a footprint as a body, or only some of the mapped shapes.',
  ),
  ojp001: agreement(
    'A part is not placed relative to its whole',
    'An element that is a part of another has a local placement that is relative to the placement of the whole.',
    'The part stays behind when the whole is moved, and some programs misplace it.',
  ),
  ojt001: agreement(
    'A predefined type is unnamed or stated twice',
    'USERDEFINED goes with a name for the kind, and an object leaves its predefined type to a type that states one.',
    'Schedules and filters by kind miss the object, or differ between programs.',
  ),
  pjs001: agreement(
    'A converted unit has an unknown name or a wrong factor',
    "The project's converted units have their standard names and factors, and are based on the matching SI unit.",
    'Some programs go by the name and others by the factor, so sizes may differ between them.',
  ),
  pjs002: agreement(
    'The project declares something that it should not',
    'A project declares only libraries, types, templates and things that have no place, such as actors, groups and tasks.',
    'Programs look for products in the spatial structure, and may miss one that is declared instead.',
  ),
  pjs003: agreement(
    'A GlobalId is malformed',
    'A GlobalId has 22 characters, all of them digits, letters, _ or $, and starts with 0, 1, 2 or 3.',
    'Programs give the object a new one, which breaks issues, links and comparisons that refer to it.',
  ),
  pjs101: practice(
    'The file has no project, or several',
    'A file has exactly one IfcProject.',
    'Programs take the units and the top of the model tree from it. A library may do without.',
  ),
  pse001: agreement(
    'A standard property set is not as the standard defines it',
    "A set whose name starts with 'Pset_' is a standard one, on the right kind of object, with its properties and data types.",
    'Programs and requirements that look for the standard properties miss them or misread them.',
  ),
  pse002: practice(
    'A custom property set looks like a standard one',
    "The name of a property set starts with 'pset', in whatever case, only as part of the standard prefix 'Pset_'.",
    'People and programs may take it for a standard set.',
  ),
  qty001: agreement(
    'A standard quantity set is not as the standard defines it',
    "A set whose name starts with 'Qto_' is a standard one, on the right kind of object, with its quantities and method.",
    'Take-offs that look for the standard quantities miss them or misread them.',
  ),
  sps001: agreement(
    'The site and buildings do not fit the coordination view',
    'An IFC2X3 coordination view has at most one site and at least one building, which is under the site or else the project.',
    'Programs that are certified for that view may import only a part of the model.',
  ),
  sps002: agreement(
    'The spatial structure is out of order',
    'Each site, facility, storey, space and the like is a part of one thing of a kind that may hold it.',
    'The model tree is built from this, so whatever is out of place may be missing with all that it contains.',
  ),
  sps003: agreement(
    'A part of an assembly is also contained on its own',
    'An element that is a part of something is not also contained in a storey or another spatial element.',
    'It may appear twice in the model tree and be counted twice.',
  ),
  sps005: agreement(
    'An element has no place in the model tree, or several',
    'An element is exactly one of these: contained, a part, nested, an opening in something, or adhering to something.',
    'With no place it may not be shown, and with several it may be counted twice.',
  ),
  sps007: agreement(
    'Spatial containment is missing or misused',
    'Elements, grids and annotations are contained in the spatial structure, unless they belong to another. Alignments are not.',
    'Programs list and filter by storey, so they miss what is in none, and may repeat what is contained needlessly.',
  ),
  sps008: practice(
    'A storey, site or facility has a shape of its own',
    'Storeys have no shape of their own, nor from IFC4 on have sites, bridges, roads, railways and marine facilities.',
    'Many programs do not draw the shape of a container. Terrain arrives more surely as an element.',
  ),
  swe001: proposition(
    'The outline of a profile crosses itself',
    'No boundary of an arbitrary closed profile crosses or touches itself.',
    'It has no clear inside, so the swept solid differs between programs or is dropped.',
  ),
  swe002: proposition(
    'A derived profile is mirrored',
    'A derived profile does not mirror its parent, which is the job of IfcMirroredProfileDef. A tapered sweep has neither.',
    'Programs may turn the solid inside out, or ignore the mirroring.',
  ),
} satisfies Record<string, Agreement>

export type AgreementCode = keyof typeof AGREEMENTS

export function isAgreement(rule: string | undefined): rule is AgreementCode {
  return rule !== undefined && Object.hasOwn(AGREEMENTS, rule)
}
