// The project's ESLint settings, with one TypeScript program for the whole run.
// The project service knows a component by its whole file, and starts its type checker afresh each time ESLint hands it
// the script alone. That is over a third of a full run. An editor needs the service, since it follows changes on disk.
import { resolve } from 'node:path'
import ts from 'typescript'
import { parser as typescriptParser } from 'typescript-eslint'
import settings from '../../eslint.config.js'

const root = resolve(import.meta.dirname, '../..')
const { config } = ts.readConfigFile(resolve(root, 'tsconfig.json'), ts.sys.readFile)
const vue = { extension: 'vue', scriptKind: ts.ScriptKind.Deferred }
const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root, {}, undefined, [], [vue])

const sources = new Map()
let program

function parseSource(path, text) {
  const source = ts.createSourceFile(
    path,
    text,
    options.target,
    true,
    path.endsWith('.vue') ? ts.ScriptKind.TS : undefined,
  )
  sources.set(path, source)
  return source
}

function getSourceFile(path) {
  if (sources.has(path)) return sources.get(path)
  const text = ts.sys.readFile(path)
  return parseSource(path, path.endsWith('.vue') ? (/<script.*>([^]*?)<\/script>/.exec(text)?.[1] ?? '') : text)
}

/** The rules read the program's copy of a file, so it must be exactly the code that ESLint has. */
function programWith(path, code) {
  if (getSourceFile(path).text !== code) {
    parseSource(path, code)
    program = undefined
  }
  const host = { ...ts.createCompilerHost(options), getSourceFile }
  return (program ??= ts.createProgram(fileNames, { ...options, allowNonTsExtensions: true }, host))
}

const parser = {
  ...typescriptParser,
  parseForESLint(code, given) {
    if (!given.projectService) return typescriptParser.parseForESLint(code, given)
    const programs = [programWith(given.filePath, code)]
    return typescriptParser.parseForESLint(code, { ...given, projectService: false, programs })
  },
}

export default [
  ...settings,
  { files: ['src-*/**/*.ts'], languageOptions: { parser } },
  { files: ['src-*/**/*.vue'], languageOptions: { parserOptions: { parser } } },
]
