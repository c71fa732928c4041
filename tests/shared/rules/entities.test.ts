import { expect, test } from 'vitest'
import { loadSchemas } from '@shared/express/schema-set'
import { evaluator, examples, summaries, validate } from './support'

const valueOf = evaluator(
  `
  TYPE size = REAL; END_TYPE;
  TYPE bore = size; END_TYPE;
  TYPE rating = SELECT (bore, kind); END_TYPE;
  TYPE carrier = SELECT (pipe); END_TYPE;
  TYPE any_carrier = SELECT (carrier); END_TYPE;
  TYPE kind = ENUMERATION OF (pipe, hose); END_TYPE;
  ENTITY part; tag : STRING; END_ENTITY;
  ENTITY pipe SUBTYPE OF (part);
    rated : OPTIONAL rating;
    next : OPTIONAL part;
  DERIVE
    label : STRING := 'pipe ' + tag;
  INVERSE
    runs : SET OF run FOR parts;
    visits : BAG OF run FOR parts;
  END_ENTITY;
  ENTITY lined SUBTYPE OF (part); lining : STRING; END_ENTITY;
  ENTITY coil SUBTYPE OF (pipe);
  DERIVE
    SELF\\pipe.next : part := SELF;
  END_ENTITY;
  ENTITY run; parts : LIST [1:9] OF part; first : part; END_ENTITY;
  ENTITY branch SUBTYPE OF (run); SELF\\run.first RENAMED root : pipe; END_ENTITY;
  ENTITY rack; top : INTEGER; levels : ARRAY [top - 1:top] OF INTEGER; END_ENTITY;
  FUNCTION retagged(p : part) : part; p.tag := 'new'; RETURN (p); END_FUNCTION;
  `,
  `#1=PIPE('a',BORE(5.),#2);
   #2=PIPE('a',BORE(5.),#1);
   #3=(LINED('PTFE')PART('c')PIPE(KIND(.PIPE.),$));
   #4=COIL('d',$,*);
   #5=RUN((#1,#3,#1),#1);
   #6=BRANCH((#1),#3);
   #7=RACK(5,(40,50));`,
)

test.each(
  examples(`
    pipe => (#1, #2, #3, #4)
    #3.lining => 'PTFE'
    #1.lining => #1 has no attribute lining.
    QUERY(p <* [#1, #3] | EXISTS(p.lining)) => (#3)
    #3\\lined.lining => 'PTFE'
    #1\\lined.tag => ?
    #3.next.tag => ?
    #1.label => 'pipe a'
    #4.next => #4
    [#6.root, #6.first, #6\\run.first] => (#3, #3, #3)
    [#1.runs, #1.visits] => ((#5, #6), (#5, #5, #6))
    [#1 = #2, #1 :=: #2, #1 :<>: #2, #1 = #3, #1 IN [#2], VALUE_IN([#2], #1)] => (TRUE, FALSE, TRUE, FALSE, FALSE, TRUE)
    TYPEOF(#3) => ('TEST.PART', 'TEST.LINED', 'TEST.PIPE', 'TEST.CARRIER', 'TEST.ANY_CARRIER')
    TYPEOF(#1.rated) => ('TEST.BORE', 'TEST.SIZE', 'TEST.RATING', 'REAL', 'NUMBER')
    QUERY(p <* pipe | p.rated = pipe) => (#3)
    QUERY(p <* pipe | p.rated IN [pipe, hose]) => (#3)
    USEDIN(#1, 'TEST.RUN.PARTS') => (#5, #6)
    USEDIN(#1, 'test.branch.parts') => (#6)
    USEDIN(#1, '') => (#2, #5, #5, #6)
    USEDIN(#1, 'OTHER.RUN.PARTS') => ()
    USEDIN(?, '') => ?
    ROLESOF(#3) => ('TEST.RUN.PARTS', 'TEST.RUN.FIRST')
    [LOBOUND(#5.parts), HIBOUND(#5.parts), #7.levels[4], HIINDEX(#7.levels)] => (1, 9, 40, 5)
    part('x') || pipe(?, #1) => pipe('x', ?, #1)
    (pipe(?, ?) || part('x')).label => 'pipe x'
    #3\\part || lined('rubber') => lined('c', 'rubber')
    part('x') || ? => ?
    (part('a') || pipe(#1.rated, #2)) = #1 => TRUE
    [retagged(#1).tag, #1.tag] => ('new', 'a')
    retagged([#1]) => ?
    #99 => The file has no #99.
    pipes => pipes is not an entity, variable or constant that is known here. Did you mean pipe?
  `),
)('%s is %s', (expression, value) => expect(valueOf(expression)).toBe(value))

test('TYPEOF and USEDIN know the names that an interface gives, and its rules come along', () => {
  const { schemas } = loadSchemas([
    {
      file: 'two.exp',
      text: `
        SCHEMA test; USE FROM base (node AS joint);
          ENTITY tie; at : joint;
          WHERE
            declared : NOT ('BASE.NODE' IN TYPEOF(at));
            aliased : NOT ('TEST.JOINT' IN TYPEOF(at));
          END_ENTITY;
        END_SCHEMA;
        SCHEMA base;
          ENTITY node; END_ENTITY;
          ENTITY other; END_ENTITY;
          RULE no_nodes FOR (node); WHERE wr1 : SIZEOF(node) = 0; END_RULE;
          RULE some_others FOR (other); WHERE wr1 : SIZEOF(other) > 0; END_RULE;
        END_SCHEMA;`,
    },
  ])
  expect(summaries(validate(schemas[0], '#1=JOINT(); #2=TIE(#1);'))).toEqual([
    '#1 no_nodes.wr1',
    '#2 tie.aliased',
    '#2 tie.declared',
  ])
})
