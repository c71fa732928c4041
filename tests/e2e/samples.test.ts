import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { samplePath } from '../support/samples'
import { builtCli } from '../support/serve'

function findingsOf(name) {
  const { stdout } = spawnSync(process.execPath, [builtCli, 'validate', samplePath(name), '--format=json'])
  return JSON.parse(stdout.toString()).files[0].findings.map(({ kind, rule, code }) => `${kind} ${rule ?? code}`)
}

test('the skid is valid', () => {
  expect(findingsOf('skid.stp')).toEqual([])
})

test('the faulty skid breaks every kind of constraint', () => {
  expect(findingsOf('skid-with-faults.stp').sort()).toEqual([
    'global components_are_on_lines.none_left_over',
    'inverse product_definition.held_by',
    'structure missing-value',
    'structure wrong-type',
    'unique product.one_of_each_tag',
    'where plant_item_connection.ends_meet',
    'where swept_disk_solid.has_a_wall',
  ])
})

test('stepbench mesh writes STL and reports what it left out', () => {
  const folder = mkdtempSync(join(tmpdir(), 'stepbench-mesh-'))
  const mesh = (name) =>
    execFileSync(
      process.execPath,
      [builtCli, 'mesh', samplePath('skid-with-faults.stp'), '-o', name, '--format=json'],
      {
        cwd: folder,
        stdio: 'pipe',
      },
    )
  try {
    const result = JSON.parse(mesh('skid.stl').toString())
    expect(result).toMatchObject({ failedFaces: 2, curveLength: 0, findings: Array(2).fill({ kind: 'geometry' }) })
    expect(readFileSync(join(folder, 'skid.stl'))).toHaveLength(84 + 50 * result.triangles)
    expect(() => mesh('skid.stp')).toThrow(expect.objectContaining({ status: 2 }))
  } finally {
    rmSync(folder, { recursive: true })
  }
})
