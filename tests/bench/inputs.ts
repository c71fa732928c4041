import { closeSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, statSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { corpusPath } from '../support/corpus-files'

let folder

export const inputFolder = () => (folder ??= mkdtempSync(join(tmpdir(), 'stepbench-bench-')))

export function removeInputs() {
  if (folder) rmSync(folder, { recursive: true })
}

/** The data files directly in a folder of the corpus, largest first. */
export function corpusFiles(name) {
  return readdirSync(corpusPath(name), { withFileTypes: true })
    .filter((entry) => entry.isFile() && !entry.name.endsWith('.json'))
    .map((entry) => corpusPath(name, entry.name))
    .sort((a, b) => statSync(b).size - statSync(a).size)
}

/** Writes a file whose data is that of another, so many times over under shifted ids, and gives its path. */
export function repeated(path, times) {
  const text = readFileSync(path, 'latin1')
  const [start, end] = [text.search(/(?<=\bDATA;)/), text.lastIndexOf('ENDSEC;')]
  // Odd pieces are ids. Strings are matched too, so that a # inside one is left alone.
  const pieces = ['']
  let from = start
  for (const { 1: id, index } of text.slice(start, end).matchAll(/'[^']*'|#(\d+)/g)) {
    if (id === undefined) continue
    pieces[pieces.length - 1] = text.slice(from, start + index + 1)
    pieces.push(Number(id), '')
    from = start + index + 1 + id.length
  }
  pieces[pieces.length - 1] = text.slice(from, end)
  const shift = 1 + pieces.reduce((most, piece, at) => (at % 2 ? Math.max(most, piece) : most), 0)

  const copyPath = join(inputFolder(), `${times}x-${basename(path)}`)
  const file = openSync(copyPath, 'w')
  const write = (part) => writeSync(file, part, null, 'latin1')
  write(text.slice(0, start))
  for (let copy = 0; copy < times; copy++)
    write(pieces.map((piece, at) => (at % 2 ? piece + copy * shift : piece)).join(''))
  write(text.slice(end))
  closeSync(file)
  return copyPath
}
