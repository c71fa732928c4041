import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { basename, delimiter, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { chromium, type Page } from 'playwright-core'
import { serve } from './serve'

/** The headless shell has no tabs and toolbars of its own to start for each test file. */
const BROWSER_NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome']
const QUIET = [
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--use-angle=swiftshader',
  // Only the 3D view needs software GL. Composing the whole page with it nearly doubles the time of the tests.
  '--disable-gpu-compositing',
]
/** Each frame of an animation is drawn in software. */
const PAGE = { viewport: { width: 1600, height: 960 }, reducedMotion: 'reduce' }
/** Software WebGL on a busy machine is slow. Set it lower to see a failure sooner. */
const PATIENCE_MILLISECONDS = Number(process.env.STEPBENCH_PATIENCE ?? 60_000)
const pictures = fileURLToPath(new URL('../../test-results', import.meta.url))

function findChromium() {
  const folders = (process.env.PATH ?? '').split(delimiter)
  const onPath = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  const path = process.env.STEPBENCH_CHROMIUM ?? onPath
  if (!path) throw new Error('Browser tests need Chromium: put it on PATH, or name it in STEPBENCH_CHROMIUM.')
  return path
}

export const launchOptions = () => ({ executablePath: findChromium(), args: QUIET })

/** Runs in the page. The view still builds its scene and its shaders, but no triangle is turned into pixels. */
function skipDrawCalls() {
  for (const name of ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced']) {
    WebGL2RenderingContext.prototype[name] = () => {}
  }
}

/** As a release with one layout stored it, which opens as Edit. */
function storeEditLayout(home: string) {
  const path = join(home, 'layout.json')
  if (existsSync(path)) return
  const panes = {
    splits: { explorer: 20, inspector: 75, panel: 60, middle: 47 },
    shown: { explorer: true, panel: true, inspector: true },
    maximised: null,
    views: {},
    wrapLines: false,
    attributeNames: false,
  }
  mkdirSync(home, { recursive: true })
  writeFileSync(path, JSON.stringify({ version: 1, tabs: [], front: null, panes, window: null }))
}

/**
 * Starts the built browser host with `files` open, and shows it in Chromium. Share one among the tests of a file.
 * `blank3d` saves much time where the files have shapes and no test looks at them or clicks on them.
 * Every pane is open, unless `layout` is null: then the window is as a new user finds it.
 */
export async function openWindow(
  files: string[] = [],
  { env = {}, blank3d = false, layout = 'edit', ...pageOptions } = {},
) {
  const host = await serve(files, { env, prepareHome: layout === 'edit' ? storeEditLayout : undefined })
  let browser
  const close = async () => {
    await browser?.close()
    await host.stop()
  }
  try {
    const shared = process.env.STEPBENCH_SHARED_BROWSER
    browser = await (shared ? chromium.connect(shared) : chromium.launch(launchOptions()))
    const page = await browser.newPage({ ...PAGE, ...pageOptions })
    page.setDefaultTimeout(PATIENCE_MILLISECONDS)
    if (blank3d) await page.addInitScript(skipDrawCalls)
    const window = new WindowDriver(page, host, close)
    await page.goto(host.url)
    await window.statusBar.waitFor()
    return window
  } catch (error) {
    await close()
    throw error
  }
}

/** Works the window as a user does, finding its parts by role and name. Only the tab in front is seen. */
export class WindowDriver {
  /** Uncaught errors and console errors, which include violations of the content security policy. */
  readonly errors: string[] = []

  constructor(
    readonly page: Page,
    readonly host,
    readonly close: () => Promise<void>,
  ) {
    page.on('pageerror', (error) => this.errors.push(error.stack || `${error.name}: ${error.message}`))
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()))
  }

  get statusBar() {
    return this.page.getByRole('contentinfo', { name: 'Status' })
  }

  get dialog() {
    return this.page.getByRole('dialog').last()
  }

  /** `Explorer`, `Text`, `Pictures`, `Panel` or `Inspector`. */
  pane(name: string) {
    return this.page.getByRole('region', { name, exact: true })
  }

  /** The rows in view of `Structure`, `Types`, `Outline`, `Search results` or `Problems`. */
  rows(tree: string, hasText: string | RegExp = '') {
    return this.page.getByRole('tree', { name: tree, exact: true }).getByRole('treeitem').filter({ hasText })
  }

  selectedRows(tree: string) {
    return this.rows(tree).and(this.page.locator('[aria-selected=true]'))
  }

  /** By its tab, or by its command where it has none for this file. */
  async showView(name: string) {
    const tabs = this.page.getByRole('main').getByRole('tab')
    await tabs.first().waitFor()
    const tab = this.page.getByRole('main').getByRole('tab', { name })
    await ((await tab.count()) > 0 ? tab.click() : this.command(`View: Show ${name}`))
  }

  /** Types a path in the file dialog, which must be open or about to be. */
  async choosePath(path: string) {
    const field = this.page.getByRole('textbox', { name: 'File name or path' })
    await field.fill(path)
    await field.press('Enter')
  }

  async openFile(path: string) {
    await this.page.keyboard.press('ControlOrMeta+O')
    await this.choosePath(path)
    await this.dialog.waitFor({ state: 'hidden' })
    // Until its tab comes forward, keys would go to the file that was in front.
    await this.page.getByRole('tabpanel', { name: basename(path), exact: true }).waitFor()
  }

  /** Takes the palette's first line for `#12`, a name, `:line:column` or `>command`. */
  async goTo(text: string) {
    await this.page.keyboard.press('ControlOrMeta+P')
    const field = this.dialog.getByRole('combobox')
    await field.fill(text)
    const palette = await field.elementHandle()
    await field.press('Enter')
    await palette.waitForElementState('hidden')
  }

  command(title: string) {
    return this.goTo(`>${title}`)
  }

  /** Types `text` over the `length` characters at a place in the editor. */
  async typeOver(line: number, column: number, length: number, text: string) {
    await this.editorReady()
    await this.goTo(`:${line}:${column}`)
    await this.pane('Text').locator('.monaco-editor.focused').waitFor()
    for (let at = 0; at < length; at++) await this.page.keyboard.press('Shift+ArrowRight')
    await (text ? this.page.keyboard.insertText(text) : this.page.keyboard.press('Delete'))
  }

  editorReady() {
    return this.pane('Text').locator('.view-line').first().waitFor()
  }

  /** Waits until the status bar says that checking has ended, and no other work is running. */
  async settled() {
    await this.statusBar.getByText(/^(Sound.*|Doubtful|Faulty|Valid|Not valid|Passed with muted findings)$/).waitFor()
    await this.statusBar.getByRole('button', { name: 'Cancel' }).waitFor({ state: 'hidden' })
  }

  /** The groups in view in Problems that have a rule or a code, whatever their title. */
  causes(name: string) {
    return this.rows('Problems').filter({ has: this.page.getByTitle(`(${name})`) })
  }

  /** The number on a group in Problems, or 0 when there is no such group in view. */
  async problemCount(title: string) {
    const groups = this.rows('Problems').filter({ has: this.page.getByText(title, { exact: true }) })
    const [count = '0'] = await groups.locator('.badge').allTextContents()
    return Number(count.replaceAll(',', ''))
  }

  /** The id in the inspector's heading, or null. */
  async inspectedId() {
    const [id] = await this.pane('Inspector').locator('h2 .instance-id').allTextContents()
    return id ? Number(id.slice(1)) : null
  }

  /** The lines in view that the editor highlights as the selected record. */
  highlightedText() {
    return this.pane('Text').evaluate((pane) => {
      const top = (element) => Math.round(element.getBoundingClientRect().top)
      const marked = [...pane.querySelectorAll('.selected-record')].map(top)
      const lines = [...pane.querySelectorAll('.view-line')].filter((line) => marked.includes(top(line)))
      return lines
        .sort((a, b) => top(a) - top(b))
        .map((line) => line.textContent.replaceAll('\u00a0', ' '))
        .join('\n')
    })
  }

  /** Saves a picture in test-results/, to be looked at, unless STEPBENCH_SCREENSHOTS is 0. */
  async screenshot(name: string) {
    if (process.env.STEPBENCH_SCREENSHOTS === '0') return
    mkdirSync(pictures, { recursive: true })
    await this.page.screenshot({ path: join(pictures, `${name}.png`) })
  }
}
