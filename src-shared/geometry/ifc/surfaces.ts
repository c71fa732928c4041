import type { SurfaceReader } from '../step/surfaces'

/** The surfaces that IFC writes in its own way. */
export const IFC_SURFACES: Record<string, SurfaceReader> = {}
