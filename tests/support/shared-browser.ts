import { chromium } from 'playwright-core'
import { launchOptions } from './window'

/** In software, it doubles the cost of a frame of the 3D view. */
const NO_ANTIALIASING = '--webgl-antialiasing-mode=none'

/** Vitest's global setup: one Chromium for all the test files, each of which has a context of its own. */
export default async function setup() {
  let server
  try {
    const { executablePath, args } = launchOptions()
    server = await chromium.launchServer({ executablePath, args: [...args, NO_ANTIALIASING], host: '127.0.0.1' })
  } catch {
    // The tests of the command line need none, and the others say what is wrong when they start their own.
    return undefined
  }
  process.env.STEPBENCH_SHARED_BROWSER = server.wsEndpoint()
  return () => server.close()
}
