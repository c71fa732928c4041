import { randomUUID } from 'node:crypto'
import { drawFile, type DrawnFile } from '@shared/geometry/probe/drawn-file'
import { MeshStore } from '@shared/geometry/scene/mesh-store'
import { loadLibrariesForAll } from '@shared/geometry/scene/referenced-files'
import type { ExchangeFile } from '@shared/part21/exchange-file'
import { readPiping } from '@shared/piping/read-piping'
import { standInsOf } from '@shared/piping/stand-ins'
import { unitOverrideFor } from '@shared/piping/unit-meant'
import type { SceneEdition, ToleranceSetting } from '@shared/protocol/drawing'
import type { LengthUnitName } from '@shared/protocol/length-unit'
import type { Scene } from '@shared/protocol/scene'
import { sceneUpdate } from '@shared/protocol/scene-update'
import { folderTreeOf } from '../disk/folder-tree'
import type { Job } from './job'

/** All that a scene depends on besides its file. */
export interface DrawingSetup {
  tolerance: ToleranceSetting
  /** Where the file is, for finding those that it refers to. */
  path: string | null
}

/** The latest scene, its meshes, and the edition that the main thread was sent. */
export class SceneCache {
  drawn?: DrawnFile
  private readonly meshes = new MeshStore()
  private sent?: { edition: string; scene: Scene }

  async draw(
    file: ExchangeFile,
    setup: DrawingSetup & { chosenUnit?: LengthUnitName },
    job: Job,
    onGrowth?: (soFar: () => Scene) => void,
  ): Promise<DrawnFile> {
    const { path, chosenUnit } = setup
    const folder = folderTreeOf(path)
    await loadLibrariesForAll(file, folder)
    const { degrees, chord } = setup.tolerance
    const drawn = drawFile(file, {
      tolerance: { angle: (degrees / 180) * Math.PI, chord: chord ?? Infinity },
      fineStyles: true,
      aids: true,
      inspect: true,
      folder,
      meshes: this.meshes,
      standIns: standInsOf(readPiping(file, { unit: chosenUnit, onProgress: () => job.throwIfCancelled() })),
      unitOf: (each) => unitOverrideFor(each, chosenUnit),
      onProgress: job.onProgress,
      onGrowth,
    })
    // The window would never be given this scene.
    job.throwIfCancelled()
    return (this.drawn = drawn)
  }

  /** The main thread drops what a cancelled job sends, so it says which edition it really holds. */
  expect(held: string | null): void {
    if (this.sent?.edition !== held) this.sent = undefined
  }

  editionOf(scene: Scene): SceneEdition {
    const update = sceneUpdate(this.sent?.scene ?? null, scene)
    this.sent = { edition: randomUUID(), scene }
    return { edition: this.sent.edition, update }
  }
}
