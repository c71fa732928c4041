/** IFC's profiles, sweeps and primitives. A row has all that any edition writes. `attributes.ts` explains the rows. */
export const IFC_SWEEP_ENTITIES = {
  // Profiles
  ifcprofiledef: 'profiletype profilename',
  ifcarbitraryclosedprofiledef: 'ifcprofiledef: outercurve',
  ifcarbitraryprofiledefwithvoids: 'ifcarbitraryclosedprofiledef: innercurves',
  ifcarbitraryopenprofiledef: 'ifcprofiledef: curve',
  ifccenterlineprofiledef: 'ifcarbitraryopenprofiledef: thickness',
  ifccompositeprofiledef: 'ifcprofiledef: profiles label',
  ifcderivedprofiledef: 'ifcprofiledef: parentprofile operator label',
  ifcmirroredprofiledef: 'ifcderivedprofiledef:',
  ifcparameterizedprofiledef: 'ifcprofiledef: position',
  ifccircleprofiledef: 'ifcparameterizedprofiledef: radius',
  ifccirclehollowprofiledef: 'ifccircleprofiledef: wallthickness',
  ifcellipseprofiledef: 'ifcparameterizedprofiledef: semiaxis1 semiaxis2',
  ifcrectangleprofiledef: 'ifcparameterizedprofiledef: xdim ydim',
  ifcrectanglehollowprofiledef: 'ifcrectangleprofiledef: wallthickness innerfilletradius outerfilletradius',
  ifcroundedrectangleprofiledef: 'ifcrectangleprofiledef: roundingradius',
  ifctrapeziumprofiledef: 'ifcparameterizedprofiledef: bottomxdim topxdim ydim topxoffset',

  // Steel sections
  ifcishapeprofiledef:
    'ifcparameterizedprofiledef: overallwidth overalldepth webthickness flangethickness filletradius flangeedgeradius flangeslope',
  ifcasymmetricishapeprofiledef:
    'ifcparameterizedprofiledef: bottomflangewidth overalldepth webthickness bottomflangethickness bottomflangefilletradius topflangewidth topflangethickness topflangefilletradius bottomflangeedgeradius bottomflangeslope topflangeedgeradius topflangeslope',
  ifclshapeprofiledef:
    'ifcparameterizedprofiledef: depth width thickness filletradius edgeradius legslope centreofgravityinx centreofgravityiny',
  ifctshapeprofiledef:
    'ifcparameterizedprofiledef: depth flangewidth webthickness flangethickness filletradius flangeedgeradius webedgeradius webslope flangeslope centreofgravityiny',
  ifcushapeprofiledef:
    'ifcparameterizedprofiledef: depth flangewidth webthickness flangethickness filletradius edgeradius flangeslope centreofgravityinx',
  ifccshapeprofiledef:
    'ifcparameterizedprofiledef: depth width wallthickness girth internalfilletradius centreofgravityinx',
  ifczshapeprofiledef:
    'ifcparameterizedprofiledef: depth flangewidth webthickness flangethickness filletradius edgeradius',
  ifccranerailashapeprofiledef:
    'ifcparameterizedprofiledef: overallheight basewidth2 radius headwidth headdepth2 headdepth3 webthickness basewidth4 basedepth1 basedepth2 basedepth3 centreofgravityiny',
  ifccranerailfshapeprofiledef:
    'ifcparameterizedprofiledef: overallheight headwidth radius headdepth2 headdepth3 webthickness basedepth1 basedepth2 centreofgravityiny',

  // Sweeps
  ifcsweptareasolid: 'sweptarea position',
  ifcextrudedareasolid: 'ifcsweptareasolid: extrudeddirection depth',
  ifcextrudedareasolidtapered: 'ifcextrudedareasolid: endsweptarea',
  ifcrevolvedareasolid: 'ifcsweptareasolid: axis angle',
  ifcrevolvedareasolidtapered: 'ifcrevolvedareasolid: endsweptarea',
  ifcsurfacecurvesweptareasolid: 'ifcsweptareasolid: directrix startparam endparam referencesurface',
  'ifcfixedreferencesweptareasolid ifcdirectrixderivedreferencesweptareasolid':
    'ifcsweptareasolid: directrix startparam endparam fixedreference',
  ifcsweptdisksolid: 'directrix radius innerradius startparam endparam',
  ifcsweptdisksolidpolygonal: 'ifcsweptdisksolid: filletradius',
  ifcsectionedspine: 'spinecurve crosssections crosssectionpositions',

  // Primitives
  ifcblock: 'position xlength ylength zlength',
  ifcrectangularpyramid: 'position xlength ylength height',
  ifcrightcircularcone: 'position height bottomradius',
  ifcrightcircularcylinder: 'position height radius',
  ifcsphere: 'position radius',
} as const
