import { gzipSync, zipSync } from 'fflate'
import { UserError } from '@shared/common/user-error'
import { loadSchemas } from '@shared/express/schema-set'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { unpack } from '@shared/part21/archives/container'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { DATA_EXERCISES, exerciseSchema, withoutHanging } from './exercises'
import { BYTE_MUTATIONS, DATA_MUTATIONS, EXPRESS_MUTATIONS, mutated } from './mutations'
import { Random } from './random'
import { ASSEMBLY, PIPEWORK, SKID, SKID_SCHEMA } from './samples'

const bytesOf = (text) => new Uint8Array(Buffer.from(text, 'latin1'))
const textOf = (bytes) => Buffer.from(bytes).toString('latin1')
const [skidSchema] = loadSchemas([{ file: 'skid.exp', text: SKID_SCHEMA }]).schemas
const skid = readExchangeFile(bytesOf(SKID))

function someIds(file, random) {
  return file.rowCount === 0 ? [] : [1, 2, 3].map(() => file.idOf(random.below(file.rowCount)))
}

export function dataTarget(sample, schema = null) {
  return {
    extension: 'stp',
    make: (random) => mutated(sample, DATA_MUTATIONS, random),
    async prepare(text, random) {
      const file = withoutHanging(() => readExchangeFile(bytesOf(text)))
      await loadLibrariesFor(file)
      const ids = someIds(file, random)
      return () => Object.values(DATA_EXERCISES).forEach((exercise) => exercise(file, schema, ids))
    },
  }
}

const schemaTarget = {
  extension: 'exp',
  make: (random) => mutated(SKID_SCHEMA, EXPRESS_MUTATIONS, random),
  prepare: (text, random) => () =>
    DATA_EXERCISES.validate(skid, exerciseSchema(text).schemas[0], someIds(skid, random)),
}

const ARCHIVES = [
  gzipSync(bytesOf(PIPEWORK), { mtime: 0 }),
  zipSync({ 'a.ifc': bytesOf(PIPEWORK) }, { mtime: '2000-06-01T12:00' }),
]

const archiveTarget = {
  extension: 'stpz',
  make: (random) => mutated(textOf(random.pick(ARCHIVES)), BYTE_MUTATIONS, random),
  prepare: (text) => () => {
    try {
      DATA_EXERCISES.read(readExchangeFile(unpack(bytesOf(text)).bytes))
    } catch (error) {
      if (!(error instanceof UserError)) throw error
    }
  },
}

export const TARGETS = [
  dataTarget(SKID, skidSchema),
  dataTarget(ASSEMBLY),
  dataTarget(PIPEWORK),
  schemaTarget,
  archiveTarget,
]

/** Null if the case of this seed passes. */
export async function failureOf(seed, targets = TARGETS) {
  const { extension, make, prepare } = targets[seed % targets.length]
  const random = new Random(seed)
  const text = make(random)
  try {
    withoutHanging(await prepare(text, random))
    return null
  } catch (error) {
    return { seed, name: `seed-${seed}.${extension}`, input: bytesOf(text), error }
  }
}
