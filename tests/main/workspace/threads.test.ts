import { Session } from '@main/workers/session'
import { expect, test } from 'vitest'
import { exchangeText, readText } from '../../support/exchange'
import { useWorkspaces } from '../../support/workspace'

const start = useWorkspaces()

const SCHEMA = `SCHEMA test;
TYPE medium = EXTENSIBLE ENUMERATION OF (water); END_TYPE;
ENTITY pipe; bore : REAL; WHERE wide : bore > 10; END_ENTITY;
ENTITY slow; rounds : INTEGER; WHERE ends : spin(rounds); END_ENTITY;
FUNCTION spin(rounds : INTEGER) : BOOLEAN;
  LOCAL sum : REAL := 0; END_LOCAL;
  REPEAT i := 1 TO rounds; sum := sum + SIN(i); END_REPEAT;
  RETURN (sum < 9);
END_FUNCTION;
END_SCHEMA;`
const DATA = exchangeText('#1=PIPE(5.);')

test('ten files that use every role share at most two threads in each of the four lanes', async () => {
  const { api, put, open, threads } = start({ threadsPerLane: 2 })
  put('test.exp', SCHEMA)
  const use = async (_, at) => {
    const path = put(`${at}.stp`, DATA)
    const { id: documentId, problemCounts } = await open(path)
    await Promise.all([
      api.runQuery({ documentId, text: 'pipe' }),
      api.getRules({ documentId, instance: 1 }),
      api.getDiagramNames({ documentId }),
      api.compareWith({ documentId, path }),
    ])
    return problemCounts.error
  }
  expect(await Promise.all(Array.from({ length: 10 }, use))).toEqual(Array(10).fill(1))
  expect(threads().length).toBeGreaterThanOrEqual(4)
  expect(threads().length).toBeLessThanOrEqual(8)
})

test('a long validation holds up neither its own file nor another', async () => {
  const { api, put, open, until, replace, problems, settled } = start({ threadsPerLane: 2 })
  const schema = await open(put('test.exp', SCHEMA))
  const small = await open(put('small.stp', DATA))
  const records = Array.from({ length: 5000 }, (_, at) => `#${at + 1}=SLOW(${900_000 + at});`)
  const { id } = await api.openFile({ path: put('slow.stp', exchangeText(records.join('\n'))) })
  await until(id, ({ tasks }) => tasks.some(({ kind, fraction }) => kind === 'validate' && fraction > 0))

  expect((await api.inspect({ documentId: id, instance: 1 })).attributes[0].name).toBe('rounds')
  expect(await api.getSchemaHover({ documentId: schema.id, line: 3, column: 9 })).not.toBeNull()
  await replace(small.id, '5.', '50.')
  expect(await problems(small.id)).toEqual({})
  expect((await until(id, () => true)).validation).toBe('running')
  await api.cancel({ documentId: id })
  expect((await settled(id)).validation).toBe('cancelled')
})

test('a thread parses a schema once for all its files, except for one whose rules extend its types', () => {
  const schemaOf = (text, rules = '') => {
    const session = new Session()
    const schema = { name: 'test', texts: [{ file: 'test.exp', text }], rules: [{ file: 'rules.exp', text: rules }] }
    session.update({ content: { data: readText(DATA).data }, schema })
    expect(session.projectRules.findings.filter(({ severity }) => severity === 'error')).toEqual([])
    return session.loadedSchema.schema
  }
  const first = schemaOf(SCHEMA)
  expect(schemaOf(SCHEMA)).toBe(first)
  expect(schemaOf(SCHEMA.replace('10', '11'))).not.toBe(first)
  expect(schemaOf(SCHEMA, 'TYPE more = ENUMERATION BASED_ON medium WITH (oil); END_TYPE;')).not.toBe(first)
  expect(first.types.get('medium').extensions).toEqual([])
})
