// Makes the pictures in docs/images/ from the samples, or those that are named. Run `npm run build` first.
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))
const sample = (name) => inProject(`resources/samples/${name}`)

const PICTURES = {
  window: { file: 'idler.stp', act: ({ page }) => page.getByText(/ kg$/).waitFor() },
  parts: {
    file: 'idler.stp',
    async act(window) {
      await window.page.getByRole('button', { name: 'Parts list' }).click()
      await window.rows('Structure', 'Pulley').click()
    },
  },
  changes: {
    file: 'idler.stp',
    async act(window) {
      await window.page.getByRole('button', { name: 'Compare…' }).click()
      await window.choosePath(sample('idler-earlier.stp'))
      await window.page.getByText('The same in both').waitFor()
    },
  },
  fix: {
    file: 'skid-with-faults.stp',
    async act(window) {
      await window.command('Layout: Edit')
      await window.rows('Problems', 'A gap in a pipe run').click()
      await window.editorReady()
    },
  },
  piping: {
    file: 'skid.stp',
    async act(window) {
      await window.showView('Piping')
      await window.showView('Isometric')
      await window.command('Piping list: Bill of materials')
    },
  },
  schema: {
    file: 'piping_skid.exp',
    colorScheme: 'dark',
    act: (window) => window.rows('Outline', 'plant_item_connection').click(),
  },
}

const { module: driver } = await runnerImport(inProject('tests/support/window.ts'))
const options = { layout: null, viewport: { width: 1360, height: 800 }, deviceScaleFactor: 1.25 }
const { STEPBENCH_SCHEMA_PATH } = process.env
const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PICTURES)

for (const name of names) {
  const { file, act, colorScheme = 'light' } = PICTURES[name]
  const window = await driver.openWindow([sample(file)], { ...options, colorScheme, env: { STEPBENCH_SCHEMA_PATH } })
  try {
    await window.settled()
    await act(window)
    await window.page.mouse.move(0, 0)
    // The views follow, and the editor's scrollbars fade out.
    await window.page.waitForTimeout(3000)
    await window.page.screenshot({ path: inProject(`docs/images/${name}.png`) })
  } finally {
    await window.close()
  }
}
