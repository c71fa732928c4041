import type { ManifoldToplevel } from 'manifold-3d'
import type { IfcAPI } from 'web-ifc'
import { messageOf } from '../common/user-error'
import { DataFault } from '../model/fault'
import { countOf } from '../model/instance'
import type { ExchangeFile } from '../part21/exchange-file'

/** WebAssembly that few files need. Loading it is asynchronous, and meshing is not, so it is loaded beforehand. */
class Library<Module> {
  private module?: Module
  private failure = 'it was not asked for'

  constructor(
    private readonly name: string,
    /** A file that has one of these entities needs it. */
    private readonly entities: RegExp,
    private readonly load: () => Promise<Module>,
  ) {}

  /** Without it, only the items that need it are lost. */
  get loaded(): Module {
    if (this.module) return this.module
    throw new DataFault(`${this.name} is not loaded (${this.failure})`, 'meshing-failed')
  }

  unload(): void {
    this.module = undefined
  }

  async loadFor(file: ExchangeFile): Promise<void> {
    if (this.module || countOf(file, this.entities) === 0) return
    try {
      this.module = await this.load()
    } catch (error) {
      this.failure = messageOf(error)
    }
  }
}

export const manifold = new Library<ManifoldToplevel>(
  'the library for booleans',
  /^(boolean_result|boxed_half_space)$/,
  async () => {
    const [code, wasm] = await Promise.all([import('manifold-3d'), import('manifold-3d/manifold.wasm?url&inline')])
    const options = { wasmBinary: bytesOf(wasm.default), locateFile: () => 'manifold.wasm' }
    const module = await code.default(options)
    module.setup()
    return module
  },
)

/** It reads its binary from the folder of its code, where the build puts it. */
export const webIfc = new Library<IfcAPI>('web-ifc', /^ifcproductdefinitionshape$/, async () => {
  const { IfcAPI, LogLevel } = await import('web-ifc')
  const api = new IfcAPI()
  await api.Init(undefined, true)
  api.SetLogLevel(LogLevel.LOG_LEVEL_OFF)
  return api
})

/** To be awaited before a file is meshed. */
export async function loadLibrariesFor(file: ExchangeFile): Promise<void> {
  await Promise.all([manifold.loadFor(file), webIfc.loadFor(file)])
}

/** The binary is bundled as a data URL in a chunk of its own, so that no host has to find a file. */
function bytesOf(dataUrl: string): Uint8Array {
  const text = atob(dataUrl.slice(dataUrl.indexOf(',') + 1))
  const bytes = new Uint8Array(text.length)
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at)
  return bytes
}
