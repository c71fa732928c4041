// Each of these does with a file what the commands and the window do. They throw where a promise is broken.
import { ok } from 'node:assert/strict'
import { runInNewContext } from 'node:vm'
import { FileBrowser } from '@shared/views/browse/browser'
import { Explainer } from '@shared/audit/explanation/explainer'
import { linkCauses } from '@shared/audit/link-causes'
import { Pipeline } from '@shared/audit/pipeline'
import { instanceJson } from '@shared/views/browse/instance-json'
import { Instances } from '@shared/model/instances'
import { generateCode } from '@shared/express/codegen/generate'
import { placeFinding } from '@shared/common/finding'
import { withLints } from '@shared/express/lints/lints'
import { longFormOf } from '@shared/express/long-form/long-form'
import { formatSource } from '@shared/express/print/format'
import { loadSchemas } from '@shared/express/schema-set'
import { fixSafely } from '@shared/audit/fixes/safe-fixes'
import { extract } from '@shared/views/forms/extract/extract'
import { findInScene } from '@shared/geometry/find-in-scene'
import { measureScene } from '@shared/geometry/mesh/measure'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { PipingAnswers } from '@shared/views/piping/piping-answers'
import { lineGroups } from '@shared/piping/chosen-lines'
import { joinedPiping } from '@shared/piping/inference/joined-piping'
import { drawIsometrics } from '@shared/piping/isometric/isometrics'
import { LIST_MAKERS } from '@shared/piping/lists/all'
import { pipingMap } from '@shared/piping/map'
import { readPiping } from '@shared/piping/read-piping'
import { standInsOf } from '@shared/piping/stand-ins'
import { Validator } from '@shared/rules/validator'
import { pipingFindings } from '../support/piping-findings'

const PAGE = { offset: 0, limit: 20 }

/** An exercise takes a fraction of a second. */
const MILLISECONDS_TO_HANG = 50_000

/** The watchdog of `vm` can stop a loop that never yields, which a test's own timeout cannot. */
export function withoutHanging(work) {
  return runInNewContext('work()', { work }, { timeout: MILLISECONDS_TO_HANG })
}

function expectInside(findings, length) {
  for (const { code, message, start, end } of findings) {
    const isInside = Number.isInteger(start) && start >= 0 && start <= end && end <= length
    ok(isInside, `${code} stands at ${start} to ${end}, in a text of ${length}: ${message}`)
  }
}

function expectPlaced(findings, file) {
  expectInside(findings, file.bytes.length)
  for (const finding of findings.slice(0, 100)) {
    const { line, column, endLine } = placeFinding(finding, file.lines)
    ok(line >= 1 && column >= 1 && endLine >= line, `${finding.code} stands at ${line}:${column}`)
  }
}

/** By name. `ids` are the instances that are asked about, and `schema` may be null. */
export const DATA_EXERCISES = {
  read: (file) => expectPlaced(file.findings, file),

  validate(file, schema, ids) {
    if (!schema) return
    const validator = new Validator(schema)
    const findings = validator.validate(file)
    expectPlaced(findings, file)
    const explainer = new Explainer(validator.engineFor(file), new Instances(file, schema))
    for (const instance of ids) explainer.rulesOf(instance)
    for (const { rule, instance } of findings.filter(({ rule }) => rule).slice(0, 3)) {
      explainer.explain({ target: { rule, instance }, toggled: {}, firstOffender: 0 })
    }
  },

  browse(file, schema, ids) {
    const browser = new FileBrowser(file, schema)
    browser.getFileSummary()
    browser.search({ text: 'a', ...PAGE })
    for (const instance of ids) {
      browser.inspect({ instance })
      browser.getUsedBy({ instance, ...PAGE })
      JSON.stringify(instanceJson(new Instances(file, schema), file.rowOf(instance)))
    }
    for (const tree of ['structure', 'products', 'types'] as const) {
      browser.getTreeRows({ tree, parent: null, ...PAGE })
      for (const instance of ids) browser.revealInTree({ tree, instance })
    }
  },

  piping(file, schema, ids) {
    expectPlaced(pipingFindings(file), file)
    const network = joinedPiping(file)
    pipingMap(network)
    for (const list of Object.values(LIST_MAKERS)) list(network)
    for (const line of lineGroups(network.model).slice(0, 1)) drawIsometrics(network, line, 'case')
    const answers = new PipingAnswers(new Instances(file, schema))
    answers.getTreeRows({ parent: null, ...PAGE })
    for (const instance of ids) {
      answers.revealInTree({ instance })
      answers.sheetOf(instance)
      answers.encodingOf(instance)
    }
  },

  mesh(file, _, ids) {
    const shapes = drawFile(file, {
      fineStyles: true,
      aids: true,
      inspect: true,
      standIns: standInsOf(readPiping(file)),
    })
    const { scene } = shapes
    const findings = linkCauses(new Pipeline('audit').findings(file, { shapes }))
    expectPlaced(findings, file)
    // The mesher turns a throw of its own into a finding.
    const thrown = findings.find(({ message }) => message.includes('Stepbench failed'))
    ok(!thrown, thrown?.message)
    const vague = findings.find(({ message, kind }) => kind !== 'syntax' && /\bNaN\b|#undefined/.test(message))
    ok(!vague, vague?.message)
    const { area, volume } = measureScene(scene)
    ok(!Number.isNaN(area + volume), 'The scene measures NaN')
    for (const id of ids) findInScene(file, scene, id)
  },

  fix(file, schema) {
    const fixed = fixSafely(file, schema && new Validator(schema))
    expectPlaced(fixed.file.findings, fixed.file)
  },

  extract(file, schema, instances) {
    extract(new Instances(file, schema), [], { instances, describing: true, required: false })
  },
}

/** Gives the set, for data to be validated against. */
export function exerciseSchema(text) {
  const set = withLints(loadSchemas([{ file: 'a.exp', text }]))
  const [source] = set.sources
  expectInside(source.findings, text.length)
  if (set.schemas.length > 0 && source.findings.every(({ severity }) => severity !== 'error')) {
    formatSource(source)
    longFormOf(set.schemas[0], set.schemas)
    generateCode(set.schemas[0])
  }
  return set
}
