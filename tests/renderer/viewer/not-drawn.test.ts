import { expect, test } from 'vitest'
import { notDrawnInWords } from '@renderer/viewer/scene/not-drawn'

test.each([
  [{}, ''],
  [{ right_circular_cylinder: 1 }, '1 cylinder'],
  [{ advanced_face: 2, ifcface: 1, torus: 2 }, '3 faces and 2 tori'],
  [{ ifcextrudedareasolid: 1200, b_spline_surface: 1, trimmed_curve: 1 }, '1,200 solids, 1 surface and 1 curve'],
  [{ unheard_of: 2 }, '2 shapes'],
  [{ unheard_of: 2, ifctextliteral: 1 }, '1 annotation and 2 other shapes'],
])('%o is told as "%s"', (counts, words) => {
  const notDrawn = Object.entries(counts).map(([type, count]) => ({ type, count, first: 1 }))
  expect(notDrawnInWords({ notDrawn })).toBe(words)
})
