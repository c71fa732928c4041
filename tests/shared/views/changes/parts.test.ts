import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { DataFault } from '@shared/model/fault'
import { unexplainedText } from '@shared/protocol/comparison'
import { back } from '../../../support/brep'
import { exchangeText, readText } from '../../../support/exchange'
import { Ap214Drawing } from '../../../support/growth-step'
import { samplePath } from '../../../support/samples'
import { renumbered } from '../../../support/shuffle'
import { changesBetween, edited, sentencesBetween } from './support'

const UP = [0, 0, 1]

/** A plate of 100 by 60, with holes and pins given as x, y and radius. Each is two half-faces, as most systems write it. */
function plate(d, { holes = [[20, 20, 5]], pins = [], height = 10, at = 0 } = {}) {
  const ring = ([x, y, radius], z) => {
    const [centre, east, west] = [0, radius, -radius].map((offset) => [at + x + offset, y, z])
    return { east, west, arcs: [d.arc(centre, UP, east, west), d.arc(centre, UP, west, east)] }
  }
  const turned = (edges) => edges.toReversed().map((edge) => (Array.isArray(edge) ? edge[0] : back(edge)))
  const halves = (round, low, high, isOutward) =>
    [
      ['east', 'west'],
      ['west', 'east'],
    ].map(([from, to], half) => {
      const loop = [
        low.arcs[half],
        d.straight(low[to], high[to]),
        back(high.arcs[half]),
        d.straight(high[from], low[from]),
      ]
      const surface = d.item('cylindrical_surface', d.placement([at + round[0], round[1], 0], UP), round[2])
      return d.face(surface, [isOutward ? loop : turned(loop)], isOutward)
    })
  const corners = (z) =>
    [
      [0, 0],
      [100, 0],
      [100, 60],
      [0, 60],
    ].map(([x, y]) => [at + x, y, z])
  const [low, high] = [corners(0), corners(height)]
  const bores = holes.map((hole) => [ring(hole, 0), ring(hole, height)])
  const studs = pins.map((pin) => [ring(pin, height), ring(pin, height + pin[3])])
  const outwards = [
    [0, -1, 0],
    [1, 0, 0],
    [0, 1, 0],
    [-1, 0, 0],
  ]
  const solid = d.solid(
    d.face(d.plane(low[0], [0, 0, -1]), [d.polygon(...low.toReversed()), ...bores.map(([bottom]) => bottom.arcs)]),
    d.face(d.plane(high[0], UP), [
      d.polygon(...high),
      ...[...bores.map(([, top]) => top), ...studs.map(([foot]) => foot)].map(({ arcs }) => turned(arcs)),
    ]),
    ...outwards.map((normal, side) =>
      d.face(d.plane(low[side], normal), [d.polygon(low[side], low[(side + 1) % 4], high[(side + 1) % 4], high[side])]),
    ),
    ...holes.flatMap((hole, index) => halves(hole, ...bores[index], false)),
    ...pins.flatMap((pin, index) => [
      ...halves(pin, ...studs[index], true),
      d.face(d.plane(studs[index][1].east, UP), [studs[index][1].arcs]),
    ]),
  )
  return { ...d.part('plate', 'advanced_brep_shape_representation', [solid]), solid }
}

function written(draw) {
  const d = new Ap214Drawing()
  draw(d)
  return d.text()
}

const plateFile = (options = {}) => written((d) => plate(d, options))

describe('shapes', () => {
  test.each([
    [{ holes: [[20, 20, 6]] }, ['hole radius 5 to 6 mm in plate']],
    [{ holes: [[25, 20, 5]] }, ['hole moved 5 mm along x in plate']],
    [{ holes: [] }, ['hole of radius 5 mm removed from plate']],
    [
      {
        holes: [
          [20, 20, 5],
          [50, 20, 3],
          [70, 20, 3],
        ],
      },
      ['hole of radius 3 mm added to plate (2 holes)'],
    ],
    [{ pins: [[50, 40, 6, 4]] }, ['boss of radius 6 mm added to plate']],
    [{ pins: [[50, 40, 2, 30]] }, ['shaft of radius 2 mm added to plate']],
    [{ at: 7 }, ['plate moved 7 mm along x']],
    // (6000 - 25π) times the height.
    [
      { height: 12 },
      [
        'thickness 10 to 12 mm in plate',
        'shape of plate changed: volume 59,215 to 71,058 mm³, size about 100 × 60 × 10 to 100 × 60 × 12 mm',
      ],
    ],
  ])('%j', async (options, expected) => {
    const { changes, unexplained } = await changesBetween(plateFile(), plateFile(options))
    expect(changes.map(({ text }) => text)).toEqual(expected)
    expect(unexplained.count).toBe(0)
  })

  test('a change has its figures, and names the part and then its faces', async () => {
    const after = readText(plateFile({ holes: [[20, 20, 6]] }))
    const [change] = (await changesBetween(plateFile(), after)).changes
    expect(change).toMatchObject({
      kind: 'feature',
      figures: { feature: 'hole', change: 'radius', before: 5, after: 6, count: 1 },
    })
    expect(change.ids.map((id) => after.typeOf(after.rowOf(id)).names[0])).toEqual([
      'product_definition',
      'advanced_face',
      'advanced_face',
    ])
  })

  test('lengths are millimetres, whatever the unit', async () => {
    const inCentimetres = (options) => edited(plateFile(options), ['.MILLI.', '.CENTI.'])
    expect(await sentencesBetween(inCentimetres({}), inCentimetres({ holes: [[20, 20, 6]] }))).toEqual([
      'hole radius 50 to 60 mm in plate',
    ])
  })

  test('another unit for the same numbers is told once', async () => {
    const inCentimetres = (options) => edited(plateFile(options), ['.MILLI.', '.CENTI.'])
    const told =
      'length unit changed from millimetres to centimetres while the numbers stayed, which scales the whole model by 10'
    expect(await changesBetween(plateFile(), inCentimetres({}))).toMatchObject({
      changes: [{ text: told }],
      caveats: [],
    })
    expect(await changesBetween(plateFile(), inCentimetres({ holes: [[20, 20, 6]] }))).toMatchObject({
      changes: [{ text: told }, { text: 'hole radius 50 to 60 mm in plate' }],
      caveats: ['The other changes are told as if the earlier file were in centimetres too.'],
    })
  })

  test('a part that is scaled has no features that came or went', async () => {
    const doubled = plateFile().replace(/^.*(CARTESIAN_POINT|CIRCLE|CYLINDRICAL_SURFACE).*$/gim, (line) =>
      line.replace(/\d+\.\d*/g, (real) => (2 * Number(real)).toFixed(3)),
    )
    expect(await sentencesBetween(plateFile(), doubled)).toEqual([
      expect.stringMatching(/^shape of plate scaled by 2: volume 59,215 to 473,720 mm³/),
    ])
  })

  test('a shape that cannot be read is not called unchanged', async () => {
    const broken = edited(plateFile(), [/(CYLINDRICAL_SURFACE\('',#\d+,)5\./i, '$1-5.'])
    expect(await changesBetween(plateFile(), broken)).toMatchObject({
      changes: [],
      caveats: [expect.stringMatching(/^The shape of plate .* could not be compared: in the later file/)],
      unexplained: { count: 1 },
    })
  })

  test('a colour', async () => {
    const coloured = (index) => written((d) => d.item('styled_item', d.surfaceStyles(index), plate(d).solid))
    expect(await sentencesBetween(coloured(2), coloured(20))).toEqual([
      'colour of plate changed from #330000 to #003300',
    ])
  })
})

describe('assemblies', () => {
  /** A frame holds two legs, each with feet. */
  const frame = ({ legs = [0, 200], feet = [0, 30, 60], foot = 'foot', last = undefined } = {}) =>
    written((d) => {
      const block = d.block(foot)
      const parts = feet.map((_, at) => (last && at === feet.length - 1 ? plate(d) : block))
      const leg = d.assembly('leg', parts, (at) => [0, feet[at], 0])
      d.assembly('frame', [leg, leg], (at) => [legs[at], 0, 0])
    })

  test.each([
    [{ legs: [0, 210] }, ['leg (Item 2) moved 10 mm along x']],
    [{ feet: [0, 35, 60] }, ['foot (Item 2) in leg moved 5 mm along y']],
    [{ feet: [0, 60] }, ['foot (Item 2) removed from leg: quantity of foot 3 to 2 (6 to 4 in the whole model)']],
    [{ feet: [0, 30, 60, 90] }, ['foot (Item 4) added to leg: quantity of foot 3 to 4 (6 to 8 in the whole model)']],
    [{ foot: 'pad' }, ['foot renamed to pad']],
    [{ last: true }, ['foot (Item 3) replaced by plate in leg']],
    [{ legs: [5, 205] }, ['frame moved 5 mm along x']],
  ])('%j', async (options, expected) => {
    expect(await sentencesBetween(frame(), renumbered(readText(frame(options)), 1).copy)).toEqual(expected)
  })

  test('a part with another origin that stays where it was has not changed', async () => {
    const holding = (at) =>
      written((d) => d.assembly('frame', [plate(d, { at }), d.block('foot')], (index) => [index === 0 ? -at : 0, 0, 0]))
    expect(await changesBetween(holding(0), holding(40))).toMatchObject({ changes: [], caveats: [] })
  })

  test('a move in an assembly that lies in two ways says whose axes are meant', async () => {
    const turned = (options) =>
      edited(frame(options), [
        /(CARTESIAN_POINT\('',\(200\.,0\.,0\.\)\);\n[^;]*;\n[^;]*DIRECTION\('',)\(1\.,0\.,0\.\)/i,
        '$1(0.,1.,0.)',
      ])
    expect(await sentencesBetween(frame(), turned({}))).toEqual(['leg (Item 2) turned 90° about z'])
    expect(await sentencesBetween(turned({}), turned({ feet: [0, 35, 60] }))).toEqual([
      "foot (Item 2) in leg moved 5 mm along y, in that assembly's axes",
    ])
  })

  test('records that no sentence accounts for are counted', async () => {
    const after = edited(frame({ legs: [0, 210] }), ["'mechanical'", "'electrical'"])
    expect((await changesBetween(frame(), after)).unexplained).toEqual({
      count: 1,
      types: [{ type: 'product_context', count: 1 }],
      topics: ['descriptive data'],
    })
  })

  test.each([
    ["'Item 7'", "Only the files' internal numbering differs."],
    ["'Spare'", 'The differences are not put into words. They are in: how parts are grouped.'],
  ])("a usage's id that becomes %s", async (id, expected) => {
    const withId = (text) => edited(frame(), [/(?<=USAGE_OCCURRENCE\()'[^']*','[^']*'/i, `${text},'left'`])
    const { unexplained } = await changesBetween(withId("'Item 6'"), withId(id))
    expect(unexplainedText(unexplained, false)).toBe(expected)
  })
})

describe('an assembly over several files', () => {
  const naming = (name) => exchangeText(`#1=DOCUMENT_TYPE('');\n#2=DOCUMENT_FILE('${name}','','',#1,'',$);`)
  const folderOf = (files) => ({
    rootPath: 'top.stp',
    open(path) {
      if (!files[path]) throw new DataFault(`there is no file ${path}`)
      return { path, file: readText(files[path]) }
    },
  })
  const before = { 'sub.stp': naming('plate.stp'), 'plate.stp': plateFile() }
  const against = (after) =>
    changesBetween(naming('sub.stp'), naming('sub.stp'), {
      folders: [folderOf(before), folderOf({ ...before, ...after })],
    })

  test('is compared to any depth, though its own file is the same', async () => {
    expect(await against({ 'plate.stp': plateFile({ holes: [[25, 20, 5]] }) })).toMatchObject({
      changed: [],
      changes: [{ text: "hole moved 5 mm along x in plate (in plate.stp, by that file's axes)" }],
      otherFiles: ['plate.stp'],
    })
    expect(await against({})).toMatchObject({ changes: [], otherFiles: [], caveats: [] })
  })

  test('says which files are not compared', async () => {
    expect((await against({ 'plate.stp': undefined })).caveats).toEqual([
      'plate.stp is not compared: for the later revision, there is no file plate.stp.',
    ])
    expect((await against({ 'sub.stp': naming('top.stp') })).caveats).toContain(
      'Only the later revision refers to top.stp, so what that holds is not compared.',
    )
  })
})

test('the stock that a part is made from is its material', async () => {
  const from = (stock) =>
    written((d) => {
      const [part, ...stocks] = ['bar', 'Steel', 'Brass'].map((name) => d.block(name).definition)
      d.item('make_from_usage_option', '', '', part, stocks[stock])
    })
  expect(await sentencesBetween(from(0), from(1))).toEqual(['material of bar changed from Steel to Brass'])
})

test('a material and its density', async () => {
  const idler = readFileSync(samplePath('idler.stp'), 'utf8')
  const after = edited(idler, ["ITEM('Steel'", "ITEM('Brass'"], [/(?<=\(\s*)7\.85\b/, '8.5'])
  expect(await sentencesBetween(idler, after)).toEqual(
    expect.arrayContaining([
      'material of Shaft changed from Steel to Brass',
      'density of Shaft changed from 7.85 to 8.5 g·cm⁻³',
    ]),
  )
})
