import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { buildScene } from '@shared/geometry/build-scene'
import { readText } from '../../support/exchange'
import { FLAWLESS, flawsOf } from '../../support/geometry'
import { samplePath } from '../../support/samples'

const sample = (name) => readFileSync(samplePath(name), 'utf8')

test('the skid is drawn whole, of closed solids, each with a role', () => {
  const { scene, findings } = buildScene(readText(sample('skid.stp')))
  expect(findings).toEqual([])
  for (const shape of scene.shapes) expect(flawsOf(shape), `#${shape.instance}`).toEqual(FLAWLESS)
  const roles = new Set(scene.occurrences.map(({ role }) => role))
  expect(roles).toEqual(new Set(['pipe', 'fitting', 'valve', 'equipment', 'structure']))
})

test('the faulty skid loses its two faulty solids', () => {
  const { notDrawn } = buildScene(readText(sample('skid-with-faults.stp'))).scene
  expect(notDrawn.map(({ type }) => type).sort()).toEqual(['right_circular_cylinder', 'swept_disk_solid'])
})

test('no damage to its values stops the drawing or lets a bad number through', () => {
  const text = sample('skid.stp')
  const damage = fc.constantFrom('$', '0.', '-1.', '1.E300', '1.E-300', "''", '()', '#13', '#99999', ')')
  const survives = (every, replacement) => {
    let count = 0
    const damaged = text.replace(/(?<=[(,])(#\d+|-?\d+\.\d*)/g, (value) => (++count % every ? value : replacement))
    const { scene, findings } = buildScene(readText(damaged))
    const { shapes, occurrences } = scene
    expect(findings.filter(({ code }) => code === 'meshing-failed')).toEqual([])
    expect(
      shapes.every(({ positions, normals }) => [positions, normals].every((all) => all.every(Number.isFinite))),
    ).toBe(true)
    expect(occurrences.every(({ matrix }) => matrix.map(Math.fround).every(Number.isFinite))).toBe(true)
  }
  fc.assert(fc.property(fc.integer({ min: 5, max: 60 }), damage, survives), { seed: 1, numRuns: 15 })
})
