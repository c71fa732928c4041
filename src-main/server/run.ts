import { spawn } from 'node:child_process'
import { listed } from '@shared/common/wording'
import { printable } from '../cli/output/style'
import { openFirstFiles, type FirstFiles } from '../workspace/first-files'
import { Workspace } from '../workspace/workspace'
import { startBrowserHost } from './server'

export interface ServeOptions {
  port?: number
  open: boolean
}

/** Runs the browser host from a terminal, until it is told to stop. */
export async function runBrowserHost(files: FirstFiles, { port, open }: ServeOptions): Promise<void> {
  const workspace = new Workspace({ host: 'browser' })
  const host = await startBrowserHost(workspace, { port })
  const stopped = stopRequested(workspace)
  for (const failure of await openFirstFiles(workspace, files)) console.error(`stepbench: ${printable(failure)}`)
  console.log(`Stepbench is at ${host.address}`)
  if (process.stderr.isTTY) console.error('Press Ctrl+C to stop it.')
  if (open) openBrowser(host.address)
  await stopped
  await host.close()
  await workspace.close()
}

/** Ctrl+C asks again when there are unsaved edits. */
function stopRequested(workspace: Workspace): Promise<void> {
  let warnedAt: number | null = null
  return new Promise((resolve) => {
    const stop = (): void => {
      process.off('SIGINT', interrupt).off('SIGTERM', stop)
      resolve()
    }
    const interrupt = (): void => {
      const unsaved = workspace.state.documents.filter(({ unsaved }) => unsaved)
      if (unsaved.length === 0) return stop()
      // npm passes the terminal's signal on, so one press can arrive twice.
      const sinceWarning = performance.now() - (warnedAt ?? -Infinity)
      if (sinceWarning < 200) return
      if (sinceWarning < 30_000) return stop()
      warnedAt = performance.now()
      const names = unsaved.map(({ name }) => printable(name))
      const areKept = unsaved.every(({ id }) => workspace.document(id).journal.complete)
      const outcome = areKept ? 'stop; they come back at the next start' : 'discard them'
      console.error(`\nThere are unsaved edits in ${listed(names, 'and')}. Press Ctrl+C again to ${outcome}.`)
    }
    process.on('SIGINT', interrupt).on('SIGTERM', stop)
  })
}

/** Tries to show an address in the user's browser, or in that of `BROWSER`. The caller prints the address as well. */
function openBrowser(address: string): void {
  const [command, ...words] = opener()
  spawn(command, [...words, address], { stdio: 'ignore', detached: true })
    .on('error', () => undefined)
    .unref()
}

function opener(): string[] {
  if (process.env.BROWSER) return [process.env.BROWSER]
  if (process.platform === 'win32') return ['rundll32', 'url.dll,FileProtocolHandler']
  return [process.platform === 'darwin' ? 'open' : 'xdg-open']
}
