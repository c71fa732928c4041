import { spawn } from 'node:child_process'

/** Tries to show an address in the user's browser, or in that of `BROWSER`. The caller prints the address as well. */
export function openBrowser(address: string): void {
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
