// Makes the pictures in docs/images/ from the sample. Run `npm run build` first.
import { fileURLToPath } from 'node:url'
import { runnerImport } from 'vite'

const inProject = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url))

const { module: driver } = await runnerImport(inProject('tests/support/window.ts'))
const options = { viewport: { width: 1520, height: 900 }, deviceScaleFactor: 1.5 }

for (const [colorScheme, name] of Object.entries({ light: 'window.png', dark: 'window-dark.png' })) {
  const window = await driver.openWindow([inProject('resources/samples/skid-with-faults.stp')], {
    ...options,
    colorScheme,
  })
  try {
    const { page } = window
    await window.editorReady()
    await window.settled()
    await window.rows('Problems', 'A gap in a pipe run').click()
    await page.locator('[data-triangles]:not([data-highlighted="0"])').waitFor()
    await window.pane('Text').locator('.squiggly-error').first().waitFor()
    await page.mouse.move(0, 0)
    // The editor's scrollbars fade out.
    await page.waitForTimeout(2000)
    await page.screenshot({ path: inProject(`docs/images/${name}`) })
  } finally {
    await window.close()
  }
}
