import { basename, dirname } from 'node:path'
import type { AddedSchema, SchemaFile, SchemaListing, SchemaOrigin } from '@shared/protocol/schemas'
import { addSchema, installSchema, listSchemas } from '../../schemas/library'
import type { FormatOptions } from '../options'
import { printJson, printLines } from '../output/print'
import { withProgress } from '../output/progress'
import { colours, printable, table } from '../output/style'

const HEADINGS: Partial<Record<SchemaOrigin, string>> = {
  'search-path': 'On STEPBENCH_SCHEMA_PATH',
  library: 'In your library',
  resources: 'With Stepbench',
}

export async function runList({ format }: FormatOptions): Promise<void> {
  const listing = listSchemas()
  await (format === 'json' ? printJson(listing) : printLines(listingLines(listing)))
}

export async function runAdd(paths: string[], options: FormatOptions): Promise<void> {
  const added: AddedSchema[] = []
  for (const path of paths) added.push(...(await addSchema(path)))
  await printAdded(added, options)
}

export async function runInstall(names: string[], options: FormatOptions): Promise<void> {
  const added: SchemaFile[] = []
  for (const name of names) {
    added.push(
      await withProgress((progress) => installSchema(name, { onProgress: progress.step(`Downloading ${name}`) })),
    )
  }
  await printAdded(added, options)
}

async function printAdded(added: AddedSchema[], { format }: FormatOptions): Promise<void> {
  if (format === 'json') return printJson({ added })
  await printLines(
    added.flatMap(({ name, edition, path, warning }) => [
      `${colours.bold(edition ?? name)} is in your library: ${printable(path)}`,
      ...(warning
        ? [`${colours.yellow('warning')} ${printable(warning)}`, 'Run "stepbench check" on it to see them all.']
        : []),
    ]),
  )
}

function listingLines({ libraryFolder, available, catalogue }: SchemaListing): string[] {
  const folders = [...new Set(available.map(({ path }) => dirname(path)))]
  const missing = catalogue.filter(({ installed }) => !installed)
  const downloads = missing.map(({ key, edition, title }) => [colours.cyan(key), edition, colours.dim(title)])
  return [
    ...folders.flatMap((folder) =>
      folderLines(
        folder,
        available.filter(({ path }) => dirname(path) === folder),
      ),
    ),
    ...(folders.includes(libraryFolder)
      ? []
      : [`${colours.bold('Your library is empty')} ${colours.dim(printable(libraryFolder))}`, '']),
    ...(missing.length > 0
      ? [colours.bold('To download, with "stepbench schemas install KEY"'), ...table(downloads, { indent: '  ' })]
      : ['Every schema of the catalogue is on this machine.']),
  ]
}

function folderLines(folder: string, files: SchemaFile[]): string[] {
  const rows = files.map(({ name, path, edition }) => [printable(basename(path)), edition ?? '', colours.dim(name)])
  return [
    `${colours.bold(HEADINGS[files[0].origin])} ${colours.dim(printable(folder))}`,
    ...table(rows, { indent: '  ' }),
    '',
  ]
}
