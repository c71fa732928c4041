import fc from 'fast-check'
import { expect, test } from 'vitest'
import { loadRooted } from '@main/schemas/roots'
import { drawDiagram } from '@shared/express/diagram/draw'
import { corpusBytes, corpusPath, describeCorpus } from '../support/corpus'
import { blemishesOf } from '../support/diagram'

function drawerOf(path, rootName?) {
  const { root, set } = loadRooted([corpusPath(path)], rootName)
  return { root, draw: (scope) => drawDiagram(set.schemas, root, scope) }
}

describeCorpus('EXPRESS-G', () => {
  test('draws the entities behind the eight instances that say "there is a pipe"', async () => {
    const entities = String(corpusBytes('papers/pipe.stp')).match(/(?<=^#\d+=)\w+/gm)
    const diagram = await drawerOf('schemas/ap227e1.exp').draw({ kind: 'exactly', entities })
    const nameAt = (key) => diagram.boxes.find((box) => box.key === key).name
    expect(
      diagram.links.map(({ from, to, attribute, kind }) => `${nameAt(from)} ${attribute ?? kind} ${nameAt(to)}`),
    ).toEqual(
      expect.arrayContaining([
        'product_definition inheritance piping_component_definition',
        'group inheritance piping_component_class',
        'characterized_object inheritance piping_component_class',
        'classification_assignment assigned_classification group',
        'applied_classification_assignment items classification_item',
        'classification_item member product',
        'product_definition_formation of_product product',
        'product frame_of_reference product_context',
      ]),
    )
    expect([diagram.notes, blemishesOf(diagram)]).toEqual([[], []])
  })

  test("draws the lecture's schema whole", async () => {
    const { root, draw } = drawerOf('papers/demo.exp')
    const diagram = await draw({ kind: 'whole' })
    expect(diagram.boxes.map(({ name }) => name)).toEqual(expect.arrayContaining([...root.entities.keys()]))
    expect(blemishesOf(diagram)).toEqual([])
  })

  test('draws a short form, and its schemas', async () => {
    const { draw } = drawerOf('short-form/ap203e1', 'config_control_design')
    expect(blemishesOf(await draw({ kind: 'schemas' }))).toEqual([])
    const diagram = await draw({ kind: 'around', entities: ['cc_design_approval'] })
    expect(diagram.boxes.map(({ text }) => text)).toContain('management_resources_schema.approval_assignment')
    expect(blemishesOf(diagram)).toEqual([])
  })

  test.each(['ap242e3.exp', 'ifc4.exp'])('draws a sample of the neighbourhoods of %s legibly', async (name) => {
    const { root, draw } = drawerOf(`schemas/${name}`)
    const names = fc.constantFrom(...root.entities.keys(), ...root.types.keys())
    for (const entity of fc.sample(names, { seed: 10303, numRuns: 25 })) {
      const scope = { kind: 'around', entities: [entity] }
      const diagram = await draw(scope)
      const expanded = diagram.boxes.filter(({ hasMore }) => hasMore).map(({ id }) => id)
      const wider = await draw({ ...scope, expanded: expanded.slice(0, 1) })
      expect([entity, ...blemishesOf(diagram), ...blemishesOf(wider)]).toEqual([entity])
    }
  })
})
