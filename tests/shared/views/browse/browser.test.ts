import { describe, expect, it } from 'vitest'
import { instanceJson } from '@shared/views/browse/instance-json'
import { Instances } from '@shared/model/instances'
import { outline } from '@shared/views/browse/outline'
import { load } from '../../express/support'
import { readRecords } from '../../../support/exchange'
import { browse, PAGE, revealed } from './support'

const SCHEMA = `TYPE span = REAL; END_TYPE; TYPE size = SELECT (span, item); END_TYPE;
  TYPE letter = ENUMERATION OF (t, x); END_TYPE;
  ENTITY item; tag : STRING; INVERSE joints : SET OF joint FOR ends; END_ENTITY;
  ENTITY pipe SUBTYPE OF (item); bore : OPTIONAL span; DERIVE half : span := bore / 2; END_ENTITY;
  ENTITY stub SUBTYPE OF (pipe); SELF\\item.tag RENAMED mark : STRING; DERIVE SELF\\pipe.bore : span := 8; END_ENTITY;
  ENTITY lagged SUBTYPE OF (item); wet : LOGICAL; form : letter; END_ENTITY;
  ENTITY joint; ends : LIST OF item; gap : size;
  DERIVE same : size := gap; spare : item := item('new'); broken : REAL := lost; END_ENTITY;`

const RECORDS = `#1=PIPE('Feed main',50.);
#2=STUB('Gr\\X\\F6\\X\\DFe',*);
#3=(ITEM('feed')LAGGED(.U.,.T.)PIPE($));
#4=JOINT((#1,#2,#1,#77),SPAN(0.5));
#12=PIPE('overfeed');
#13=MYSTERY(#1,.T.);`

const browser = browse(RECORDS, SCHEMA)

describe('the inspector', () => {
  const attributesOf = (instance, from = browser) => from.inspect({ instance }).attributes

  it('gives explicit, derived and inverse values with their declarations', () => {
    expect(browser.inspect({ instance: 1 })).toMatchObject({
      type: 'pipe',
      name: 'Feed main bore 50',
      supertypes: ['item'],
      usedByCount: 2,
      declaration: { path: '0.exp', range: { line: 5 } },
      attributes: [
        { name: 'tag', role: 'explicit', owner: 'item', value: { text: 'Feed main' }, range: { line: 8, column: 9 } },
        { name: 'bore', type: 'OPTIONAL span', value: { kind: 'number', text: '50' } },
        { name: 'half', role: 'derived', value: { kind: 'number', text: '25' }, range: null },
        { name: 'joints', role: 'inverse', value: { items: [{ target: { id: 4 } }] } },
      ],
    })
  })

  it('follows redeclarations', () => {
    expect(attributesOf(2).slice(0, 2)).toMatchObject([
      { name: 'mark', value: { text: 'Größe' } },
      { name: 'bore', role: 'derived', owner: 'stub', value: { text: '8' } },
    ])
  })

  it('names a complex instance by its leaves, and tells items from logicals', () => {
    expect(browser.inspect({ instance: 3 }).type).toBe('lagged + pipe')
    expect(
      attributesOf(3)
        .slice(1, 3)
        .map(({ value }) => value),
    ).toEqual([
      { kind: 'logical', text: 'unknown' },
      { kind: 'enumeration', text: 't' },
    ])
  })

  it('shows what is dangling, built, underivable or missing', () => {
    const [ends, , same, spare, broken] = attributesOf(4).map(({ value }) => value)
    expect(ends.items[3]).toEqual({ kind: 'invalid', text: '#77', reason: 'The file has no #77.' })
    expect(same).toMatchObject({ kind: 'typed', type: 'span' })
    expect(spare).toMatchObject({ kind: 'entity', type: 'item', attributes: [{ name: 'tag', value: { text: 'new' } }] })
    expect(broken).toMatchObject({ kind: 'invalid', reason: expect.stringContaining('lost') })
    expect(attributesOf(12)[1]).toMatchObject({ name: 'bore', value: { kind: 'invalid' } })
  })

  it('numbers the values that no schema names', () => {
    expect(attributesOf(13).map(({ name }) => name)).toEqual(['1', '2'])
    expect(attributesOf(3, browse(RECORDS)).map(({ name }) => name)).toEqual([
      'item.1',
      'lagged.1',
      'lagged.2',
      'pipe.1',
    ])
    expect(browser.inspect({ instance: 77 })).toBeNull()
  })

  it('cuts a long list short, and says how long it is', () => {
    const { items, total } = attributesOf(1, browse(`#1=A((${'1,'.repeat(9999)}1));`))[0].value
    expect([items.length, total]).toEqual([500, 10_000])
  })
})

it('gives scripts plain values', () => {
  const instances = new Instances(readRecords(RECORDS), load(SCHEMA).schemas[0])
  expect(instanceJson(instances, 2)).toEqual({
    id: 3,
    types: ['item', 'lagged', 'pipe'],
    line: 10,
    attributes: { tag: 'feed', wet: 'unknown', form: 't', bore: null, half: null },
    inverse: { joints: [] },
    usedBy: [],
  })
  const gap = { type: 'span', value: 0.5 }
  expect(instanceJson(instances, 3)).toMatchObject({
    attributes: { ends: [{ ref: 1 }, { ref: 2 }, { ref: 1 }, { ref: 77 }], gap, same: gap, broken: null },
    failures: { broken: expect.stringContaining('lost') },
  })
})

describe('trees and links', () => {
  const rows = (parent, page = PAGE) => browser.getTreeRows({ tree: 'types', parent, ...page })

  it('lists types by name, and pages their instances', () => {
    const types = rows(null).items
    expect(types.map(({ label, childCount }) => `${label} ${childCount}`)).toEqual([
      'joint 1',
      'lagged + pipe 1',
      'mystery 1',
      'pipe 2',
      'stub 1',
    ])
    expect(rows(types[3].key, { offset: 1, limit: 5 })).toMatchObject({ total: 2, items: [{ instance: 12 }] })
    expect(revealed(browser, 'types', 12)).toEqual(['pipe', 12])
    expect(rows('type:gone')).toEqual({ total: 0, items: [] })
  })

  it('expands an instance along references, both ways', () => {
    const links = (key) => rows(key).items.map(({ role, instance, via }) => `${role} #${instance} ${via}`)
    expect(links('instance:4')).toEqual(['uses #1 ends', 'uses #2 ends'])
    expect(links('instance:1')).toEqual(['used-by #4 ends', 'used-by #13 1'])
    expect(browser.getUsedBy({ instance: 2, ...PAGE }).items).toMatchObject([
      { instance: { id: 4 }, attribute: 'ends' },
    ])
  })

  it('finds the record and the reference at a place', () => {
    expect(browser.instanceAt({ line: 11, column: 15 })).toEqual({ instance: 4, reference: 2 })
    expect(browser.instanceAt({ line: 1, column: 1 })).toEqual({ instance: null, reference: null })
  })
})

it.each([
  ['#1', [1, 12, 13]],
  ['FEED', [3, 1, 12]],
  ['größe', [2]],
  ['pipe', [1, 3, 12, 2]],
  ['stub größe', [2]],
  ['nothing', []],
  [' ', []],
])('finds %j, best first', (text, ids) => {
  expect(browser.search({ text, ...PAGE }).items.map(({ id }) => id)).toEqual(ids)
})

it.each([
  ["#1=CARTESIAN_POINT('NONE',(1.,6.1E-17,2.5));", '(1, 0, 2.5)'],
  ['#1=MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#2);#2=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));', '25.4 mm'],
  ['#1=DERIVED_UNIT((#2));#2=DERIVED_UNIT_ELEMENT(#3,-3.);#3=SI_UNIT(*,$,.METRE.);', 'm⁻³'],
  ["#1=PRODUCT('V-1','Gate valve',$,());", 'V-1 · Gate valve'],
])('labels %s', (records, name) => expect(browse(records).inspect({ instance: 1 }).name).toBe(name))

it('outlines an EXPRESS text, faults and all', () => {
  const [source] = load('CONSTANT k : REAL := 1; END_CONSTANT;\nENTITY Tank END_ENTITY;').sources
  expect(
    outline(source).map(({ kind, name, schema, range }) => `${kind} ${schema}.${name} ${range.line}:${range.column}`),
  ).toEqual(['schema s.s 1:8', 'constant s.k 2:10', 'entity s.tank 3:8'])
})

it('the summary gives each quantity its units, and lists products and types', () => {
  const summary = browse(`
    #1=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.)); #2=(CONVERSION_BASED_UNIT('INCH',$)LENGTH_UNIT()NAMED_UNIT($));
    #3=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.)); #4=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));
    #5=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#3,#1)); #6=GLOBAL_UNIT_ASSIGNED_CONTEXT('','',(#2));
    #7=PRODUCT('P-1','Pump','',()); #8=PRODUCT_DEFINITION_FORMATION('','',#7); #9=PRODUCT_DEFINITION('','',#8,$);`).getFileSummary()
  expect(summary.units).toEqual([
    { quantity: 'Length', symbols: ['mm', 'inch'] },
    { quantity: 'Plane angle', symbols: ['rad'] },
  ])
  expect(summary.products).toMatchObject({ total: 1, items: [{ name: expect.stringContaining('Pump') }] })
  expect(summary.commonestTypes[0]).toMatchObject({ name: 'global_unit_assigned_context', count: 2 })
})
