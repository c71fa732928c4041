import type { OnProgress } from '../../common/progress'
import { counted } from '../../common/wording'
import { loadLibrariesFor } from '../../geometry/libraries'
import type { Folder } from '../../geometry/scene/other-files'
import { comparisonOf, pairedFiles } from '../../model/compare/compare'
import { PRODUCT_DEFINITION } from '../../model/entities/families'
import { isIfc } from '../../model/file-kind'
import { countOf } from '../../model/instance'
import { Instances } from '../../model/instances'
import type { Comparison, EngineeringChange, EngineeringChanges } from '../../protocol/comparison'
import type { LengthUnitName } from '../../protocol/length-unit'
import { unexplainedOf } from './accounting'
import { modelChanges, NO_CHANGES, type ModelChanges } from './model-changes'
import { otherFilesOf, type OtherFile } from './other-files'
import type { Both } from './revision'

/** The share of the time that comparing the records takes. */
const RECORDS = 0.8
const STEPS_BETWEEN_REPORTS = 256
const MAX_CAVEATS = 20

interface CompareOptions {
  /** The unit that the user has chosen for the coordinates of both files. */
  unit?: LengthUnitName
  /** Where each file's references to other files lead. */
  folders?: Both<Folder | undefined>
  onProgress?: OnProgress
}

/** What changed between two files: as records, and in engineering terms. The latter include the files that they refer to. */
export async function compareFiles(
  first: Instances,
  second: Instances,
  { unit, folders = [undefined, undefined], onProgress }: CompareOptions = {},
): Promise<Comparison & EngineeringChanges> {
  const files = [first.file, second.file] as const
  const own = await comparePair([first, second], unit, (share) => onProgress?.(share * RECORDS))
  const tick = (): void => onProgress?.(RECORDS)
  const { others, caveats: unfollowed } = otherFilesOf(files, folders, tick)
  const all: ModelChanges[] = [own]
  const otherFiles: string[] = []
  for (const other of others) {
    const [before, after] = other.files.map((file) => new Instances(file, second.vocabulary.schema))
    const { changes, caveats, leftovers, differs } = await comparePair([before, after], unit, tick)
    if (differs) otherFiles.push(other.path)
    all.push({
      changes: changes.map((change) => inOtherFile(change, other)),
      caveats: caveats.map((text) => `${other.path}: ${text}`),
      leftovers,
    })
  }
  const caveats = [...unfollowed, ...all.flatMap((each) => each.caveats)]
  if (caveats.length > MAX_CAVEATS)
    caveats.splice(
      MAX_CAVEATS,
      Infinity,
      `${counted(caveats.length - MAX_CAVEATS, 'more thing')} could not be compared.`,
    )
  return {
    ...own.comparison,
    hasModel:
      otherFiles.length > 0 ||
      files.some(
        (file) => isIfc(file) || countOf(file, PRODUCT_DEFINITION) + countOf(file, /shape_representation$/) > 0,
      ),
    changes: all.flatMap(({ changes }) => changes),
    unexplained: unexplainedOf(all.flatMap(({ leftovers }) => leftovers)),
    caveats,
    otherFiles,
  }
}

async function comparePair(
  both: Both<Instances>,
  unit: LengthUnitName | undefined,
  onProgress: OnProgress,
): Promise<ModelChanges & { comparison: Comparison; differs: boolean }> {
  const sides = pairedFiles(...both, onProgress)
  const comparison = comparisonOf(sides)
  const differs = comparison.added.length + comparison.removed.length + comparison.changed.length > 0
  if (!differs) return { ...NO_CHANGES, comparison, differs }
  for (const { file } of both) await loadLibrariesFor(file)
  let steps = 0
  const tick = (): void => {
    if (steps++ % STEPS_BETWEEN_REPORTS === 0) onProgress(1)
  }
  return { ...modelChanges(sides, comparison, unit, tick), comparison, differs }
}

/** Its ids mean nothing in the assembly's own file, and its model's axes are not the assembly's. */
function inOtherFile({ kind, text, figures }: EngineeringChange, { path, subjects }: OtherFile): EngineeringChange {
  const hasAxes = figures.axes === 'model'
  return {
    kind,
    text: `${text} (in ${path}${hasAxes ? ", by that file's axes" : ''})`,
    ids: [subjects[1].id],
    beforeIds: [subjects[0].id],
    figures: { ...figures, file: path, ...(hasAxes && { axes: path }) },
  }
}
