import { describe, expect, test } from 'vitest'
import { parse, parseSchema } from '@main/library'
import { MAX_DECLARATION_CHAIN, MAX_INTERFACE_CHAIN } from '@shared/common/limits'
import { drawDiagram } from '@shared/express/diagram/draw'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { exchangeText, readRecords } from '../support/exchange'
import { CHAIN_SCHEMA, chainSchema, DATA_CHAIN_KINDS, dataChain, EXPRESS_CHAIN_KINDS, expressChain } from './chains'
import { DATA_EXERCISES, exerciseSchema, withoutHanging } from './exercises'

/** More calls than fit the stack of the tests, which is far smaller than a worker's. */
const LONG = 12_000

describe.each(DATA_CHAIN_KINDS)('%s', (kind) => {
  test.each([
    ['a chain', LONG, false],
    ['a ring', 3, true],
  ])('in %s can be read, checked, browsed, drawn, fixed and extracted', async (_, length, isRing) => {
    const { records, schema, ids } = dataChain(kind, length, isRing)
    const file = readRecords(records, { schema })
    expect(file.findings).toEqual([])
    await loadLibrariesFor(file)
    const rules = kind === DATA_CHAIN_KINDS[0] ? chainSchema : null
    for (const exercise of Object.values(DATA_EXERCISES)) withoutHanging(() => exercise(file, rules, ids))
  })
})

test('the library follows a chain, and says when a derivation along it is too deep', () => {
  const schema = parseSchema([{ file: 'chain.exp', text: CHAIN_SCHEMA }])
  const { records } = dataChain(DATA_CHAIN_KINDS[0], LONG)
  const repository = parse(exchangeText(records, { schema: 'CHAIN' }), { schema })
  expect(() => repository.get(LONG).depth).toThrow('calls nest')
  expect(() => repository.query(`#${LONG} = #${LONG + 1}`)).toThrow('calls nest')
  let length = 0
  for (let node: unknown = repository.get(LONG); repository.is(node, 'node'); node = node.next) length++
  expect(length).toBe(LONG)
  expect(repository.validate()).toEqual([])
})

describe.each(EXPRESS_CHAIN_KINDS)('EXPRESS %s', (kind) => {
  const isInterface = kind.endsWith('FROM')
  const hasLimit = !['attributes', 'functions', 'constants'].includes(kind)

  /** Gives the codes of the errors. */
  async function exercise(length, isRing) {
    const { schemas, findings } = withoutHanging(() => exerciseSchema(expressChain(kind, length, isRing)))
    const file = readRecords('#1=NODE(1);#2=NODE((()));#3=D0();#4=NODE(D1(#1));')
    for (const each of Object.values(DATA_EXERCISES)) withoutHanging(() => each(file, schemas[0], [1, 2, 3, 4]))
    await drawDiagram(schemas, schemas[0], { kind: 'around', entities: ['node'] })
    return [...new Set(findings.filter(({ severity }) => severity === 'error').map(({ code }) => code))]
  }

  test('in a chain as long as is allowed', async () => {
    expect(await exercise(hasLimit ? MAX_DECLARATION_CHAIN : LONG / 2, false)).toEqual([])
  })

  test.runIf(hasLimit)('in a longer chain', async () => {
    expect(await exercise(isInterface ? MAX_INTERFACE_CHAIN + 1 : LONG, false)).toEqual(['too-deep'])
  })

  test('in a ring', async () => {
    const circular = { subtypes: ['circular-inheritance'], 'defined types': ['circular-type'] }
    expect(await exercise(3, true)).toEqual(circular[kind] ?? [])
  })
})
