import { rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { flawed, revised } from '../../support/growth-edits'
import { GROWN_IFC } from '../../support/growth-ifc'
import { GROWN_STEP } from '../../support/growth-step'
import { openWindow } from '../../support/window'
import { inputFolder } from '../inputs'
import { measureCommand } from '../processes'
import { count, heading, processRow, row, size, target, time } from '../report'

const WAYS = {
  occurrences: 'occurrences in one assembly',
  members: 'members of one set',
  faces: 'faces of one shell',
  styles: 'styled items',
  users: 'users of one instance',
}

/** The larger size of each way, which makes a file of 150,000 to 400,000 instances. */
const FORMATS = [
  {
    name: 'STEP',
    extension: 'stp',
    grown: GROWN_STEP,
    sizes: { occurrences: 20_000, members: 300_000, faces: 10_000, styles: 10_000, users: 20_000 },
  },
  {
    name: 'IFC',
    extension: 'ifc',
    grown: GROWN_IFC,
    sizes: { occurrences: 30_000, members: 300_000, faces: 30_000, styles: 30_000, users: 20_000 },
  },
]

const CROWD = 100_000
const FRAMES = 21
const PATIENCE_MILLISECONDS = 300_000

export default async function growth() {
  for (const format of FORMATS) {
    const startUp = runAll(format, 'occurrences', 1)
    for (const way of Object.keys(WAYS)) compareSizes(format, way, startUp)
    await crowd(format)
  }
}

function written(name, text) {
  const path = join(inputFolder(), name)
  writeFileSync(path, text)
  return path
}

/** By command. `fix` has one point in 100 to mend, and `diff` as many changes to find. */
function runAll({ grown, extension }, way, amount) {
  const text = grown[way](amount)
  const [path, faulty, next] = [text, flawed(text), revised(text)].map((each, at) =>
    written(`grown-${at}.${extension}`, each),
  )
  const runs = {
    validate: measureCommand('validate', path),
    audit: measureCommand('audit', path),
    mesh: measureCommand('mesh', path, '-o', join(inputFolder(), 'grown.glb')),
    fix: measureCommand('fix', faulty, '-o', join(inputFolder(), `grown-fixed.${extension}`)),
    diff: measureCommand('diff', path, next),
  }
  Object.values(runs).forEach(refuseFailure)
  return runs
}

/** A command that gave up would look quick. */
function refuseFailure({ result }) {
  const error = result.error ?? result.files?.[0].error
  if (error) throw new Error(error.message)
}

function compareSizes(format, way, startUp) {
  const amount = format.sizes[way]
  heading(`${format.name}: from ${count(amount / 10)} to ${count(amount)} ${WAYS[way]}`)
  const [small, large] = [amount / 10, amount].map((each) => runAll(format, way, each))
  for (const command of Object.keys(large)) {
    const [none, few, many] = [startUp, small, large].map((runs) => runs[command].seconds)
    const net = few > none ? `${((many - none) / (few - none)).toFixed(1)} without start-up` : 'all start-up'
    row(command, `${time(few)} to ${time(many)}`, `${size(large[command].peakBytes)} at most`, net)
    target('  larger / smaller', many / few, 12)
  }
}

async function crowd({ name, extension, grown }) {
  const path = written(`crowd.${extension}`, grown.occurrences(CROWD))
  heading(`${name}: ${count(CROWD)} occurrences, in ${size(statSync(path).size)}`)
  const audit = measureCommand('audit', path)
  refuseFailure(audit)
  processRow('stepbench audit', audit, audit.result.files[0].verdict)

  const window = await openWindow([], { env: { STEPBENCH_SCHEMA_PATH: corpusPath('schemas') } })
  try {
    window.page.setDefaultTimeout(PATIENCE_MILLISECONDS)
    for (const [label, seconds] of await open(window, path)) row(`in the window, until ${label}`, time(seconds))
    const frames = (await turn(window.page)).sort((a, b) => a - b)
    row(`a frame while turning, median of ${FRAMES}`, time(frames[FRAMES >> 1]), `slowest ${time(frames.at(-1))}`)
  } finally {
    await window.close()
    rmSync(path)
  }
}

/** In seconds from choosing the file. */
async function open(window, path) {
  const started = performance.now()
  await window.openFile(path)
  const shown = (selector) => window.page.locator(selector).waitFor()
  const whole = shown('.viewer-pane[data-triangles]')
  const waits = {
    'the tree shows': window.rows('Structure').first().waitFor(),
    'the first drawing': shown('.viewer-pane[data-draw-calls]'),
    'all is drawn': whole,
    'the verdict': whole.then(() => window.settled()),
  }
  const timed = async ([label, wait]) => wait.then(() => [label, (performance.now() - started) / 1000])
  return Promise.all(Object.entries(waits).map(timed))
}

/** For each step of a drag, the seconds until the frame after the one that shows it. */
async function turn(page) {
  const { x, y, width, height } = await page.locator('.viewer-pane').boundingBox()
  await page.mouse.move(x + width / 2, y + height / 2)
  await page.mouse.down()
  const seconds = []
  while (seconds.length < FRAMES) {
    const started = performance.now()
    await page.mouse.move(x + width / 2 + 5 * (seconds.length + 1), y + height / 2)
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
    seconds.push((performance.now() - started) / 1000)
  }
  await page.mouse.up()
  return seconds
}
