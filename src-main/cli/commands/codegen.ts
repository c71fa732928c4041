import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { generateCode } from '@shared/express/codegen/generate'
import { writeAtomically } from '../../disk/atomic-write'
import { fileError } from '../../disk/read-source'
import { loadRooted } from '../../schemas/roots'
import { refuseInputAsOutput } from '../../disk/replacing'
import type { FormatOptions } from '../options'
import { printJson, printLines } from '../output/print'
import { refuseErrors } from '../output/findings-text'
import { printable } from '../output/style'

interface CodegenOptions extends FormatOptions {
  output: string
  root?: string
}

export async function runCodegen(paths: string[], options: CodegenOptions): Promise<void> {
  const { root, set } = loadRooted(paths, options.root)
  const inputs = set.sources.map(({ file }) => file)
  await refuseInputAsOutput(options.output, inputs)
  if (await refuseErrors(set, options)) return
  const code = Object.entries(generateCode(root)).map(([name, text]) => ({ file: join(options.output, name), text }))
  const files = code.map(({ file }) => file)
  for (const file of files) await refuseInputAsOutput(file, inputs)
  await mkdir(options.output, { recursive: true }).catch((error: unknown) => {
    throw fileError(options.output, error)
  })
  for (const { file, text } of code) await writeAtomically(file, new TextEncoder().encode(text))
  if (options.format === 'json') return printJson({ schema: root.name, files, findings: [] })
  await printLines([`Wrote the TypeScript of ${root.name}:`, ...files.map((file) => `  ${printable(file)}`)])
}
