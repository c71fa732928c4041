import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { loadRooted } from '@main/schemas/roots'
import { corpusPath, describeCorpus, hasCorpus } from '../support/corpus'
import { generate, typeErrorsOf } from '../support/generated-code'

const schemaNamed = (name) => loadRooted([corpusPath('schemas', name)]).root

const THERE_IS_A_PIPE = `
  import { create } from './index.js'
  export const plant = create()
  const application = plant.create('application_context', { application: 'plant spatial configuration' })
  const frame = { frame_of_reference: application }
  const context = plant.create('product_context', { ...frame, name: 'plant item', discipline_type: 'piping' })
  const product = plant.create('product', { id: 'P-1', name: 'pipe', description: '', frame_of_reference: [context] })
  plant.create('piping_component_definition', {
    id: 'design',
    formation: plant.create('product_definition_formation', { id: '1', of_product: product }),
    frame_of_reference: plant.create('product_definition_context', { ...frame, name: 'physical design', life_cycle_stage: 'design' }),
  })
  plant.create('applied_classification_assignment', {
    assigned_classification: plant.create('piping_component_class', { name: 'pipe' }),
    role: null as never, // The paper leaves this out.
    items: [product],
  })`

describeCorpus('generated code', () => {
  test.each(hasCorpus ? readdirSync(corpusPath('schemas')) : [])('of %s passes strict tsc', (name) => {
    expect(typeErrorsOf(generate(schemaNamed(name)))).toEqual([])
  })

  test('of AP227 creates the eight instances that say "there is a pipe", saves them and reads them back', async () => {
    const generated = generate(schemaNamed('ap227e1.exp'), { 'pipe.ts': THERE_IS_A_PIPE })
    expect(typeErrorsOf(generated)).toEqual([])
    const path = generated.pathOf('pipe.stp')
    await (await generated.load('pipe.ts')).plant.save(path)

    const { open } = await generated.load('index.ts')
    const [saved, paper] = [path, corpusPath('papers/pipe.stp')].map((each) => open(each))
    const entitiesOf = (plant) => plant.query('[#0, #1, #2, #3, #4, #5, #6, #7]')
    const names = (instances) => instances.map(({ $is }) => Object.keys($is).join()).sort()
    expect(names(Array.from({ length: saved.size }, (_, at) => saved.get(at + 1)))).toEqual(names(entitiesOf(paper)))
    const [{ assigned_classification, items }] = saved.all('applied_classification_assignment')
    expect(assigned_classification.name).toBe('pipe')
    expect(items[0]).toBe(saved.all('piping_component_definition')[0].formation.of_product)
  })
})
