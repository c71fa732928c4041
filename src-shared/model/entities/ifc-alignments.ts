/** IFC's grids and alignments, and what is placed or swept along them. `attributes.ts` explains the rows. */
export const IFC_ALIGNMENT_ENTITIES = {
  // Grids
  ifcgridaxis: 'axistag axiscurve samesense',
  ifcvirtualgridintersection: 'intersectingaxes offsetdistances',
  // IFC4X3 puts placementrelto before these.
  ifcgridplacement: 'placementlocation placementrefdirection',

  // Linear placements
  ifclinearplacement: 'placementrelto relativeplacement cartesianposition',
  ifcaxis2placementlinear: 'ifcplacement: axis refdirection',
  ifcpointbydistanceexpression: 'distancealong offsetlateral offsetvertical offsetlongitudinal basiscurve',

  // Curves
  ifccurvesegment: 'transition placement segmentstart segmentlength parentcurve',
  'ifcgradientcurve ifcsegmentedreferencecurve': 'ifccompositecurve: basecurve endpoint',
  ifcoffsetcurvebydistances: 'basiscurve offsetvalues tag',
  ifcpolynomialcurve: 'position coefficientsx coefficientsy coefficientsz',
  ifcclothoid: 'position clothoidconstant',
  ifccosinespiral: 'position cosineterm constantterm',
  ifcsinespiral: 'position sineterm linearterm constantterm',
  ifcsecondorderpolynomialspiral: 'position quadraticterm linearterm constantterm',
  ifcthirdorderpolynomialspiral: 'position cubicterm quadraticterm linearterm constantterm',
  ifcseventhorderpolynomialspiral:
    'position septicterm sexticterm quinticterm quarticterm cubicterm quadraticterm linearterm constantterm',

  // Sections
  ifcsectionedsolidhorizontal: 'directrix crosssections crosssectionpositions',
  ifcsectionedsurface: 'directrix crosssectionpositions crosssections',
  ifcopencrossprofiledef: 'ifcprofiledef: horizontalwidths widths slopes tags offsetpoint',
} as const
