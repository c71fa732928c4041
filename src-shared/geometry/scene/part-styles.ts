import { kept } from '../../common/kept'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { PartStyle, SceneOccurrence, SceneShape } from '../../protocol/scene'
import { Entity } from '../step/entity'
import { colourOf, opacityOf } from './colours'

export type FineStyles = Pick<SceneOccurrence, 'opacity' | 'faceStyles' | 'edgeStyles'>

type Look = Omit<PartStyle, 'parts'>

/** The transparency of a shape, and the looks of those of its faces and edges that have their own. */
export function fineStylesOf(file: ExchangeFile, shape: SceneShape, holders: readonly Entity[]): FineStyles {
  const grouped = (instances: Float64Array, lookOf: (part: Entity) => Look): PartStyle[] => {
    const byLook = new Map<string, PartStyle>()
    instances.forEach((id, at) => {
      if (id === shape.instance) return
      const look = lookOf(new Entity(file, file.rowOf(id)))
      if (look.colour === undefined && look.opacity === undefined) return
      kept(byLook, `${look.colour} ${look.opacity}`, (): PartStyle => ({ ...look, parts: [] })).parts.push(at)
    })
    return [...byLook.values()]
  }
  const shellLooks = new Map<number, Look>()
  const faceStyles = grouped(shape.faceInstances, (face) => {
    const shell = face.users(/_shell$|^connected_face_set$/).at(0)
    return { ...(shell && kept(shellLooks, shell.row, () => surfaceLook([shell]))), ...surfaceLook([face]) }
  })
  const edgeStyles = grouped(shape.edgeInstances, (edge) => ({ colour: colourOf([edge], 'curves') ?? undefined }))
  const opacity = opacityOf(holders)
  return {
    ...(opacity !== null && { opacity }),
    ...(faceStyles.length > 0 && { faceStyles }),
    ...(edgeStyles.length > 0 && { edgeStyles }),
  }
}

function surfaceLook(holders: readonly Entity[]): Look {
  const [colour, opacity] = [colourOf(holders, 'surfaces'), opacityOf(holders)]
  return { ...(colour !== null && { colour }), ...(opacity !== null && { opacity }) }
}
