/** IFC's grids and alignments, and what is placed or swept along them. `attributes.ts` explains the rows. */
export const IFC_ALIGNMENT_ENTITIES = {
  // Grids
  ifcgridaxis: 'axistag axiscurve samesense',
  ifcvirtualgridintersection: 'intersectingaxes offsetdistances',
  // IFC4X3 puts placementrelto before these.
  ifcgridplacement: 'placementlocation placementrefdirection',
} as const
