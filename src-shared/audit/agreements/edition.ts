import { listed, shortened } from '../../common/wording'
import type { IfcModel } from '../../model/ifc/ifc-model'
import type { CheckFinding } from '../check'
import { brokenAgreement } from './finding'

const OFFICIAL = ['IFC2X3', 'IFC4', 'IFC4X3_ADD2']

export function* checkEdition({ file }: IfcModel): Generator<CheckFinding> {
  const name = file.header.schemaIdentifiers.at(0)
  if (name !== undefined && OFFICIAL.includes(name.toUpperCase())) return
  const { start = 0, end = 0 } = file.data.header.find((entity) => entity.name === 'file_schema') ?? {}
  const named = name ? `the schema '${shortened(name, 60)}'` : 'no schema'
  yield brokenAgreement('ifc101', `The header names ${named}. Export the model as ${listed(OFFICIAL, 'or')}.`, {
    start,
    end,
  })
}
