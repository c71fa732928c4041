import { audit, open, parse, parseSchema } from '@main/library/index'
import { expect, test } from 'vitest'
import { OPEN_CUBE, PUMP_SCHEMA, PUMPS } from '../../support/audited'
import { scratchFolder } from '../../support/folders'

const folder = () =>
  scratchFolder({ 'cube.stp': OPEN_CUBE, 'pumps.stp': PUMPS, 'page.stp': '<html></html>', 'test.exp': PUMP_SCHEMA })

test('a file is audited without its schema, and the result says so', async () => {
  const result = await audit(folder()('cube.stp'))
  expect(result).toMatchObject({
    verdict: 'faulty',
    conforms: null,
    causes: [{ name: 'shell-open' }],
    unchecked: [{ name: 'schema-missing' }],
  })
  expect(result.findings).toContainEqual(expect.objectContaining({ impact: 'harmful', point: expect.any(Array) }))
  expect(JSON.stringify(result)).not.toContain('marks')
})

test('a schema is found or given, and a project may mute and class findings', async () => {
  const path = folder()('pumps.stp')
  const schema = parseSchema([{ file: 'test.exp', text: PUMP_SCHEMA }])
  expect(await audit(path)).toMatchObject({ verdict: 'faulty', conforms: false, counts: { harmful: 3 } })
  expect(await audit(path, { schema, mute: ['PUMP.named'], impacts: { Pump: 'suspect' } })).toMatchObject({
    verdict: 'doubtful',
    counts: { suspect: 2 },
  })
})

test('a repository is audited as it is at the call', async () => {
  const pathOf = folder()
  for (const pumps of [open(pathOf('pumps.stp')), parse(PUMPS, { schema: pathOf('test.exp') })]) {
    const before = pumps.audit()
    for (const pump of pumps.all('pump')) Object.assign(pump, { tag: 'P', head: 1 })
    expect([(await before).verdict, (await pumps.audit()).verdict, pumps.validate()]).toEqual(['faulty', 'sound', []])
  }
})

test.each([
  ['page.stp', {}, 'HTML'],
  ['absent.stp', {}, 'no such file'],
  ['cube.stp', { impacts: { pump: 'grave' } }, 'options.impacts.pump'],
  ['cube.stp', { sewingTolerance: -1 }, 'options.sewingTolerance'],
  ['cube.stp', { allowFolders: ['absent'] }, 'no such folder'],
])('%s with %j is rejected', (name, options, message) =>
  expect(audit(folder()(name), options)).rejects.toThrow(message),
)
