import { createHash } from 'node:crypto'
import { readdirSync, readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { expect, test, vi } from 'vitest'
import { classOf, UNCLASSED } from '@shared/audit/impacts/classes'
import { EXPORTERS_HABITS } from '@shared/audit/impacts/habits'
import { purposeOf } from '@shared/audit/impacts/purposes'
import { getOrAdd } from '@shared/common/get-or-add'
import { DEFAULT_TOLERANCE } from '@shared/geometry/tolerance'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { readPiping } from '@shared/piping/read-piping'
import { componentRows, pipeLength } from '@shared/piping/tables'
import { readDataFile } from '@main/cli/engine/data-file'
import { meshTask } from '@main/cli/engine/mesh-task'
import { validateTask } from '@main/cli/engine/validate-task'
import { corpusPath, describeCorpus } from '../support/corpus'
import { scratchFolder } from '../support/folders'
import { pipingFindings } from '../support/piping-findings'
import { schemaVariables } from '../support/schema-variables'

// What the commands give for every data file of the corpus, as counts and hashes: the corpus's text may not be copied.
// After a change that is meant to alter a result, run `npm run test:corpus -- pinned -u` and read the difference.

const options = { format: 'json' }

const rounded = (value) => (typeof value === 'number' && !Number.isInteger(value) ? +value.toPrecision(7) : value)

function hashOf(value) {
  const text = JSON.stringify(value, (_, each) => rounded(each)).replaceAll(corpusPath(), '')
  return createHash('sha256').update(text).digest('hex').slice(0, 8)
}

const pairs = (object) => Object.entries(object).map(([name, value]) => `${name}=${rounded(value)}`)

function summaryOf(findings) {
  if (findings.length === 0) return []
  const counts = {}
  for (const { rule, code } of findings) counts[rule ?? code] = (counts[rule ?? code] ?? 0) + 1
  const places = findings.map(({ severity, rule, code, instance, start }) => [severity, rule ?? code, instance, start])
  return [...pairs(counts).sort(), `places:${hashOf(places)}`, `messages:${hashOf(findings.map((it) => it.message))}`]
}

/** Area and volume do not change when a part is misplaced. The box and the mean of the corners do. */
function boxOfStl(path) {
  const bytes = readFileSync(path)
  const count = bytes.readUInt32LE(80)
  const [least, greatest, mean] = [Infinity, -Infinity, 0].map((start) => [start, start, start])
  for (let at = 0; at < 9 * count; at++) {
    const value = bytes.readFloatLE(96 + 50 * Math.floor(at / 9) + 4 * (at % 9))
    least[at % 3] = Math.min(least[at % 3], value)
    greatest[at % 3] = Math.max(greatest[at % 3], value)
    mean[at % 3] += value / (3 * count)
  }
  const short = (values) => values.map((value) => +value.toFixed(2)).join()
  return count === 0 ? [] : [`box=${short([...least, ...greatest])}`, `mean=${short(mean)}`]
}

const dataFilesIn = (folder) =>
  readdirSync(corpusPath(folder), { recursive: true })
    .filter((name) => /\.(stp|step|p21|ifc|stpz|ifczip)$/i.test(name))
    .sort()

const validations = new Map()

/** Several tests read the result, and validating the real exports takes half a minute. */
const validationOf = (path) =>
  getOrAdd(validations, path, () => {
    const { status, instances, findings } = validateTask({ path, options, muted: [] })
    return {
      hasSchema: status.chosen !== null,
      unevaluated: findings.filter(({ kind }) => kind === 'unevaluated').map(({ rule }) => `${basename(path)} ${rule}`),
      grave: findings
        .filter(({ impact }) => impact === 'harmful' || impact === 'suspect')
        .map(({ message }) => message),
      explanations: new Set(findings.filter(({ code }) => code === 'rule-violated').map(({ message }) => message)),
      summary: [`instances=${instances}`, ...summaryOf(findings)],
    }
  })

/** Gives a folder for output, and lets the commands find the corpus's schemas. */
function prepare() {
  const pathOf = scratchFolder()
  vi.stubEnv('STEPBENCH_SCHEMA_PATH', corpusPath('schemas'))
  return pathOf
}

const COMMANDS = {
  validate: (path) => validationOf(path).summary,
  async mesh(path, output) {
    const meshed = await meshTask({ path, options, output, tolerance: DEFAULT_TOLERANCE, allowedFolders: [] })
    const { shapes, measures, failedFaces, unit, findings } = meshed
    const figures = pairs({ shapes, ...measures, failedFaces }).filter((pair) => !pair.endsWith('=0'))
    return [...figures, `unit=${unit.used}`, ...boxOfStl(output), ...summaryOf(findings)]
  },
  piping(path) {
    const file = readDataFile(path, options)
    const network = readPiping(file)
    const rows = componentRows(network)
    const { systems, lines, connectors, connections } = network.model
    const lists = { components: rows, systems, lines, connectors, connections, openEnds: network.openEnds() }
    const totals = Object.entries(lists).map(([name, list]) => `${name}=${list.length}`)
    const figures = [...totals, `pipeLength=${rounded(pipeLength(rows))}`, `model:${hashOf([rows, network.model])}`]
    return [...(rows.length > 0 ? figures : []), ...summaryOf(pipingFindings(file))]
  },
}

describeCorpus('the pinned results', () => {
  const folders = ['step', 'ifc-piping', 'reports', 'planted', 'reader', 'papers', 'suites', 'ifc-agreements', 'ids']

  test.each(folders)('of %s', async (folder) => {
    const output = prepare()('mesh.stl')
    const lines = []
    for (const name of dataFilesIn(folder)) {
      lines.push(name.replaceAll('\\', '/'))
      for (const [command, run] of Object.entries(COMMANDS)) {
        const result = await Promise.resolve()
          .then(() => run(corpusPath(folder, name), output))
          .catch((error) => (error.code ? [`refused=${error.code}`] : Promise.reject(error)))
        if (result.length > 0) lines.push(`  ${command} ${result.join(' ')}`)
      }
    }
    await expect(lines.join('\n') + '\n').toMatchFileSnapshot(`pinned/${folder}.txt`)
  })

  test('explain every violation in whole sentences, with no variable of the schema and no EXPRESS', () => {
    prepare()
    const paths = folders.flatMap((folder) => dataFilesIn(folder).map((name) => corpusPath(folder, name)))
    const messages = paths.flatMap((path) => {
      try {
        return [...validationOf(path).explanations]
      } catch (error) {
        if (error.code) return []
        throw error
      }
    })
    expect(messages.length).toBeGreaterThan(10_000)
    // What is quoted is data, and may hold anything.
    const forms = [...new Set(messages.map((message) => message.replace(/(?<!\w)'.*?'(?!\w)|\d+/gs, '')))]
    const isCut = (form) => /…|\.\.\.|(?<!\w)'|[^.]$/.test(form) || form.split('(').length !== form.split(')').length
    expect(forms.filter(isCut)).toEqual([])
    expect(
      forms.filter((form) => /<\*|<>|:=|[|\\]|\b(SELF|QUERY|SIZEOF|TYPEOF|USEDIN|NOT|AND|X?OR|IN)\b/.test(form)),
    ).toEqual([])
    expect(forms.filter((form) => /can be named as the reason/.test(form))).toEqual([])
    const words = new Set(
      forms
        .join(' ')
        .toLowerCase()
        .match(/(?<![.'\w])[a-z]\w*/g),
    )
    for (const english of ['at', 'it', 'false']) words.delete(english)
    expect([...schemaVariables()].filter((name) => words.has(name)).sort()).toEqual([])
  })

  test('name no rule or code that lacks a class of impact', () => {
    // The other folders are test suites, which break rules on purpose.
    const texts = folders.slice(0, 6).map((folder) => readFileSync(new URL(`pinned/${folder}.txt`, import.meta.url)))
    const names = new Set(texts.join('').match(/(?<= )\w+[.-][\w-]+(?==)|(?<= )(truncated|width)(?==)/g))
    expect(names.size).toBeGreaterThan(240)
    const findingOf = (name) => (name.includes('.') ? { code: 'rule-violated', rule: name } : { code: name })
    expect([...names].filter((name) => classOf(findingOf(name)) === UNCLASSED)).toEqual([])
  })

  test('name no rule that lacks a purpose or a class', () => {
    const texts = folders.map((folder) => readFileSync(new URL(`pinned/${folder}.txt`, import.meta.url)))
    const rules = [...new Set(texts.join('').match(/(?<= )\w+\.\w+(?==)/g))]
    expect(rules.length).toBeGreaterThan(300)
    expect(rules.filter((rule) => !purposeOf(rule))).toEqual([])
    expect(rules.filter((rule) => classOf({ code: 'rule-violated', rule }) === UNCLASSED)).toEqual([])
  })

  test.each(EXPORTERS_HABITS)('show that three programs break %s', (rule) => {
    const entries = readFileSync(new URL('pinned/step.txt', import.meta.url), 'utf8').split(/\n(?=\S)/)
    const programs = entries
      .filter((entry) => entry.includes(` ${rule}=`))
      .map((entry) => readFileSync(corpusPath('step', entry.split('\n')[0])).subarray(0, 4000))
      .map((start) => readExchangeFile(start).header)
      .map((header) => (header.originatingSystem.trim() || header.preprocessorVersion).split(' ')[0].toLowerCase())
    expect(new Set(programs.filter(Boolean)).size).toBeGreaterThanOrEqual(3)
  })
})

describeCorpus('validating every real export', () => {
  const realExports = () =>
    ['step', 'ifc-piping'].flatMap((folder) => dataFilesIn(folder).map((name) => corpusPath(folder, name)))

  test('finds a schema for all but the one whose schema the corpus lacks', () => {
    prepare()
    expect(realExports().length).toBeGreaterThan(70)
    const without = realExports().filter((path) => !validationOf(path).hasSchema)
    expect(without.map((path) => basename(path))).toEqual(['ideas-csg-history.stp'])
  })

  test('finds nothing harmful or suspect in the NIST and AS1 files', () => {
    prepare()
    const references = realExports().filter((path) => /^(nist|as1)-/.test(basename(path)))
    expect(references).toHaveLength(12)
    expect(references.flatMap((path) => validationOf(path).grave)).toEqual([])
  })

  test('leaves no rule unevaluated', () => {
    prepare()
    expect(realExports().flatMap((path) => validationOf(path).unevaluated)).toEqual([])
  })
})
