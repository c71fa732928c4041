import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Sample } from '@shared/protocol/workspace'
import { resourcesFolder } from '../disk/folders'

/** The first is the one that `--sample` shows. */
export function listSamples(): Sample[] {
  const folder = join(resourcesFolder(), 'samples')
  const index = join(folder, 'samples.json')
  const listed = (existsSync(index) ? JSON.parse(readFileSync(index, 'utf8')) : []) as (Sample & { file: string })[]
  return listed.map(({ title, description, file }) => ({ title, description, path: join(folder, file) }))
}
