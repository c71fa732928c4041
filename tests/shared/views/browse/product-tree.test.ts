import { describe, expect, it } from 'vitest'
import { browse, PAGE, revealed } from './support'

function lines(browser, parent = null, depth = 0) {
  return browser
    .getTreeRows({ tree: 'products', parent, ...PAGE })
    .items.flatMap(({ key, label, detail, childCount }) => {
      const below = lines(browser, key, depth + 1)
      expect(childCount > 0).toBe(below.length > 0)
      return [`${'  '.repeat(depth)}${label}${detail && ` (${detail})`}`, ...below]
    })
}

const part = (id, name, items) =>
  `#${id}=PRODUCT_DEFINITION('',$,#${id + 2},$);#${id + 1}=PRODUCT('${name}','${name}',$,());
   #${id + 2}=PRODUCT_DEFINITION_FORMATION('',$,#${id + 1});#${id + 3}=PRODUCT_DEFINITION_SHAPE('',$,#${id});
   #${id + 4}=SHAPE_DEFINITION_REPRESENTATION(#${id + 3},#${id + 5});#${id + 5}=SHAPE_REPRESENTATION('',(${items}),$);`
const SHAPES = `#1=AXIS2_PLACEMENT_3D('',#2,$,$);#2=CARTESIAN_POINT('',(0.,0.,0.));#3=CARTESIAN_POINT('',(1.,0.,0.));
  #4=SPHERE('',2.,#5);#5=CARTESIAN_POINT('',(0.,0.,1.));#6=SPHERE('tyre',2.,#2);#7=SPHERE('NONE',1.,#3);`

describe('an assembly', () => {
  const usages = [20, 30, 40].map((id) => `#${id + 9}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('1','',$,#10,#${id},$);`)
  const parts = [part(10, 'cart', '#1'), part(20, 'ball', '#1,#4'), part(30, 'wheel', '#1,#6,#7'), part(40, '', '')]
  const browser = browse([SHAPES, ...parts, ...usages].join(''))
  const found = (text) => browser.search({ text, prefersProducts: true, ...PAGE })

  it('has products, and the bodies of a part with several', () =>
    expect(lines(browser)).toEqual(['cart', '  ball', '  wheel', '    tyre', '    Body 2', '  Unnamed']))

  it.each([
    [5, [10, 20]],
    [3, [10, 30, 7]],
    [35, [10, 30]],
  ])('finds #%i at its body or product', (instance, path) =>
    expect(revealed(browser, 'products', instance)).toEqual(path),
  )

  it('is searched for products, and for records only where there is none', () => {
    expect(found('whe')).toEqual({ total: 1, items: [{ id: 30, name: 'wheel', type: '' }], areProducts: true })
    expect([found('tyre').items[0].id, found('#31').items[0].id]).toEqual([6, 31])
  })
})

it('lists the bodies of a file without products', () => {
  const browser = browse(`${SHAPES}#9=SHAPE_REPRESENTATION('',(#1,#6),$);`)
  expect([lines(browser), revealed(browser, 'products', 6)]).toEqual([['tyre'], [6]])
})

it('gives the kinds of IFC in words, which stand in for a missing name', () => {
  const id = (n) => `'${String(n).padStart(22, '0')}'`
  const records = `#1=IFCPROJECT(${id(1)},$,'Mill',$,$,$,$,$,$);#2=IFCBUILDINGSTOREY(${id(2)},$,$,$,$,$,$,$,$,$);
    #3=IFCRELAGGREGATES(${id(3)},$,$,$,#1,(#2));`
  expect(lines(browse(records))).toEqual(['Mill (Project)', '  Building storey'])
})
