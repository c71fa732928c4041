import { InvalidArgumentError, type Command } from 'commander'
import type { ServeOptions } from '../../server/run'
import type { FirstFiles } from '../../workspace/first-files'

export function registerServe(program: Command): void {
  program
    .command('serve')
    .description('run the app for a browser on this machine, and print its address')
    .argument('[files...]', 'STEP, IFC or EXPRESS files to open')
    .option('--port <number>', 'the port to listen on (default: any free one)', portNumber)
    .option('--no-open', 'do not start a browser')
    .action((paths: string[], options: ServeOptions) => serve({ paths }, options))
}

export async function serve(files: FirstFiles, options: ServeOptions): Promise<void> {
  // Loaded here so that the other commands start without it.
  const { runBrowserHost } = await import('../../server/run')
  await runBrowserHost(files, options)
}

function portNumber(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Give a number from 0 to 65535.')
  return Number(text)
}
