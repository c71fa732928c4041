import { expect, test } from 'vitest'
import config from '../../../electron-builder.config.js'
import { desktopName } from '../../../package.json'

test('the installers give the app the id that it gives itself', () => {
  expect(`${config.appId}.desktop`).toBe(desktopName)
})
