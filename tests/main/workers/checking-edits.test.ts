import { readFileSync } from 'node:fs'
import { findSchema } from '@main/schemas/lookup'
import { updatedFindings } from '@main/workers/findings-update'
import { Job } from '@main/workers/job'
import { Session } from '@main/workers/session'
import { analysisTasks } from '@main/workers/tasks/analysis-tasks'
import { CHECKS } from '@shared/audit/checks/all'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { expect, onTestFinished, test, vi } from 'vitest'
import { bytesOf, readRecords } from '../../support/exchange'
import { GROWN_IFC } from '../../support/growth-ifc'
import { samplePath } from '../../support/samples'
import { seeded } from '../../support/shuffle'

const job = new Job(new Int32Array(1), () => undefined)

/** A worker's session and the lists that the main thread holds. What a `dropped` check sends never arrives. */
function checker(lookup) {
  const session = new Session()
  session.update({ schema: lookup.source })
  const order = { found: { status: lookup.status, failures: {} } }
  const held = { checkAgainstSchema: { findings: {} }, checkModel: { findings: {} } }
  return ({ bytes, data }, dropped = false) => {
    session.update({ content: { bytes, data: structuredClone(data) } })
    return Object.entries(held).map(([task, { edition = null, findings }]) => {
      const update = structuredClone(analysisTasks[task](session, { ...order, held: edition }, job))
      const lists = Object.entries(update.byCheck).map(([name, pieces]) => [
        name,
        updatedFindings(findings[name] ?? [], pieces),
      ])
      const updated = { ...update, findings: Object.fromEntries(lists) }
      if (!dropped) held[task] = updated
      return updated
    })
  }
}

const textOf = ({ bytes }) => Buffer.from(bytes).toString('latin1')

function typedAfter(file, text, typed) {
  const end = textOf(file).indexOf(text) + text.length
  return file.edited({ start: end, end, bytes: bytesOf(typed) })
}

/** What to replace, and by what. */
const KEYSTROKES = [
  [/(?<=[(,]-?)\d(?=\d*\.)/g, ['7', '90', '-']],
  [/(?<=[(,]')/g, ['a', 'é', "'"]],
  [/(?<=[(,]#\d*)\d(?=[,)])/g, ['1', '5', '99', '']],
  [/(?<=[(,]#\d*)\d(?=[,)])/g, ['2', '3', '4', '6']],
  [/(?<=[,;])/g, ['\n', '\r', ' ', '\n#99999=A(#1);']],
  [/(?<=\.)[A-Z]+(?=\.)|(?<==\s*)[A-Z]/g, ['F', 'T', 'CENTI']],
]

test.each([
  ['a plant', readFileSync(samplePath('skid-with-faults.stp')), 15],
  ['an IFC mesh', bytesOf(GROWN_IFC.faces(8)), 80],
])('after any edits of %s, the window has the findings of a fresh check', (_, bytes, edits) => {
  const random = seeded(10303)
  const pick = (items) => items[Math.floor(random() * items.length)]
  const versions = [readExchangeFile(bytes)]
  const lookup = findSchema(versions[0], { dataPath: samplePath('skid.stp') })
  const check = checker(lookup)
  const shown = (stages) => stages.map(({ findings, outcomes }) => ({ findings, outcomes }))
  for (let edit = 0; edit < edits; edit++) {
    const old = random() < 0.2 ? pick(versions) : versions.at(-1)
    const [pattern, texts] = pick(KEYSTROKES)
    const { index: start, 0: replaced } = pick([...textOf(old).matchAll(pattern)])
    const file = old.edited({ start, end: start + replaced.length, bytes: bytesOf(pick(texts)) })
    versions.push(file)
    if (random() < 0.15) continue
    expect(shown(check(file, random() < 0.15))).toEqual(shown(checker(lookup)(readExchangeFile(file.bytes))))
  }
})

test('a check, or a part of one, runs again only when an edit touches what it read', () => {
  const runs = []
  const noted = (name, read) => (runs.push(name), read(), [])
  CHECKS.push({
    name: 'counted',
    run: ({ file, part }) => [
      ...noted('whole', () => file.usersOf(0)),
      ...[1, 2].flatMap((row) => part(`${row}`, () => noted(`row ${row}`, () => file.record(row)))),
    ],
  })
  onTestFinished(() => void CHECKS.pop())
  let file = readRecords('#1=A();#2=B(2.);#3=C(3.);#4=D(4.,#3);')
  const check = checker({ source: null, status: {} })
  const runsAfter = (text, typed) => {
    check((file = typedAfter(file, text, typed)))
    return runs.splice(0)
  }
  expect(runsAfter('A(', '')).toEqual(['whole', 'row 1', 'row 2'])
  expect(runsAfter('D(4.', '5')).toEqual([])
  expect(runsAfter('C(3.', '5')).toEqual(['whole', 'row 2'])
  expect(runsAfter(',#3', ',#1')).toEqual(['whole'])
  expect(runsAfter('#4', '0')).toEqual(['whole', 'row 1', 'row 2'])
})

test.each([
  ['a plant', readFileSync(samplePath('skid.stp'))],
  ['an IFC mesh', bytesOf(GROWN_IFC.faces(8))],
])('no check of the model of %s runs again for an edit of a record that none reads', (_, bytes) => {
  const old = typedAfter(readExchangeFile(bytes), 'DATA;', '#99999=A(1.);')
  const check = checker({ source: null, status: {} })
  check(old)
  const runs = CHECKS.filter(({ isQuick }) => !isQuick).map((each) => vi.spyOn(each, 'run'))
  onTestFinished(() => void vi.restoreAllMocks())
  check(typedAfter(old, '#99999=A(1.', '5'))
  expect(runs.flatMap(({ mock }) => mock.calls)).toHaveLength(0)
})

test('only the findings that an edit changes are sent', () => {
  const old = readRecords(Array.from({ length: 50 }, (_, at) => `#${at + 1}=A(#99);`).join('\n'))
  const check = checker({ source: null, status: {} })
  check(old)
  const [{ byCheck, findings }] = check(typedAfter(old, '#20=A(#99', '9\n'))
  expect(byCheck.syntax.filter((piece) => 'code' in piece)).toMatchObject([{ instance: 20 }])
  expect(findings.syntax.at(-1)).toMatchObject({ instance: 50, line: old.lines.lineAt(old.spanOf(49).start) + 1 })
})
