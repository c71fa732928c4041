/** IFC's grids and alignments, and what is placed or swept along them. `attributes.ts` explains the rows. */
export const IFC_ALIGNMENT_ENTITIES = {
  ifcgridaxis: 'axistag axiscurve samesense',
} as const
