// Files that are one long chain, of each kind of link that some part of the product follows.
import { loadSchemas } from '@shared/express/schema-set'
import { BrepDrawing } from '../support/brep'
import { MILLIMETRE } from '../support/geometry'

/** Gives the last of `length` links, each made from the one before. */
function repeated(length, first, link) {
  let last = first
  for (let at = 0; at < length; at++) last = link(last)
  return last
}

const definition = (d, type = 'product_definition') => d.add(type, "'d'", '$', '$', '$')
const rooted = (d, type, ...rest) => d.add(type, "'id'", '$', "'name'", '$', ...rest)
const ifcPipe = (d, placement = '$') => rooted(d, 'ifcpipesegment', '$', placement, '$', '$', '$')
const square = (d) => d.polygon([0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0])
const sheet = (d, face) => d.shape([d.item('shell_based_surface_model', [d.item('open_shell', [face])])])

/** Each new member is joined to the one before by a record of its own. */
const related = (member, join) => (d, chain) =>
  chain(member(d), (before) => {
    const next = member(d)
    join(d, next, before)
    return next
  })

const DATA_CHAINS = {
  'attributes with recursive rules': (d, chain) => chain(d.add('node', '$'), (next) => d.add('node', next)),
  'trimmed curves': (d, chain) => d.shape([chain(d.line([0, 0, 0], [1, 0, 0]), (curve) => d.trimmed(curve, 0, 1))]),
  'composite curves': (d, chain) => d.shape([chain(d.polyline([0, 0, 0], [1, 0, 0]), (curve) => d.composite(curve))]),
  'offset surfaces': (d, chain) =>
    sheet(
      d,
      d.face(
        chain(d.surface('plane'), (surface) => d.item('offset_surface', surface, 0, '.F.')),
        [square(d)],
      ),
    ),
  'oriented faces': (d, chain) =>
    sheet(
      d,
      chain(d.face(d.surface('plane'), [square(d)]), (face) => d.item('oriented_face', '*', face, '.T.')),
    ),
  'oriented edges': (d, chain) => {
    const [first, ...others] = square(d)
    const edge = chain(first, (inner) => d.item('oriented_edge', '*', '*', inner, '.T.'))
    sheet(d, d.face(d.surface('plane'), [[edge, ...others]]))
  },
  'oriented shells': (d, chain) => {
    const shell = chain(d.shell(d.cube(1)), (inner) => d.item('oriented_closed_shell', '*', inner, '.T.'))
    d.shape([d.item('manifold_solid_brep', shell)])
  },
  'Boolean results': (d, chain) => {
    const block = d.block()
    d.shape([
      d.item(
        'csg_solid',
        chain(block, (result) => d.item('boolean_result', '.UNION.', result, block)),
      ),
    ])
  },
  sets: (d, chain) => d.shape([chain(d.point([0, 0, 0]), (set) => d.item('geometric_set', [set]))]),
  styles: (d, chain) => d.shape([chain(d.block(), (item) => d.item('styled_item', [], item))]),
  'mapped items': (d, chain) => {
    const [context, axes] = [d.context(), d.placement()]
    chain(d.shape([d.block()], context), (shape) => d.shape([d.mapped(shape, axes, axes)], context))
  },
  units: (d, chain) => {
    const unit = chain(d.raw(MILLIMETRE), (base) => d.unit('LENGTH', 'u', 1, base))
    d.shape([d.block(), d.item('measure_representation_item', 'LENGTH_MEASURE(1.)', unit)], d.context(unit))
  },
  'related shapes': related(
    (d) => d.item('shape_representation', [], '$'),
    (d, ...pair) => d.add('shape_representation_relationship', "''", '$', ...pair),
  ),
  assemblies: related(definition, (d, ...pair) =>
    d.add('next_assembly_usage_occurrence', "''", "''", '$', ...pair, '$'),
  ),
  'plant lines': related(
    (d) => definition(d, 'plant_line_definition'),
    (d, ...pair) => d.add('product_definition_relationship', "''", "''", '$', ...pair),
  ),
  'piping components': related(
    (d) => definition(d, 'piping_component_definition'),
    (d, ...pair) => d.add('product_definition_relationship', "''", "''", '$', ...pair),
  ),
  'IFC placements': (d, chain) => {
    const axes = d.add('ifcaxis2placement3d', d.add('ifccartesianpoint', [0, 0, 0]), '$', '$')
    const placement = chain(d.add('ifclocalplacement', '$', axes), (outer) => d.add('ifclocalplacement', outer, axes))
    rooted(d, 'ifcrelnests', ifcPipe(d, placement), [rooted(d, 'ifcdistributionport', '$', placement, '$', '$')])
  },
  'IFC aggregates': related(ifcPipe, (d, whole, part) => rooted(d, 'ifcrelaggregates', whole, [part])),
  'IFC systems': (d, chain) =>
    chain(ifcPipe(d), (member) => {
      const system = rooted(d, 'ifcsystem', '$')
      rooted(d, 'ifcrelassignstogroup', [member], '$', system)
      return system
    }),
  'IFC connections': related(ifcPipe, (d, ...pipes) => {
    const ports = pipes.map(() => rooted(d, 'ifcdistributionport', '$', '$', '$', '$'))
    pipes.forEach((pipe, at) => rooted(d, 'ifcrelnests', pipe, [ports[at]]))
    rooted(d, 'ifcrelconnectsports', ...ports, '$')
  }),
}

export const DATA_CHAIN_KINDS = Object.keys(DATA_CHAINS)

/** With `isRing`, the first link leads back to the last. `ids` are the two ends. */
export function dataChain(kind, length, isRing = false) {
  const d = new BrepDrawing()
  let ends
  DATA_CHAINS[kind](d, (first, link) => {
    const from = d.records.length
    const second = link(first)
    const to = d.records.length
    ends = [first, repeated(length - 1, second, link)]
    if (isRing)
      for (let at = from; at < to; at++) d.records[at] = d.records[at].replace(new RegExp(`${first}\\b`), ends[1])
    return ends[1]
  })
  const schema = kind.startsWith('IFC') ? 'IFC4' : 'CHAIN'
  return { records: d.records.join('\n'), schema, ids: ends.map((end) => Number(end.slice(1))) }
}

export const CHAIN_SCHEMA = `SCHEMA chain;
ENTITY node;
  next : OPTIONAL node;
DERIVE
  depth : INTEGER := depth_of(SELF);
WHERE
  counted : depth > 0;
END_ENTITY;
FUNCTION depth_of(start : node) : INTEGER;
  IF EXISTS(start.next) THEN RETURN (start.next.depth + 1); END_IF;
  RETURN (1);
END_FUNCTION;
END_SCHEMA;`

export const [chainSchema] = loadSchemas([{ file: 'chain.exp', text: CHAIN_SCHEMA }]).schemas

const inSchema = (link, foot, use = 'a : d0;') => ({
  link,
  foot,
  wrap: (body) => `SCHEMA chain;\nENTITY node; ${use} END_ENTITY;\n${body}\nEND_SCHEMA;`,
})
const interfacing = (keyword) => ({
  link: (own, next) => `SCHEMA ${own}; ${keyword} FROM ${next}; ENTITY of_${own}; END_ENTITY; END_SCHEMA;`,
  foot: (own) => `SCHEMA ${own}; ENTITY node; END_ENTITY; END_SCHEMA;`,
  wrap: (body) => body,
})
const entity = (own) => `ENTITY ${own}; END_ENTITY;`
const typeOf = (underlying) => (own) => `TYPE ${own} = ${underlying}; END_TYPE;`

const EXPRESS_CHAINS = {
  subtypes: inSchema((own, next) => `ENTITY ${own} SUBTYPE OF (${next}); END_ENTITY;`, entity),
  attributes: inSchema((own, next) => `ENTITY ${own}; a : ${next}; END_ENTITY;`, entity),
  'defined types': inSchema((own, next) => typeOf(next)(own), typeOf('INTEGER')),
  aggregates: inSchema((own, next) => typeOf(`LIST OF ${next}`)(own), typeOf('INTEGER')),
  selects: inSchema((own, next) => typeOf(`SELECT (${next})`)(own), typeOf('INTEGER')),
  extensions: inSchema((own, next) => typeOf(`EXTENSIBLE SELECT BASED_ON ${next}`)(own), typeOf('EXTENSIBLE SELECT')),
  functions: inSchema(
    (own, next) => `FUNCTION ${own}(x : INTEGER) : INTEGER; RETURN (${next}(x)); END_FUNCTION;`,
    (own) => `FUNCTION ${own}(x : INTEGER) : INTEGER; RETURN (x); END_FUNCTION;`,
    'a : INTEGER; WHERE d0(a) > 5;',
  ),
  constants: {
    link: (own, next) => `${own} : INTEGER := ${next};`,
    foot: (own) => `${own} : INTEGER := 1;`,
    wrap: (body) =>
      `SCHEMA chain; CONSTANT ${body} END_CONSTANT; ENTITY node; a : INTEGER; WHERE a > d0; END_ENTITY; END_SCHEMA;`,
  },
  'USE FROM': interfacing('USE'),
  'REFERENCE FROM': interfacing('REFERENCE'),
}

export const EXPRESS_CHAIN_KINDS = Object.keys(EXPRESS_CHAINS)

export function expressChain(kind, length, isRing = false) {
  const { link, foot, wrap } = EXPRESS_CHAINS[kind]
  const links = Array.from({ length }, (_, at) => link(`d${at}`, `d${at + 1}`))
  return wrap([...links, isRing ? link(`d${length}`, 'd0') : foot(`d${length}`)].join('\n'))
}
