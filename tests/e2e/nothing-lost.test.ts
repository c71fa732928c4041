import { once } from 'node:events'
import { readdirSync, readFileSync, renameSync, rmSync, watch } from 'node:fs'
import { dirname } from 'node:path'
import { expect, test } from 'vitest'
import { useRestartingWindow } from './restarting'
import { tankFile, TANKS } from './tank-files'

let window, page
const { folder, hostProcess, killHost, startAgain } = useRestartingWindow((opened) => ({ page } = window = opened))

const onDisk = (name) => readFileSync(folder.path(name), 'utf8')
const button = (name) => page.getByRole('button', { name })
const pencil = () => page.getByRole('button', { name: 'Edit litres', exact: true })
const shows = (text) => window.pane('Text').locator('.view-line', { hasText: text }).waitFor()
const notice = (text) => page.locator('.notice', { hasText: text })

async function open(name, records = TANKS) {
  await window.openFile(folder.write(name, tankFile(records)))
  await window.settled()
  await window.editorReady()
}

/** The host answers nothing until the user has done it all, as when it is busy. */
async function whileHostWaits(act) {
  hostProcess().kill('SIGSTOP')
  try {
    await act()
  } finally {
    hostProcess().kill('SIGCONT')
  }
}

test('undo names its step and works from any pane, but a field keeps its own', async () => {
  await window.openFile(folder.write('a.stp', tankFile(TANKS)))
  await window.typeOver(10, 17, 1, '')
  await page.keyboard.type('12')
  await shows('1240.')
  await window.pane('Explorer').locator('input').first().pressSequentially('tank')
  await page.keyboard.press('Control+Z')
  expect(await window.pane('Explorer').locator('input').first().inputValue()).not.toBe('tank')
  await window.pane('Inspector').locator('h2').first().click()
  await button('Undo “Typing”').waitFor()
  await page.keyboard.press('Control+Z')
  await shows('-40.')
  await expect.poll(() => page.title()).toBe('a.stp – Stepbench')
  await button('Redo “Typing”').click()
  await shows('1240.')
  expect(window.errors).toEqual([])
})

test('edits survive a kill, and a change on disk meanwhile is not overwritten', async () => {
  await killHost()
  const theirs = tankFile(TANKS).replace('North', 'South')
  folder.write('a.stp', theirs)
  await startAgain()
  await page.getByRole('status', { name: 'Restored edits' }).waitFor()
  await page.getByRole('status', { name: 'File on disk' }).waitFor()
  await shows('1240.')
  await page.keyboard.press('Control+S')
  await window.dialog.getByText('Another program has changed it').waitFor()
  await window.screenshot('changed-on-disk')
  await page.keyboard.press('Escape')
  expect(onDisk('a.stp')).toBe(theirs)
  await button('Reload').click()
  await shows('South')
  await window.command('Edit: Undo')
  await shows('1240.')
  await page.keyboard.press('Control+S')
  await expect.poll(() => onDisk('a.stp')).toContain('1240.')
})

test('a kill during a save leaves a whole file, the edits and no temporary file', async () => {
  // Large enough for the kill to come while it is being written.
  const original = tankFile(TANKS) + `/*${'-'.repeat(200)}*/\n`.repeat(25_000)
  const mended = original.replace('-40.', '40.')
  const path = folder.write('big.stp', original)
  await window.openFile(path)
  await window.typeOver(10, 17, 1, '')
  await window.statusBar.getByText('Conforms', { exact: true }).waitFor()
  const watcher = watch(dirname(path))
  const killed = once(watcher, 'change').then(killHost)
  await page.keyboard.press('Control+S')
  await killed
  watcher.close()
  expect([original, mended].includes(onDisk('big.stp'))).toBe(true)

  await startAgain()
  await shows(',40.')
  expect(readdirSync(dirname(path)).filter((name) => name.endsWith('.tmp'))).toEqual([])
  await page.keyboard.press('Control+S')
  await expect.poll(() => onDisk('big.stp') === mended).toBe(true)
  await expect.poll(() => readdirSync(folder.path('home/recovery'))).toEqual([])
})

test('Save waits for the undo steps, the form and the fix that came before it', async () => {
  await window.command('File: Close all')
  await open('order.stp', [...TANKS, "#4=TANKK('T-300',5.,#1);"])
  const original = onDisk('order.stp')
  await window.typeOver(13, 18, 0, '/* kept */')
  await page.keyboard.type(' /* a b c d e */')
  await shows('d e */')
  await whileHostWaits(async () => {
    for (let step = 0; step < 7; step++) await page.keyboard.press('Control+Z')
    await page.keyboard.press('Control+S')
  })
  await expect.poll(() => onDisk('order.stp')).not.toBe(original)
  expect(onDisk('order.stp')).toBe(original.replace(/;\n$/, ';/* kept */\n'))

  await window.goTo('#2')
  for (const [litres, keys] of [
    ['61', ['Enter', 'Control+S']],
    ['62', ['Control+S']],
  ]) {
    await pencil().click()
    const field = page.getByRole('textbox', { name: 'litres' })
    await field.waitFor()
    await whileHostWaits(async () => {
      await field.fill(litres)
      for (const key of keys) await page.keyboard.press(key)
    })
    await expect.poll(() => onDisk('order.stp')).toContain(`'T-100',${litres}.`)
    await field.waitFor({ state: 'hidden' })
  }

  await window.goTo('#4')
  await window.settled()
  await page.keyboard.press('Control+.')
  await window.dialog.getByRole('button', { name: 'Apply' }).waitFor()
  await whileHostWaits(async () => {
    await window.dialog.getByRole('button', { name: 'Apply' }).click()
    await page.keyboard.press('Control+S')
  })
  await expect.poll(() => onDisk('order.stp')).toContain('#4=TANK(')
})

test('Save says so when it leaves out a typed value that cannot be written', async () => {
  await window.goTo('#2')
  await pencil().click()
  await page.getByRole('textbox', { name: 'litres' }).fill('abc')
  await page.keyboard.press('Control+S')
  await notice('was saved without the value typed in the inspector').waitFor()
  await window.screenshot('saved-without-form')
  expect(await page.title()).toMatch(/^●/)
  await page.keyboard.press('Escape')
  await notice('was saved without').getByRole('button', { name: 'Dismiss' }).click()
})

test('a typed value is not dropped in silence when the selection moves on', async () => {
  await pencil().click()
  await page.getByRole('textbox', { name: 'litres' }).fill('63')
  await window.goTo('#1')
  await notice('litres of #2 has not been applied').getByRole('button', { name: 'Apply' }).click()
  await page.keyboard.press('Control+S')
  await expect.poll(() => onDisk('order.stp')).toContain("'T-100',63.")
  expect(window.errors).toEqual([])
})

test('what was previewed is refused once the file has been replaced by a renumbered one', async () => {
  const twins = (a, b) => tankFile([TANKS[0], `#${a}=TANKK('first',5.,#1);`, `#${b}=TANKK('second',5.,#1);`])
  await window.openFile(folder.write('twins.stp', twins(12, 13)))
  const previews = [
    ['Delete the instance', 'Delete'],
    ['Quick fix', 'Apply'],
    ['Extract as', 'Open as a new file'],
  ]
  for (const [at, [command, action]] of previews.entries()) {
    await window.settled()
    await window.goTo('#12')
    await window.command(command)
    await window.dialog.getByRole('button', { name: action }).waitFor()
    folder.write('twins.stp', at % 2 === 0 ? twins(13, 12) : twins(12, 13))
    await window.dialog.getByText('twins.stp has changed since this was opened').waitFor()
    await window.screenshot(`stale-${at}`)
    expect(await window.dialog.getByRole('button', { name: action }).isDisabled()).toBe(true)
    await page.keyboard.press('Enter')
    await window.dialog.getByRole('button', { name: 'Close', exact: true }).click()
    expect(await page.title()).toBe('twins.stp – Stepbench')
  }
})

test('a value form is refused too, though the other instance has the same value', async () => {
  const twins = (a, b) => tankFile([TANKS[0], `#${a}=TANK('first',5.,#1);`, `#${b}=TANK('second',5.,#1);`])
  await window.openFile(folder.write('pair.stp', twins(12, 13)))
  await window.settled()
  await window.goTo('#12')
  await pencil().click()
  await page.getByRole('textbox', { name: 'litres' }).fill('9')
  folder.write('pair.stp', twins(13, 12))
  await page.getByText('pair.stp has changed since this was opened').waitFor()
  await page.keyboard.press('Enter')
  await page.keyboard.press('Escape')
  await window.settled()
  expect(await page.title()).toBe('pair.stp – Stepbench')
})

test('an export has a dialog of its own, adds its ending and leaves the model alone', async () => {
  const model = onDisk('pair.stp')
  folder.write('earlier.html', 'old')
  await window.command('Export a report as HTML')
  await window.dialog.getByRole('heading', { name: 'Export a report as HTML' }).waitFor()
  await window.dialog.getByText('earlier.html').waitFor()
  expect(await window.dialog.getByText('twins.stp').count()).toBe(0)
  await window.screenshot('export-dialog')
  await window.choosePath('pair.stp')
  await notice('to pair.stp.html').waitFor()
  expect(onDisk('pair.stp')).toBe(model)
  await window.command('Export a report as HTML')
  await window.choosePath('earlier')
  await button('Replace').click()
  await expect.poll(() => onDisk('earlier.html')).toContain('pair.stp')
})

test('once the host has died, the editor takes no typing, and says which edits did not arrive', async () => {
  await window.typeOver(13, 1, 0, '/* arrived */')
  await expect.poll(() => readdirSync(folder.path('home/recovery'))).toHaveLength(1)
  await window.settled()
  hostProcess().kill('SIGSTOP')
  await page.keyboard.insertText('/* on its way */')
  await killHost()
  await page.getByRole('alert').getByText('Your latest edits to pair.stp may not have been kept.').waitFor()
  await page.keyboard.type('late')
  await page.getByText('Start it again to go on editing.').first().waitFor()
  await window.screenshot('host-stopped')
  expect(await window.pane('Text').locator('.view-lines').innerText()).not.toContain('late')
})

test('a journal whose process id has gone to another program is offered', async () => {
  const [name] = readdirSync(folder.path('home/recovery'))
  const reused = name.replace(/\d+/, String(process.pid))
  renameSync(folder.path(`home/recovery/${name}`), folder.path(`home/recovery/${reused}`))
  await startAgain()
  await window.editorReady()
  await window.screenshot('journal-offered')
  await notice('Unsaved edits to pair.stp').getByRole('button', { name: 'Restore' }).click()
  await shows('/* arrived */')
})

test('the text of a deleted file outlasts a kill', async () => {
  await open('gone.stp')
  rmSync(folder.path('gone.stp'))
  await page.getByText('Its text is still here').waitFor()
  await killHost()
  await startAgain([folder.path('gone.stp')])
  await page.getByText('Its text is still here').waitFor()
  await page.keyboard.press('Control+S')
  await expect.poll(() => onDisk('gone.stp')).toBe(tankFile(TANKS))
})
