import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { corpusPath } from '../../support/corpus-files'
import { openWindow } from '../../support/window'
import { inputFolder, repeatedTo } from '../inputs'
import { heading, row, size, target, time } from '../report'

const BYTES = 100e6
const OPENINGS = 3
const PLACES = 9
const MILLISECONDS_BETWEEN_KEYS = 700
const PATIENCE_MILLISECONDS = 300_000

/** Each source gets one fault that only its schema can find, or it might have no finding to show. */
const FORMATS = [
  { name: 'STEP', source: ['step', 'as1-oc-214.stp'], value: /(?<=VERTEX_POINT\('',)#\d+/ },
  { name: 'IFC', source: ['ifc-piping', 'revit-boiler-dhw-ifc4.ifc'], value: /(?<=IFCFACEOUTERBOUND\()#\d+/ },
]
const PLANTED = 'missing-value'

const KEYSTROKES = [
  { kind: 'a digit in a number', key: '1', after: /[(,]-?\d+\.(?=\d*[,)])/ },
  { kind: 'a letter in a string', key: 'a', after: /[(,]'/ },
  { kind: 'a digit in a reference', key: '1', after: /[(,]#\d+(?=[,)])/ },
]
const UNDO = 'an undo'

export default async function inWindow() {
  for (const { name, source, value } of FORMATS) {
    const planted = join(inputFolder(), source[1])
    writeFileSync(planted, readFileSync(corpusPath(...source), 'latin1').replace(value, '$$'), 'latin1')
    const path = repeatedTo(BYTES, planted)
    const openings = []
    let keystrokes
    while (openings.length < OPENINGS) {
      const window = await openWindow([], { env: { STEPBENCH_SCHEMA_PATH: corpusPath('schemas') } })
      try {
        window.page.setDefaultTimeout(PATIENCE_MILLISECONDS)
        openings.push(await open(window, path))
        keystrokes ??= await typeAllOver(window, path)
      } finally {
        await window.close()
      }
    }
    const title = `${name} of ${size(statSync(path).size)}`
    reportOpenings(title, openings)
    reportKeystrokes(title, keystrokes)
    rmSync(path)
  }
}

/** In seconds from choosing the file. */
async function open(window, path) {
  await window.page.keyboard.press('ControlOrMeta+O')
  await window.dialog.waitFor()
  const started = performance.now()
  await window.choosePath(path)
  const seen = (selector) => window.page.waitForFunction((each) => document.querySelector(each), selector)
  const waits = {
    rows: seen('[role=tree][aria-label=Structure] [role=treeitem]'),
    lines: seen('.view-line'),
    findings: seen('[role=tree][aria-label=Problems] [role=treeitem]'),
    ofSchema: seen(`[role=tree][aria-label=Problems] [title*="(${PLANTED})"]`),
    verdict: seen('.verdict-banner .checked[title]'),
  }
  const timed = async ([name, wait]) => wait.then(() => [name, (performance.now() - started) / 1000])
  return Object.fromEntries(await Promise.all(Object.entries(waits).map(timed)))
}

/** Each keystroke is undone, so the places stay where they are. One undo is counted for each stretch of the file. */
async function typeAllOver(window, path) {
  const text = readFileSync(path, 'latin1')
  const results = []
  for (let place = 0; place < PLACES; place++) {
    for (const [index, { kind, key, after }] of KEYSTROKES.entries()) {
      const from = Math.floor((text.length * (place + (index + 1) / 4.1)) / PLACES)
      const match = after.exec(text.slice(from))
      const { line, column } = positionOf(text, from + match.index + match[0].length)
      await window.goTo(`:${line}:${column}`)
      await window.pane('Text').locator('.monaco-editor.focused').waitFor()
      await window.statusBar.getByText(`Ln ${line}, Col ${column}`).waitFor()
      results.push({ kind, ...(await press(window, key)) })
      const undone = await press(window, 'ControlOrMeta+Z')
      if (index === place % KEYSTROKES.length) results.push({ kind: UNDO, ...undone })
    }
  }
  return results
}

function positionOf(text, offset) {
  let line = 1
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++
  return { line, column: offset - text.lastIndexOf('\n', offset - 1) }
}

async function press({ page }, key) {
  await page.waitForTimeout(MILLISECONDS_BETWEEN_KEYS)
  const watcher = await page.evaluateHandle(watchNextKey)
  await page.keyboard.press(key)
  return watcher.evaluate(({ seen }) => seen)
}

/**
 * Runs in the page. In seconds from the key: the frame in which Problems first differed, if it did, and the one in
 * which the verdict was back. That comes when every check has ended.
 */
function watchNextKey() {
  const problems = () => document.querySelector('[role=tree][aria-label=Problems]')?.textContent
  const hasVerdict = () => document.querySelector('.verdict-banner .checked[title]') !== null
  const before = problems()
  const frames = {}
  let pressed
  let wasChecking = false
  const stop = new AbortController()
  addEventListener('keydown', ({ timeStamp }) => (pressed = timeStamp), { capture: true, signal: stop.signal })
  const nextFrame = () =>
    new Promise((resolve) => requestAnimationFrame(() => resolve((performance.now() - pressed) / 1000)))
  const seen = new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (problems() !== before) frames.changed ??= nextFrame()
      wasChecking ||= !hasVerdict()
      if (!wasChecking || !hasVerdict() || frames.verdict) return
      frames.verdict = nextFrame()
      // The list asks for its rows once it has been told of the verdict.
      setTimeout(async () => {
        observer.disconnect()
        stop.abort()
        resolve({ changed: await frames.changed, verdict: await frames.verdict })
      }, 500)
    })
    observer.observe(document.body, { subtree: true, childList: true, characterData: true })
  })
  return { seen }
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1]

function reportOpenings(title, openings) {
  heading(`Opening ${title} in a running window (median of ${OPENINGS})`)
  const until = (part) => time(median(openings.map((each) => each[part])))
  row('until the tree shows its first rows', until('rows'))
  row('until the editor shows its first lines', until('lines'))
  row('until Problems shows its first findings', until('findings'))
  row("until it shows one of the schema's", until('ofSchema'))
  row('until every check has ended', until('verdict'))
  target(
    'seconds from the first rows to the first findings',
    median(openings.map((each) => each.findings - each.rows)),
    2,
  )
}

function reportKeystrokes(title, keystrokes) {
  heading(`From a key until every check has ended and Problems shows it, in ${title} (${PLACES} places each)`)
  const whole = ({ changed = 0, verdict }) => Math.max(changed, verdict)
  for (const kind of new Set(keystrokes.map((each) => each.kind))) {
    const times = keystrokes.filter((each) => each.kind === kind).map(whole)
    row(kind, `median ${time(median(times))}`, `slowest ${time(Math.max(...times))}`)
  }
  const changes = keystrokes.flatMap(({ changed }) => changed ?? [])
  target(`milliseconds, median of all ${keystrokes.length}`, median(keystrokes.map(whole)) * 1000, 200)
  target(`milliseconds to a changed finding, median of ${changes.length}`, median(changes) * 1000, 200)
}
