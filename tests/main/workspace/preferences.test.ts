import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Preferences } from '@main/workspace/preferences'
import { expect, test, vi } from 'vitest'
import { scratchFolder } from '../../support/workspace'

test('settings and recent files outlast the process, latest first and without repeats', async () => {
  const home = join(scratchFolder().folder, 'new')
  const report = vi.fn()
  const first = new Preferences(home, report)
  first.update({ theme: 'dark' })
  for (const path of ['/a', '/b', '/c', '/a']) first.remember(path)
  first.forget(['/c'])
  await first.written
  expect(new Preferences(home, report)).toMatchObject({ settings: { theme: 'dark' }, recentFiles: ['/a', '/b'] })
  expect(report).not.toHaveBeenCalled()
})

test('a file of format 1 opens, and keeps what it held when a rule is muted', async () => {
  const { folder, put } = scratchFolder()
  put('settings.json', '{"version": 1, "settings": {"theme": "dark"}, "recentFiles": ["/a"]}')
  const report = vi.fn()
  const first = new Preferences(folder, report)
  expect(first.mutedRules).toEqual([])
  for (const rule of ['Tank.WR1', 'pump', 'tank.wr1']) first.setMuted(rule, true)
  first.setMuted('PUMP', false)
  await first.written
  const kept = { settings: { theme: 'dark' }, recentFiles: ['/a'], mutedRules: ['tank.wr1'] }
  expect(new Preferences(folder, report)).toMatchObject(kept)
  expect(report).not.toHaveBeenCalled()
})

test('a file of format 2 opens, and takes a tolerance that outlasts a change of theme', async () => {
  const { folder, put } = scratchFolder()
  put('settings.json', '{"version": 2, "settings": {"theme": "dark"}, "mutedRules": ["pump"]}')
  const first = new Preferences(folder, vi.fn())
  expect(first.settings).toEqual({ theme: 'dark' })
  const tolerance = { degrees: 5, chord: 0.1 }
  first.update({ tolerance })
  first.update({ theme: 'light' })
  await first.written
  expect(new Preferences(folder, vi.fn())).toMatchObject({
    settings: { theme: 'light', tolerance },
    mutedRules: ['pump'],
  })
})

test('a file of format 3 opens, and takes piping tolerances that outlast a change of theme', async () => {
  const { folder, put } = scratchFolder()
  put('settings.json', '{"version": 3, "settings": {"theme": "dark", "tolerance": {"degrees": 5, "chord": null}}}')
  const first = new Preferences(folder, vi.fn())
  const pipingTolerances = { gap: 0, length: 2.5, diameter: 1 }
  first.update({ pipingTolerances })
  first.update({ theme: 'light' })
  await first.written
  const tolerance = { degrees: 5, chord: null }
  expect(new Preferences(folder, vi.fn()).settings).toEqual({ theme: 'light', tolerance, pipingTolerances })
})

test('a file of format 4 opens whole, and takes the settings of the audit', async () => {
  const { folder, put } = scratchFolder()
  const settings = {
    theme: 'dark',
    tolerance: { degrees: 5, chord: null },
    pipingTolerances: { gap: 0, length: 2.5, diameter: 1 },
  }
  const held = { settings, recentFiles: ['/a'], mutedRules: ['pump'] }
  put('settings.json', JSON.stringify({ version: 4, ...held }))
  const first = new Preferences(folder, vi.fn())
  first.update({ sewingTolerance: 0.02, impacts: { pump: 'note' } })
  first.update({ impacts: first.impactsWith('Tank.WR1', 'formal') })
  first.update({ impacts: first.impactsWith('PUMP', null) })
  await first.written
  const second = new Preferences(folder, vi.fn())
  expect(second).toMatchObject(held)
  expect(second.settings).toEqual({ ...settings, sewingTolerance: 0.02, impacts: { 'tank.wr1': 'formal' } })
})

test('an unknown impact or an impossible sewing tolerance costs only itself', () => {
  const { folder, put } = scratchFolder()
  put('settings.json', '{"version": 5, "settings": {"sewingTolerance": -1, "impacts": {"a": "dire", "B": "note"}}}')
  expect(new Preferences(folder, vi.fn()).settings).toEqual({ theme: 'system', impacts: { b: 'note' } })
})

test('an impossible tolerance costs only itself', () => {
  const { folder, put } = scratchFolder()
  put('settings.json', '{"version": 3, "settings": {"theme": "dark", "tolerance": {"degrees": 0, "chord": null}}}')
  expect(new Preferences(folder, vi.fn()).settings).toEqual({ theme: 'dark' })
})

test('a damaged file is reported, and the defaults are used', () => {
  const { folder, put } = scratchFolder()
  put('settings.json', '{"version": 1, "sett')
  const report = vi.fn()
  expect(new Preferences(folder, report).settings).toEqual({ theme: 'system' })
  expect(report).toHaveBeenCalledWith(expect.stringContaining('could not be read'))
  expect(readFileSync(`${folder}/settings.json.unreadable`, 'utf8')).toBe('{"version": 1, "sett')
})

test('the file of a newer version is not written over', async () => {
  const { folder, put } = scratchFolder()
  const path = put('settings.json', '{"version": 6}')
  const preferences = new Preferences(folder, vi.fn())
  preferences.remember('/a')
  await preferences.written
  expect(readFileSync(path, 'utf8')).toBe('{"version": 6}')
})

test('a folder that cannot be written to is reported once', async () => {
  const report = vi.fn()
  const preferences = new Preferences(scratchFolder().put('file', ''), report)
  preferences.remember('/a')
  preferences.remember('/b')
  await preferences.written
  expect(preferences.recentFiles).toEqual(['/b', '/a'])
  expect(report).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('will not be kept'))
})
