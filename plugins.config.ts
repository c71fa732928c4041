import { readFileSync } from 'node:fs'
import ts from 'typescript'
import type { Plugin } from 'vite'

/** The library's declarations, as one file. These files name no types but each other's. */
export function libraryDeclarations(): string {
  const parts = [
    'src-shared/protocol/header.ts',
    'src-shared/protocol/pmi.ts',
    'src-shared/protocol/part-list.ts',
    'src-shared/protocol/passing-on.ts',
    'src-main/library/repository/types.ts',
    'src-main/library/answer-types.ts',
    'src-main/library/index.ts',
  ].map((path) => ts.transpileDeclaration(readFileSync(path, 'utf8'), {}).outputText)
  return parts.join('').replace(/^(import|export) .* from '.*';\n/gm, '')
}

export const libraryTypes: Plugin = {
  name: 'library-types',
  buildStart() {
    this.emitFile({ type: 'asset', fileName: 'library.d.ts', source: libraryDeclarations() })
  },
}
