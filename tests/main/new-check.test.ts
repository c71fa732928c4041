import { validateTask } from '@main/cli/engine/validate-task'
import { open } from '@main/library'
import { Job } from '@main/workers/job'
import { Session } from '@main/workers/session'
import { analysisTasks } from '@main/workers/tasks/analysis-tasks'
import { reportBytes } from '@main/reports/report-bytes'
import { CHECKS } from '@shared/audit/checks/all'
import { beforeEach, expect, test } from 'vitest'
import { exchangeText, readText } from '../support/exchange'
import { scratchFolder } from '../support/workspace'

const TEXT = exchangeText('#12=PIPE();\n#13=PIPE();')
const FACTS = { severity: 'warning', kind: 'structure', code: 'unlucky-id', message: 'It is unlucky.', instance: 13 }
const FINDING = { ...FACTS, line: 9, column: 1 }

let path
beforeEach(() => {
  const { put } = scratchFolder()
  put('test.exp', 'SCHEMA test; ENTITY pipe; END_ENTITY; END_SCHEMA;')
  path = put('a.stp', TEXT)
  CHECKS.push({ name: 'luck', run: () => [FACTS] })
  return () => void CHECKS.pop()
})

const validate = (reportFormat?) => validateTask({ path, options: { format: 'json' }, muted: [], reportFormat })

test('a check that is added to the list shows in the window, the command and the library', () => {
  const { bytes, data } = readText(TEXT)
  const session = new Session()
  session.update({ content: { bytes, data } })
  const job = new Job(new Int32Array(1), () => undefined)
  const found = { status: { chosen: null }, failures: {} }
  expect(analysisTasks.checkAgainstSchema(session, { found }, job).byCheck['schema-choice']).toMatchObject([
    { code: 'schema-missing' },
  ])
  expect(analysisTasks.checkModel(session, {}, job).byCheck.luck).toMatchObject([FINDING])
  expect(validate().findings).toMatchObject([FINDING])
  expect(open(path).validate()).toMatchObject([FINDING])
})

test.each(['html', 'sarif', 'junit', 'csv'])('a check that is added to the list shows in %s', async (format) => {
  const text = Buffer.from(await reportBytes([validate(format).report], format)).toString()
  expect(text).toMatch(/unlucky.id/i)
  expect(text).toContain('It is unlucky.')
})
