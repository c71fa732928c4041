import { expect, test } from 'vitest'
import { cases, fixing } from './support'

const fix = fixing(`
  TYPE positive = REAL; WHERE above : SELF > 0; END_TYPE;
  TYPE amount = SELECT (positive); END_TYPE;
  ENTITY ball; radius : amount; END_ENTITY;
  ENTITY dial; turn : INTEGER; WHERE range : {0 <= turn < 10}; END_ENTITY;
  ENTITY sign; text : STRING; WHERE stops : text = 'stop'; END_ENTITY;
  ENTITY lamp; hue : STRING; WHERE known : hue IN ['red', 'green']; END_ENTITY;
  ENTITY day; name : STRING; WHERE known : name IN ['mo', 'tu', 'we', 'th', 'fr']; END_ENTITY;
  ENTITY arrow; parts : LIST OF REAL; WHERE points : SIZEOF(QUERY(p <* parts | p <> 0)) > 0; END_ENTITY;
  ENTITY tag; note : OPTIONAL STRING; WHERE bare : NOT EXISTS(note); END_ENTITY;
  ENTITY tube; outer : REAL; inner : REAL; DERIVE wall : REAL := outer - inner; WHERE thick : wall > 0; END_ENTITY;
  ENTITY door; label : STRING; WHERE plain : is_plain(SELF); END_ENTITY;
  FUNCTION is_plain (d : door) : BOOLEAN; IF d.label <> 'exit' THEN RETURN (FALSE); END_IF; RETURN (TRUE); END_FUNCTION;
  ENTITY item; WHERE used : SIZEOF(USEDIN(SELF, '')) > 0; END_ENTITY;
  ENTITY crate; items : SET OF item; END_ENTITY;
  ENTITY plant; END_ENTITY;
  ENTITY role; name : STRING; END_ENTITY;
  ENTITY permit; site : plant; kind : role; year : INTEGER; END_ENTITY;
  RULE permitted FOR (plant, permit); WHERE
    one : SIZEOF(QUERY(p <* plant | NOT (SIZEOF(QUERY(q <* permit | (q.site :=: p) AND (q.kind.name = 'build'))) = 1))) = 0;
  END_RULE;
  ENTITY pump; make : STRING; END_ENTITY;
  RULE one_make FOR (pump); WHERE same : SIZEOF(QUERY(p <* pump | p.make <> 'acme')) = 0; END_RULE;
  ENTITY spot; name : STRING; height : REAL; end_of : peg; END_ENTITY;
  ENTITY peg; note : OPTIONAL STRING; DERIVE top : spot := spots[1]; INVERSE spots : SET OF spot FOR end_of;
    WHERE low : squared(top) < 9; END_ENTITY;
  FUNCTION squared (s : spot) : REAL; RETURN (s.height ** 2); END_FUNCTION;
  ENTITY valve; shut : LOGICAL; END_ENTITY;
  ENTITY curve; END_ENTITY;
  ENTITY line SUBTYPE OF (curve); END_ENTITY;
  ENTITY edge; path : curve; WHERE straight : 'TEST.LINE' IN TYPEOF(path); END_ENTITY;`)

test.each(
  cases(`
  #1=BALL(POSITIVE(0.));   | Give radius a value above 0… | 2 | #1=BALL(POSITIVE(2.));
  #1=BALL(POSITIVE(-3.));  | Set radius to 3. | #1=BALL(POSITIVE(3.));
  #1=DIAL(12);             | Give turn a value at least 0 and below 10… | 9 | #1=DIAL(9);
  #1=SIGN('go');           | Set text to 'stop' | #1=SIGN('stop');
  #1=LAMP('blue');         | Set hue to 'green' | #1=LAMP('green');
  #1=DAY('su');            | Choose an allowed value for name… | we | #1=DAY('we');
  #1=ARROW((0.,0.));       | Give parts[2] a value other than 0… | 1 | #1=ARROW((0.,1.));
  #1=PEG($); #2=SPOT('a',4.,#1); | Change #2.height… | 2 | #1=PEG($); #2=SPOT('a',2.,#1);
  #1=VALVE($);             | Give a value for shut… | unknown | #1=VALVE(.U.);
  #1=TAG('x');             | Leave note unset, with $ | #1=TAG($);
  #1=TUBE(1.,2.);          | Change outer… | 3 | #1=TUBE(3.,2.);
  #1=DOOR('way out');      | Set label to 'exit' | #1=DOOR('exit');
  #1=ITEM(); #2=CURVE();   | Delete #1 | #2=CURVE();
  #1=ITEM(); #2=CRATE(()); | Add #1 to #2.items | #1=ITEM(); #2=CRATE((#1));
  #1=ITEM(); #2=CRATE(()); #3=CRATE(()); | Link #1 from an existing instance… | #3 | #1=ITEM(); #2=CRATE(()); #3=CRATE((#1));
  #1=PLANT();              | Create a permit as the rule demands | #1=PLANT(); #2=ROLE('build'); #3=PERMIT(#1,#2,0);
  #1=PLANT(); #2=ROLE('use'); #3=PERMIT(#1,#2,0); | Set #2.name to 'build' | #1=PLANT(); #2=ROLE('build'); #3=PERMIT(#1,#2,0);
  #1=PLANT(); #2=ROLE('build'); #3=PERMIT(#1,#2,0); #4=PERMIT(#1,#2,1); | Delete #4 | #1=PLANT(); #2=ROLE('build'); #3=PERMIT(#1,#2,0);
  #1=EDGE(#2); #2=CURVE(); | Make #2 a line | #1=EDGE(#2); #2=LINE();
`),
)('$title: $records', ({ records, title, answer, expected }) => {
  expect(fix(records).after(title, { answer })).toEqual({ records: expected, left: [] })
})

test('a value outside the range is refused', () => {
  const title = 'Give turn a value at least 0 and below 10…'
  expect(() => fix('#1=DIAL(12);').after(title, { answer: '10' })).toThrow('It must be at least 0 and below 10.')
  expect(() => fix('#1=DIAL(12);').after(title, { answer: '1.5' })).toThrow('It must be a whole number.')
})

test('fix all goes through every offender of a global rule', () => {
  const offer = fix("#1=PUMP('a'); #2=PUMP('acme'); #3=PUMP('b');")
  expect(offer.after("Set #1.make to 'acme'").left).toEqual(['one_make.same'])
  expect(offer.after("Set #1.make to 'acme'", { all: true }).left).toEqual([])
  expect(fix('#1=PLANT(); #2=PLANT();').after('Create a permit as the rule demands', { all: true })).toEqual({
    records: "#1=PLANT(); #2=PLANT(); #3=ROLE('build'); #4=PERMIT(#1,#3,0); #5=PERMIT(#2,#3,0);",
    left: [],
  })
})
