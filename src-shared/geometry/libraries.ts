import type { ManifoldToplevel } from 'manifold-3d'
import { messageOf } from '../common/user-error'
import { DataFault } from '../model/fault'
import { countOf } from '../model/instance'
import type { ExchangeFile } from '../part21/exchange-file'

const NEEDS_BOOLEANS = /^(boolean_result|boxed_half_space|ifcboolean\w*result|ifcrelvoidselement)$/

let manifold: ManifoldToplevel | undefined
let failure = 'it was not asked for'

/** Without it, only the items that need it are lost. */
export function booleanLibrary(): ManifoldToplevel {
  if (manifold) return manifold
  throw new DataFault(`the library for booleans is not loaded (${failure})`, 'meshing-failed')
}

/** To be awaited before a file is meshed. Few files need the WebAssembly, and loading it is asynchronous. */
export async function loadLibrariesFor(file: ExchangeFile): Promise<void> {
  if (manifold || countOf(file, NEEDS_BOOLEANS) === 0) return
  try {
    const [code, wasm] = await Promise.all([import('manifold-3d'), import('manifold-3d/manifold.wasm?url&inline')])
    const options = { wasmBinary: bytesOf(wasm.default), locateFile: () => 'manifold.wasm' }
    const module = await code.default(options)
    module.setup()
    manifold = module
  } catch (error) {
    failure = messageOf(error)
  }
}

/** The binary is bundled as a data URL in a chunk of its own, so that no host has to find a file. */
function bytesOf(dataUrl: string): Uint8Array {
  const text = atob(dataUrl.slice(dataUrl.indexOf(',') + 1))
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes
}
