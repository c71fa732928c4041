import type { UnitOverride, Units } from '../../model/units/contexts'
import type { ExchangeFile } from '../../part21/exchange-file'
import { buildScene, type BuiltScene, type SceneOptions } from '../build-scene'
import { MeshStore } from '../scene/mesh-store'
import { GeometryReader } from '../step/reader'
import { DEFAULT_TOLERANCE, type Tolerance } from '../tolerance'

/** A scene, with all that leads from it back to the version of the file that it shows. */
export interface DrawnFile extends BuiltScene {
  file: ExchangeFile
  tolerance: Tolerance
  meshes: MeshStore
  unit: UnitOverride | undefined
}

/** Given the `meshes` of an earlier version, it meshes only what has changed since. */
export function drawFile(file: ExchangeFile, options: SceneOptions = {}): DrawnFile {
  const { meshes = new MeshStore(), tolerance = DEFAULT_TOLERANCE } = options
  return { ...buildScene(file, { ...options, meshes }), file, tolerance, meshes, unit: options.unitOf?.(file) }
}

export function readerOf({ tolerance }: DrawnFile, units: Units): GeometryReader {
  return new GeometryReader(units, tolerance)
}
