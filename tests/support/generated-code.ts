import ts from 'typescript'
import { generateCode } from '@shared/express/codegen/generate'
import { libraryDeclarations } from '../../plugins.config'
import { scratchFolder } from './folders'

/** Writes a schema's code, and more files that use it, to a folder. */
export function generate(schema, more = {}) {
  const files = { ...generateCode(schema), ...more }
  const pathOf = scratchFolder({ ...files, 'library.d.ts': libraryDeclarations(), 'package.json': '{"type":"module"}' })
  return { pathOf, files, load: (name) => import(/* @vite-ignore */ pathOf(name)) }
}

const libraries = new Map()

/** What strict `tsc` says of the folder, against the library's published declarations. */
export function typeErrorsOf({ pathOf, files }) {
  const options = {
    strict: true,
    noEmit: true,
    verbatimModuleSyntax: true,
    skipDefaultLibCheck: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es2022.d.ts'],
    types: [],
    paths: { stepbench: [pathOf('library.d.ts')] },
  }
  const host = ts.createCompilerHost(options)
  const { getSourceFile } = host
  host.getSourceFile = (name, ...rest) => {
    if (!name.includes('typescript/lib')) return getSourceFile(name, ...rest)
    if (!libraries.has(name)) libraries.set(name, getSourceFile(name, ...rest))
    return libraries.get(name)
  }
  const roots = Object.keys(files).map((name) => pathOf(name))
  return ts
    .getPreEmitDiagnostics(ts.createProgram(roots, options, host))
    .map((each) => ts.formatDiagnostic(each, host).slice(0, 600))
}
