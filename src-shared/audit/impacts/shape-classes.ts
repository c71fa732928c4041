import type { ImpactClasses } from './impact-class'

/** The codes of the checks of shapes, assemblies and stated properties. */
export const SHAPE_CLASSES: ImpactClasses = {}
