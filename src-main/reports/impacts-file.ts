import { IMPACTS, type ImpactOverrides } from '@shared/common/impact'
import { mutedName } from '@shared/common/muting'
import { UserError } from '@shared/common/user-error'
import { listed } from '@shared/common/wording'
import { z } from 'zod'
import { readVersionedJson } from './versioned-json'

const HEADING = { format: 'stepbench-impacts', version: 1 }
const EXAMPLE = JSON.stringify({ ...HEADING, impacts: { NAME: 'IMPACT' } })

/** A project's own impacts, by rule, declaration or code. */
export async function readImpacts(path: string): Promise<ImpactOverrides> {
  const form = `Its form is ${EXAMPLE}, where IMPACT is ${listed(IMPACTS, 'or')}.`
  const { impacts } = await readVersionedJson(path, {
    ...HEADING,
    body: z.object({ impacts: z.record(z.string(), z.enum(IMPACTS)) }),
    noun: 'list of impacts',
    refusal: (reason) => new UserError('bad-impacts', `${path}: ${reason} ${form}`),
  })
  return Object.fromEntries(Object.entries(impacts).map(([name, impact]) => [mutedName(name), impact]))
}
