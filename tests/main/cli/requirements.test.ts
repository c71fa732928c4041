import { stripVTControlCharacters } from 'node:util'
import { auditJson, auditLines } from '@main/cli/commands/audit-output'
import { auditTask } from '@main/cli/engine/audit-task'
import { reportBytes } from '@main/reports/report-bytes'
import { parseXml } from '@rgrove/parse-xml'
import { readIds } from '@shared/audit/ids/read-ids'
import { strFromU8, unzipSync } from 'fflate'
import { expect, test } from 'vitest'
import { scratchFolder } from '../../support/folders'
import { attribute, entity, idsText, specification } from '../../support/ids'
import { IfcFile } from '../../support/ifc'

const IDS = idsText(
  specification('Valves &lt;V&gt; are named', entity('IFCVALVE'), attribute('Name', 'V-1')),
  specification('There are valves', entity('IFCVALVE')),
  specification('There is a pump', entity('IFCPUMP')),
)

/** Of two valves, the one that fails is 100 mm long and stands at (20 m, 0, 0). */
function audit(reportFormat?) {
  const ifc = new IfcFile()
  const valves = [
    ['V-1', 0],
    ['V&2', 20_000],
  ].map(([name, x]) =>
    ifc.element('IFCVALVE', name, { placement: ifc.placement([x, 0, 0]), shape: ifc.tube(20, 2, 100).shape }),
  )
  const path = scratchFolder({ 'a.ifc': ifc.text() })('a.ifc')
  const settings = { ids: [readIds('owner.ids', IDS)] }
  const request = {
    path,
    options: { format: 'text' },
    muted: [],
    settings,
    allowedFolders: [],
    download: false,
    reportFormat,
  }
  return auditTask(request).then((audited) => ({
    ...audited,
    globalId: String(valves[1].slice(1) - 1).padStart(22, '0'),
  }))
}

const reportOf = async (format) => reportBytes([(await audit(format)).report], format)

test('the text and the JSON give every specification', async () => {
  const audited = await audit()
  expect(auditLines('a.ifc', audited, {}).map(stripVTControlCharacters)).toEqual(
    expect.arrayContaining([
      'Requirements: 2 of 3 specifications fail.',
      '  fail  Valves <V> are named: 1 of 2 fails',
      '  pass  There are valves: all 2 pass',
      '  fail  There is a pump: none found, where there must be one',
    ]),
  )
  const { verdict, requirements } = auditJson('a.ifc', audited)
  expect(verdict).toBe('faulty')
  expect(requirements[0]).toMatchObject({
    file: 'owner.ids',
    name: 'Valves <V> are named',
    result: 'fail',
    applicable: 2,
    failed: 1,
  })
})

test('each report shows a specification that passes', async () => {
  expect(strFromU8(await reportOf('html'))).toMatch(/Passes<\/td>\s*<td>There are valves/)
  expect(strFromU8(await reportOf('junit'))).toContain('<system-out>There are valves: all 2 pass.')
  const { properties } = JSON.parse(strFromU8(await reportOf('sarif'))).runs[0].artifacts[0]
  expect(properties.requirements.map(({ result }) => result)).toEqual(['fail', 'pass', 'fail'])
  const workbook = Object.values(unzipSync(await reportOf('xlsx')))
    .map((each) => strFromU8(each))
    .join()
  expect(workbook).toContain('There are valves')
})

test('BCF has a topic for each cause, whose viewpoint selects its elements and looks at them', async () => {
  const { report, globalId } = await audit('bcf')
  const entries = unzipSync(await reportBytes([report], 'bcf'))
  const xmlOf = (name) => parseXml(strFromU8(entries[name])).root
  const at = (node, ...names) =>
    names.reduce((parent, name) => parent?.children.find((child) => child.name === name), node)
  expect(xmlOf('bcf.version').attributes.VersionId).toBe('2.1')

  const folders = Object.keys(entries).flatMap((name) => /^(.*)\/markup.bcf$/.exec(name)?.[1] ?? [])
  const titles = folders.map((folder) => at(xmlOf(`${folder}/markup.bcf`), 'Topic', 'Title').text)
  expect(titles).toEqual(report.audit.causes.map(({ title }) => title))
  const folder = folders[titles.indexOf('Valves <V> are named')]
  const topic = at(xmlOf(`${folder}/markup.bcf`), 'Topic')
  expect(topic.attributes).toMatchObject({ Guid: folder, TopicType: 'Error' })
  expect(at(topic, 'Description').text).toContain(`${globalId} IfcValve 'V&2' has Name = 'V&2', which must be 'V-1'.`)

  const view = xmlOf(`${folder}/viewpoint.bcfv`)
  expect(at(view, 'Components', 'Selection').children.flatMap(({ attributes }) => attributes?.IfcGuid ?? [])).toEqual([
    globalId,
  ])
  const [eye, direction] = ['CameraViewPoint', 'CameraDirection'].map((name) =>
    [...'XYZ'].map((axis) => Number(at(view, 'PerspectiveCamera', name, axis).text)),
  )
  // It stands a metre from the valve's middle.
  eye.forEach((each, axis) => expect(each + direction[axis]).toBeCloseTo([20, 0, 0.05][axis], 3))
  expect(strFromU8(entries[`${folder}/snapshot.png`].slice(1, 4))).toBe('PNG')
  expect(Object.keys(unzipSync(await reportOf('bcf')))).toEqual(Object.keys(entries))
})
