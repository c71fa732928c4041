import { join } from 'node:path'
import { resourcesFolder } from './folders'

/** The folder of package.json. */
export const appFolder = join(resourcesFolder(), '..')

/** Where electron.vite.config.ts puts things. */
export const builtFiles = {
  worker: join(appFolder, 'out', 'main', 'worker.js'),
  preload: join(appFolder, 'out', 'preload', 'index.cjs'),
  renderer: join(appFolder, 'out', 'renderer'),
}
