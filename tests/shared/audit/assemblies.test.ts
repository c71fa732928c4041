import { describe, expect, test } from 'vitest'
import { centroidOf } from '@shared/geometry/inspect/moments'
import { ProductMeasures } from '@shared/geometry/inspect/product-measures'
import { Instance } from '@shared/model/instance'
import { audited, rod } from '../../support/audit'
import { BrepDrawing } from '../../support/brep'
import { idOf, MILLIMETRE } from '../../support/geometry'

/** An assembly and a block of 2 by 4 by 6, which `place` puts together. */
const assembly = (place, options?) => audited((d) => place(d, d.product([]), d.product([d.block([2, 4, 6])])), options)
const usage = (d, whole, part) =>
  d.add('next_assembly_usage_occurrence', "''", "''", '$', whole.definition, part.definition, '$')
const twice = (d, whole, part, x = 10) => [0, x].map((at) => d.assemble(whole, part, d.placement([at, 0, 0])))

describe('assemblies', () => {
  test('components in their own places are sound', () => {
    expect(assembly(twice).codes).toEqual([])
  })

  test('a part twice in one place is reported at its second usage', () => {
    const { findings, made } = assembly((d, whole, part) => twice(d, whole, part, 0))
    expect(findings).toMatchObject([{ code: 'occurrence-repeated', instance: idOf(made[1]), related: [idOf(made[0])] }])
  })

  test('a usage needs a placement, which a mapped item may give', () => {
    const { findings, made } = assembly((d, whole, part) => twice(d, whole, part) && usage(d, whole, part))
    expect(findings).toMatchObject([{ code: 'occurrence-unplaced', impact: 'harmful', instance: idOf(made) }])
    const mapped = (usages) =>
      audited((d) => {
        const part = d.product([d.block()])
        const whole = d.product([d.mapped(part.shape, d.placement([5, 0, 0]))])
        for (let made = 0; made < usages; made++) usage(d, whole, part)
      }).codes
    expect([mapped(1), mapped(2)]).toEqual([[], ['occurrence-unplaced']])
  })

  test('a placement the wrong way round is suspect', () => {
    const { findings } = assembly((d, whole, part) =>
      d.assemble(whole, part, d.placement([1, 0, 0]), { reversed: true }),
    )
    expect(findings).toMatchObject([{ code: 'placement-reversed', impact: 'suspect' }])
  })

  test('a placement of another shape than the part is harmful', () => {
    const { codes } = assembly((d, whole, part) =>
      d.assemble(whole, { ...part, shape: d.product([d.block()]).shape }, d.placement()),
    )
    expect(codes).toEqual(['placement-mismatched'])
  })

  test('a cycle is one cause', () => {
    const { findings } = assembly((d, whole, part) => [
      d.assemble(whole, part, d.placement()),
      d.assemble(part, whole, d.placement()),
    ])
    expect(findings.filter(({ cause }) => !cause)).toMatchObject([{ code: 'assembly-cycle', impact: 'harmful' }])
  })
})

describe('stated properties', () => {
  const state = (d, subject, items, family = 'geometric') => {
    const property = d.add('property_definition', `'${family} validation property'`, "''", subject)
    d.add('property_definition_representation', property, d.item('representation', items, d.context()))
  }
  const measure = (d, kind, value, base = d.raw(MILLIMETRE)) => {
    const unit = d.add('derived_unit', [d.add('derived_unit_element', base, { volume: 3, area: 2 }[kind])])
    return d.add(
      'measure_representation_item',
      `'${kind} measure'`,
      `${kind.toUpperCase()}_MEASURE(${value.toFixed(9)})`,
      unit,
    )
  }
  const point = (d, name, at) => d.add('cartesian_point', `'${name}'`, at)
  const VOLUME = Math.PI * 25 * 20
  const ofRod = (items) => audited((d) => state(d, d.product([rod(d, 5, 20)]).property, items(d))).findings

  test('a rod is measured to a hundredth of the limit, though its mesh is 0.64% short', () => {
    const d = new BrepDrawing()
    const { definition } = d.product([rod(d, 5, 20)])
    const built = d.build()
    const { volume, outerArea } = new ProductMeasures(built).of(
      new Instance(built.file, built.file.rowOf(idOf(definition))),
    ).properties
    expect(built.volume / VOLUME).toBeLessThan(0.994)
    expect(Math.abs(volume.size / VOLUME - 1)).toBeLessThan(5e-5)
    expect(Math.abs(outerArea.size / (Math.PI * 250) - 1)).toBeLessThan(5e-5)
    expect(centroidOf(volume)).toEqual([0, 0, 10].map((value) => expect.closeTo(value, 4)))
  })

  test.each([
    [1.004, []],
    [0.994, ['property-doubtful']],
    [1.02, ['property-wrong']],
    [0, ['property-zero']],
  ])('a volume stated %d times as large gives %j', (factor, codes) => {
    expect(ofRod((d) => [measure(d, 'volume', factor * VOLUME)]).map(({ code }) => code)).toEqual(codes)
  })

  test('a figure is read in its own unit', () => {
    const inInches = (d) => [
      measure(d, 'volume', VOLUME / 25.4 ** 3, d.unit('LENGTH', 'INCH', 25.4, d.raw(MILLIMETRE))),
    ]
    expect(ofRod(inInches)).toEqual([])
  })

  test('a box and a centroid are compared, and what is not known is said', () => {
    const box = (top) => (d) =>
      [
        [-5, -5, 0],
        [5, 5, top],
      ].map((at) => point(d, 'bounding box corner point', at))
    expect(ofRod(box(20))).toEqual([])
    expect(ofRod(box(21))).toMatchObject([{ code: 'property-wrong', gap: expect.closeTo(1, 4) }])
    expect(ofRod((d) => [point(d, 'centre point', [0, 0, 12])])).toMatchObject([
      { code: 'property-wrong', gap: expect.closeTo(2, 4) },
    ])
    expect(ofRod((d) => [point(d, 'smooth sampling point', [0, 0, 0])])).toMatchObject([
      { code: 'property-unchecked', impact: 'note' },
    ])
  })

  test('an assembly adds up its components, and counts them', () => {
    const codes = (volume, x, children) =>
      assembly((d, whole, part) => {
        twice(d, whole, part)
        state(d, whole.property, [measure(d, 'volume', volume), point(d, 'centre point', [x, 2, 3])])
        state(
          d,
          whole.definition,
          [d.add('value_representation_item', "'number of children'", `COUNT_MEASURE(${children}.)`)],
          'assembly',
        )
      }).codes
    expect(codes(96, 6, 2)).toEqual([])
    for (const wrong of [
      [48, 6, 2],
      [96, 1, 2],
      [96, 6, 3],
    ])
      expect(codes(...wrong)).toEqual(['property-wrong'])
  })

  test('a volume is not held against a shell that is open', () => {
    const { codes } = audited((d) =>
      state(d, d.product([d.solid(...d.cube(10).slice(1))]).property, [measure(d, 'volume', 1000)]),
    )
    expect(codes).toEqual(['shell-open', 'property-unchecked'])
  })
})
