import { protocol, session } from 'electron'
import { pageFile, refusal } from '../server/page-files'
import { builtFiles } from '../disk/built-files'

/** A scheme of our own, since a page from `file:` may read any file and takes no headers. */
const SCHEME = 'stepbench'
export const PAGE_ADDRESS = `${SCHEME}://app/`

/** For Copy and Paste in the editor's menu. */
const PERMISSIONS = ['clipboard-read', 'clipboard-sanitized-write']

/** Must be called before the app is ready. */
export function registerPageScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
}

export function servePage(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const { body, ...rest } = url.startsWith(PAGE_ADDRESS)
      ? await pageFile(builtFiles.renderer, new URL(url).pathname.slice(1))
      : refusal(404, 'There is no such page.')
    return new Response(body, rest)
  })
  const { defaultSession } = session
  defaultSession.setPermissionCheckHandler((_contents, permission) => PERMISSIONS.includes(permission))
  defaultSession.setPermissionRequestHandler((_contents, permission, answer) =>
    answer(PERMISSIONS.includes(permission)),
  )
  // It would download dictionaries.
  defaultSession.setSpellCheckerEnabled(false)
}
