import { readFileSync } from 'node:fs'
import ts from 'typescript'
import type { Plugin } from 'vite'

/** The library's declarations, as one file. Its entry names no types but those of types.ts, which imports none. */
export function libraryDeclarations(): string {
  const parts = ['src-main/library/repository/types.ts', 'src-main/library/index.ts'].map(
    (path) => ts.transpileDeclaration(readFileSync(path, 'utf8'), {}).outputText,
  )
  return parts.join('').replace(/^(import|export) .* from '.*';\n/gm, '')
}

export const libraryTypes: Plugin = {
  name: 'library-types',
  buildStart() {
    this.emitFile({ type: 'asset', fileName: 'library.d.ts', source: libraryDeclarations() })
  },
}
