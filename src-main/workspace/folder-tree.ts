import { readdirSync, statSync, type Dirent } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { kept } from '@shared/common/kept'
import { messageOf } from '@shared/common/user-error'
import { GeometryFault } from '@shared/geometry/math/fault'
import type { Folder } from '@shared/geometry/scene/other-files'
import { readExchangeFile, type ExchangeFile } from '@shared/part21/exchange-file'
import { realPath } from './on-disk'
import { fileError, readSource } from './read-source'

/**
 * The files in and below the folder of a file. Nothing else is ever read, whatever a file asks for. A pipe, or a
 * file that is not stored, has none.
 */
export function folderTreeOf(storedAt: string | null): Folder | undefined {
  if (storedAt === null || !isFile(storedAt)) return undefined
  const rootFile = realPath(storedAt)
  const top = dirname(rootFile)
  const listings = new Map<string, Dirent[]>()
  const files = new Map<string, ExchangeFile>()

  /** Goes down by the folders' own listings, so that no name reaches the system that is not one of theirs. */
  const locate = (name: string, from: string): string => {
    let path = ''
    for (const step of stepsTo(name, from)) {
      const entries = kept(listings, path, () => entriesOf(join(top, path)))
      const entry =
        entries.find((each) => each.name === step) ?? entries.find((each) => folded(each.name) === folded(step))
      if (!entry) throw refusal(`there is no file ${name}`)
      if (entry.isSymbolicLink()) throw refusal(`${name} is reached by a link, which is not followed`)
      path = posix.join(path, entry.name)
    }
    return path
  }

  return {
    rootPath: basename(rootFile),
    open(name, from) {
      const path = locate(name, from)
      return { path, file: kept(files, path, () => read(top, path)) }
    },
  }
}

function stepsTo(name: string, from: string): string[] {
  const slashed = name.replaceAll('\\', '/')
  if (/^(\/|[a-z]:)/i.test(slashed)) throw refusal(`${name} is an absolute path, which is not followed`)
  if (/^[a-z][a-z\d+.-]+:/i.test(slashed)) throw refusal(`${name} is a URL, which is not followed`)
  const steps = (slashed === '' ? from : posix.join(posix.dirname(from), slashed)).split('/')
  if (steps[0] === '..') throw refusal(`${name} is outside the folder of the opened file, and is not read`)
  return steps
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile()
  } catch {
    return false
  }
}

/** None for a file, or a folder that cannot be read. */
function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    return []
  }
}

function read(top: string, path: string): ExchangeFile {
  const fullPath = join(top, path)
  try {
    const { bytes, language } = readSource(fullPath)
    if (language === 'express') throw fileError(fullPath, 'It is an EXPRESS schema.')
    return readExchangeFile(bytes)
  } catch (error) {
    const cause = messageOf(error).replace(`${fullPath}: `, '').replace(/\.$/, '')
    throw refusal(`${path} cannot be read. ${cause}`)
  }
}

function folded(name: string): string {
  return name.normalize().toLowerCase()
}

function refusal(reason: string): GeometryFault {
  return new GeometryFault(reason, 'other-file')
}
