import { ORIGIN } from '../../common/vector'
import { counted, formatCount } from '../../common/wording'
import { closureDefect, closureOf } from '../../geometry/inspect/mesh-closure'
import { DataFault } from '../../model/fault'
import { areFaceted, IFC_MESH, readIfcMesh, type IfcMesh } from '../../model/ifc-meshes'
import { countOf, distinct, instancesOf, type Instance } from '../../model/instance'
import { Projects } from '../../model/units/ifc-projects'
import type { ExchangeFile } from '../../part21/exchange-file'
import type { Check, CheckFinding } from '../check'
import { severityOfCode } from '../impacts/classes'

/** The indexes of face sets are in range, and what is called a solid is closed and faces outwards. */
export const ifcMeshes: Check = {
  name: 'ifc-meshes',
  title: 'IFC meshes',
  shownIn: ['window', 'audit'],
  isSlow: true,
  whyIdle: ({ file }) =>
    countOf(file, IFC_MESH) + closedSheets(file).length > 0 ? undefined : 'The file has no IFC meshes.',
  *run({ file, unit, onProgress, part = (_, find) => find() }) {
    const { millimetres } = new Projects(file, unit && { unit }).fallback
    const items = [...instancesOf(file, IFC_MESH), ...closedSheets(file)].filter(
      ({ row }) => file.usersOf(row).length > 0,
    )
    for (const [at, item] of items.entries()) {
      onProgress?.(at / items.length)
      yield* part(`${item.id} ${millimetres}`, () => checkMesh(item, millimetres))
    }
  },
}

/** The shells of surface models that are called closed. */
function closedSheets(file: ExchangeFile): Instance[] {
  const shells = instancesOf(file, 'ifcshellbasedsurfacemodel').flatMap((model) => model.targets('ifcclosedshell'))
  return distinct(shells).filter((shell) => areFaceted([shell]))
}

function* checkMesh(item: Instance, millimetres: number): Generator<CheckFinding> {
  try {
    yield* faultsOf(item, readIfcMesh(item, millimetres))
  } catch (error) {
    if (!(error instanceof DataFault)) throw error
    yield finding('mesh-unreadable', item, `This mesh cannot be read, since ${error.message}.`)
  }
}

function finding(code: string, { id }: Instance, message: string, impactClass?: string): CheckFinding {
  const severity = severityOfCode(impactClass ?? code)
  return { severity, kind: 'geometry', code, message, instance: id, ...(impactClass && { impactClass }) }
}

function* faultsOf(item: Instance, { points, faces, isSolid, strays, faults }: IfcMesh): Generator<CheckFinding> {
  if (faults.length > 0) throw faults[0].fault
  if (strays.length > 0) {
    const [{ index, length }] = strays
    const more = strays.length > 1 ? ` ${counted(strays.length, 'index', 'indexes')} are out of range in all.` : ''
    yield finding(
      'index-out-of-range',
      item,
      `This mesh names point ${index} of a list of ${formatCount(length)}.${more}`,
    )
  } else if (isSolid) {
    const defect = closureDefect(closureOf(points, faces.flat()), item.id, ORIGIN)
    if (defect) yield finding(defect.code, item, defect.message, `ifc-${defect.code}`)
  }
}
