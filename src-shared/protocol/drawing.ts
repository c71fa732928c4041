import { z } from 'zod'
import type { PartFigures, Scene, SceneSelection, SceneViolations } from './scene'
import type { SceneUpdate } from './scene-update'

const index = z.int().nonnegative()
const inDocument = z.strictObject({ documentId: index })
const ofInstance = inDocument.extend({ instance: index })

/** The ids of a root product and of the usages that lead down from it. Of an instance's places, those nearest to it are meant. */
export const occurrencePath = z.array(index).max(10_000)

/** How finely shapes are meshed. With no chord, which is in millimetres, each shape gets one that suits its size. */
export const toleranceSetting = z.strictObject({
  degrees: z.number().min(1).max(45),
  chord: z.number().min(0.001).nullable(),
})

export type ToleranceSetting = z.infer<typeof toleranceSetting>

export const TOLERANCE_PRESETS = {
  coarse: { degrees: 22.5, chord: null },
  normal: { degrees: 11.25, chord: null },
  fine: { degrees: 5, chord: null },
} satisfies Record<string, ToleranceSetting>

export const drawingRequests = {
  draw: inDocument,
  getScene: inDocument,
  /** `held` is the edition that the window has. */
  getSceneUpdate: inDocument.extend({ held: z.string().max(100).nullable(), sharesStyles: z.boolean().optional() }),
  findInScene: ofInstance.extend({ within: occurrencePath.optional() }),
  /** Of several places in the model, that of `occurrence`, or else the first. */
  getInstanceScene: ofInstance.extend({ occurrence: index.optional() }),
  /** `index` is a place in the shape's `faceEnds` or `edgeEnds`. */
  getPartFigures: inDocument.extend({ occurrence: index, part: z.enum(['face', 'edge']), index }),
  getSceneViolations: inDocument,
  /** `path` is the earlier revision. */
  getRevisionOverlay: inDocument.extend({ path: z.string().min(1).max(32_768) }),
  cancelRevisionOverlay: inDocument,
  exportScene: inDocument.extend({ path: z.string().min(1) }),
}

/** One state of a document's scene. */
export interface SceneEdition {
  edition: string
  update: SceneUpdate
}

/** An occurrence that the other revision lacks: all of it, or only these of its faces. */
export interface Unmatched {
  occurrence: number
  faces?: number[]
}

/** How the shapes of a document differ from those of an earlier revision. */
export interface RevisionOverlay {
  /** With only the occurrences that are `removed`, in their order. */
  earlier: Scene
  removed: Unmatched[]
  /** In the document's scene. */
  added: Unmatched[]
}

export interface DrawingResponses {
  /** Null until the document has been drawn. */
  getRevisionOverlay: RevisionOverlay | null
  cancelRevisionOverlay: null
  /** Starts drawing, however big the file is. */
  draw: null
  /** The latest finished scene, whole. */
  getScene: Scene | null
  /** The latest scene, finished or not, without the shapes that the window has. */
  getSceneUpdate: SceneEdition | null
  findInScene: SceneSelection
  /** One instance by itself, where it lies in the model. Null for one that is not geometry. */
  getInstanceScene: Scene | null
  getPartFigures: PartFigures | null
  getSceneViolations: SceneViolations
  /** Writes the latest scene as STL, GLB or OBJ, by the ending of the path. */
  exportScene: { path: string; triangles: number }
}
