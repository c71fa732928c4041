import { isDeepStrictEqual } from 'node:util'
import { COMMON_MATERIALS, usualDensityOf } from '@shared/piping/lists/densities'
import type { AssumedDensity } from '@shared/protocol/part-list'
import type { PartMaterials } from '@shared/protocol/parts'
import type { Request } from '@shared/protocol/requests'
import type { TableFormat, TableQuery } from '@shared/protocol/tables'
import { partsTables } from '@shared/views/parts/part-tables'
import { Parts } from '@shared/views/parts/parts'
import { FileTables } from '@shared/views/tables/file-tables'
import { encodedTable } from '../../disk/table-file'
import type { Job } from '../job'
import type { DrawingSetup } from '../scene-cache'
import type { Session } from '../session'

export interface PartsSetup extends DrawingSetup {
  densities: AssumedDensity[]
}

interface Listed {
  densities: AssumedDensity[]
  parts: Parts
  tables: FileTables
}

type PartsTask<Question, Result> = (
  session: Session,
  asked: PartsSetup & { question: Question },
  job: Job,
) => Promise<Awaited<Result>>

/** By the drawn file, so that a new scene discards it. */
const lists = new WeakMap<object, Listed>()

/** A task about the parts of the latest scene. */
function ofParts<Question, Result>(
  answer: (listed: Listed, question: Question, job: Job) => Result,
): PartsTask<Question, Result> {
  return async ({ scenes, file, chosenUnit }, { densities, question, ...setup }, job): Promise<Awaited<Result>> => {
    const drawn = scenes.drawn ?? (await scenes.draw(file, { ...setup, chosenUnit }, job))
    let listed = lists.get(drawn)
    if (!listed || !isDeepStrictEqual(listed.densities, densities)) {
      const parts = new Parts(drawn, { densities })
      lists.set(drawn, (listed = { densities, parts, tables: new FileTables(partsTables(drawn.file, parts)) }))
    }
    listed.parts.onProgress = job.onProgress
    return await answer(listed, question, job)
  }
}

export const partsTasks = {
  partsTotals: ofParts(({ parts }) => parts.totals()),
  partSheet: ofParts(({ parts }, instance: number) => parts.sheetOf(instance)),
  partMaterials: ofParts(({ parts, densities }): PartMaterials => ({
    named: Array.from(parts.materials(), ([name, stated]) => ({ name, stated, usual: usualDensityOf(name) })),
    common: COMMON_MATERIALS,
    chosen: densities,
  })),
  partsPage: ofParts(({ tables }, { query, offset, limit }: Request<'getTablePage'>) =>
    tables.show(query).page(offset, limit),
  ),
  partsCells: ofParts(({ tables }, { query, offset, limit, columns }: Request<'getTableCells'>) =>
    tables.show(query).cells(offset, limit, columns),
  ),
  partsFilters: ofParts(({ tables }, { query }: Request<'getTableFilters'>) => tables.filters(query)),
  partsRow: ofParts(({ tables }, { query, instance }: Request<'findTableRow'>) => tables.show(query).placeOf(instance)),
  encodeParts: ofParts(({ tables }, { query, format }: { query: TableQuery; format: TableFormat }) =>
    encodedTable(tables.show(query).toTable(), format),
  ),
}
