import type { Plugin } from 'vite'

/**
 * Vitest reads each imported name through a getter of an object that V8 keeps as a dictionary, so no call from one
 * module to another is inlined. Once a module has run, this turns its getters into values, and uses the object as a
 * prototype, which gives it a fixed layout.
 */
const SETTLE_EXPORTS = `
;((exports) => {
  for (const [name, value] of Object.entries(exports)) if (value !== undefined) Object.defineProperty(exports, name, { value })
  const heir = Object.create(exports)
  for (let reads = 0; reads < 20; reads++) heir.absent
})(__vite_ssr_exports__)`

export const plainExports: Plugin = {
  name: 'plain-exports',
  enforce: 'post',
  transform(code, id) {
    if (!/\/src-(shared|main)\/.*\.ts$/.test(id) || /^export (let|var) /m.test(code)) return undefined
    return { code: code + SETTLE_EXPORTS, map: null }
  },
}
