import { expect, test } from 'vitest'
import { findInScene } from '@shared/geometry/find-in-scene'
import { Drawing, idOf } from '../../support/geometry'

const d = new Drawing()
const context = d.context()
const blocks = [d.block(), d.block([2, 2, 2])]
const { property } = d.product(blocks, context)
const notes = [1, 2].map((y) => d.item('annotation_curve_occurrence', [], d.polyline([0, y, 0], [5, y, 0])))
const callout = d.item('draughting_callout', [notes[0]])
const model = d.item('draughting_model', [callout, notes[1]], context)
const view = d.item('draughting_model', [notes[1]], context)
const dimension = d.add('dimensional_size', '$', "'diameter'")
d.item('draughting_model_item_association', '$', dimension, model, callout)
d.item('draughting_model_item_association', '$', property, model, notes[1])
const layer = d.item('presentation_layer_assignment', "''", [d.item('styled_item', [], blocks[1]), notes[0]])

test.each([
  ['a dimension', dimension, [notes[0]]],
  ['a saved view', view, [notes[1]]],
  ['a layer', layer, [blocks[1], notes[0]]],
  ["a part's shape, though a note is about it,", property, [...blocks, ...notes]],
])('%s is found as what shows it', (_, start, expected) => {
  const { file, scene } = d.build({ aids: true })
  const { occurrences } = findInScene(file, scene, idOf(start))
  const shown = occurrences.map((at) => scene.shapes[scene.occurrences[at].shape].instance)
  expect(new Set(shown)).toEqual(new Set(expected.map(idOf)))
})
