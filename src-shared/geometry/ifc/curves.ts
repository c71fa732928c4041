import type { ReadCurve } from '../step/curves'

/** The curves that only IFC has, apart from those of alignments. */
export const IFC_CURVES: Record<string, ReadCurve> = {}
