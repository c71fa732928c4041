import { expect, test } from 'vitest'
import { cases, fixing } from './support'

const fix = fixing(`
  TYPE colour = ENUMERATION OF (red, green, light_blue); END_TYPE;
  TYPE span = REAL; END_TYPE;
  TYPE turn = REAL; END_TYPE;
  TYPE measure = SELECT (span, turn); END_TYPE;
  ENTITY site; name : STRING; END_ENTITY;
  ENTITY dock SUBTYPE OF (site); depth : REAL; END_ENTITY;
  ENTITY tank; name : STRING; note : OPTIONAL STRING; size : REAL; place : site; END_ENTITY;
  ENTITY ship; berth : dock; END_ENTITY;
  ENTITY paint; hue : colour; wet : BOOLEAN; END_ENTITY;
  ENTITY gauge; reading : measure; END_ENTITY;
  ENTITY spot; axes : LIST [2:3] OF REAL; END_ENTITY;
  ENTITY row; cells : LIST [4:?] OF REAL; END_ENTITY;
  ENTITY tour; stops : SET [1:?] OF site; END_ENTITY;
  ENTITY code; text : STRING(3); END_ENTITY;
  ENTITY badge; tag : STRING; UNIQUE one : tag; END_ENTITY;
  ENTITY holder; worn : badge; END_ENTITY;
  ENTITY gate; guard : holder; END_ENTITY;
  ENTITY lid; INVERSE owner : pot FOR cover; END_ENTITY;
  ENTITY pot; cover : OPTIONAL lid; END_ENTITY;
  ENTITY part ABSTRACT SUPERTYPE; name : STRING; END_ENTITY;
  ENTITY bolt SUBTYPE OF (part); turns : INTEGER; END_ENTITY;
  ENTITY nut SUBTYPE OF (part); END_ENTITY;`)

test.each(
  cases(`
  #1=TANK('a',2.,#2); #2=SITE('s');        | Add note | #1=TANK('a',$,2.,#2); #2=SITE('s');
  #1=TANK('a'); #2=SITE('s');              | Add note, size and place | #1=TANK('a',$,0.,#2); #2=SITE('s');
  #1=TANK('a',$,.X.,2.,#2); #2=SITE('s');  | Remove value 3 | #1=TANK('a',$,2.,#2); #2=SITE('s');
  #1=SITE($);                              | Write an empty string, '' | #1=SITE('');
  #1=SITE($);                              | Give a value for name… | Süd's | #1=SITE('S\\X2\\00FC\\X0\\d''s');
  #1=SITE(*);                              | Write an empty string, '' | #1=SITE('');
  #1=SITE(12);                             | Change it to '12' | #1=SITE('12');
  #1=SITE(north);                          | Write it as the string 'north' | #1=SITE('north');
  #1=TANK('a',$,'2',#2); #2=SITE('s');     | Change it to 2. | #1=TANK('a',$,2.,#2); #2=SITE('s');
  #1=TANK('a',$,2.,$); #2=SITE('s');       | Set place to #2 | #1=TANK('a',$,2.,#2); #2=SITE('s');
  #1=TANK('a',$,2.,$);                     | Create a site for place | #1=TANK('a',$,2.,#2); #2=SITE('');
  #1=SHIP(#2); #2=SITE('s');               | Make #2 a dock | #1=SHIP(#2); #2=DOCK('s',0.);
  #1=STIE('s');                            | Change it to SITE | #1=SITE('s');
  #1=PAINT(.GREN.,.T.);                    | Change it to .GREEN. | #1=PAINT(.GREEN.,.T.);
  #1=PAINT('Light blue',.T.);              | Change it to .LIGHT_BLUE. | #1=PAINT(.LIGHT_BLUE.,.T.);
  #1=PAINT(.MAUVE.,.T.);                   | Give a value for hue… | red | #1=PAINT(.RED.,.T.);
  #1=PAINT(.RED.,.TRUE.);                  | Change it to .T. | #1=PAINT(.RED.,.T.);
  #1=GAUGE(2.5);                           | Write it as TURN(…) | #1=GAUGE(TURN(2.5));
  #1=GAUGE(SPNA(2.5));                     | Write it as SPAN(…) | #1=GAUGE(SPAN(2.5));
  #1=GATE(#2); #2=BADGE('a'); #3=HOLDER(#2); | Set guard to #3, which uses #2 | #1=GATE(#3); #2=BADGE('a'); #3=HOLDER(#2);
  #1=SHIP(#9);                             | Create a dock as #9 | #1=SHIP(#9); #9=DOCK('',0.);
  #1=TOUR((#9)); #2=SITE('a'); #3=SITE('b'); | Pick a site for stops[1]… | 3 | #1=TOUR((#3)); #2=SITE('a'); #3=SITE('b');
  #1=TOUR((#9, #2)); #2=SITE('a');         | Remove stops[1] | #1=TOUR((#2)); #2=SITE('a');
  #1=TOUR(#2); #2=SITE('a');               | Make it a list of one | #1=TOUR((#2)); #2=SITE('a');
  #1=TOUR(()); #2=SITE('a');               | Add #2 to stops | #1=TOUR((#2)); #2=SITE('a');
  #1=TOUR((#2,#2)); #2=SITE('a');          | Remove the repeat | #1=TOUR((#2)); #2=SITE('a');
  #1=SPOT(());                             | Fill it up to 2 members | #1=SPOT((0.,0.));
  #1=SPOT((1.,2.,3.,4.,5.));               | Keep the first 3 members | #1=SPOT((1.,2.,3.));
  #1=SPOT((1.));                           | Rewrite axes… | (1.,2.) | #1=SPOT((1.,2.));
  #1=CODE('abcde');                        | Cut it to 3 characters | #1=CODE('abc');
  #1=SITE('a'); #1=SITE('b');              | Give this record a free id | #1=SITE('a'); #2=SITE('b');
  #1=SITE('a'); #1=SITE('b');              | Remove this record, and keep the first | #1=SITE('a');
  #0=SITE('a'); #1=TOUR((#0));             | Give it a free id | #2=SITE('a'); #1=TOUR((#2));
  #1=BADGE('a'); #2=BADGE('a'); #3=BADGE('a-2'); | Add a number to tag, to make it unique | #1=BADGE('a'); #2=BADGE('a-3'); #3=BADGE('a-2');
  #1=BADGE('a'); #2=BADGE('a'); #3=HOLDER(#2); | Use #1 in place of #2, and delete #2 | #1=BADGE('a'); #3=HOLDER(#1);
  #1=LID();                                | Create a pot that uses #1 | #1=LID(); #2=POT(#1);
  #1=LID(); #2=POT($);                     | Set #2.cover to #1 | #1=LID(); #2=POT(#1);
  #1=LID(); #2=POT(#1); #3=POT(#1);        | Leave #3.cover unset, with $ | #1=LID(); #2=POT(#1); #3=POT($);
  #1=PART('p');                            | Make #1 a bolt | #1=BOLT('p',0);
  #1=(BOLT(2)NUT());                       | Add the missing parts | #1=(BOLT(2)NUT()PART(''));
  #1=(NUT()NUT()PART(''));                 | Remove the second NUT | #1=(NUT()PART(''));
  #1=SITE('it's');                         | Double the apostrophe | #1=SITE('it''s');
  #1=DOCK('a' 2.);                         | Add the missing comma | #1=DOCK('a' ,2.);
  #1=SPOT((1.,2.);                         | Add the missing ) | #1=SPOT((1.,2.));
`),
)('$title: $records', ({ records, title, answer, expected }) => {
  expect(fix(records).after(title, { answer })).toEqual({ records: expected, left: [] })
})

test.each([
  ['#1=ROW((1.));', 'Rewrite cells…', "('a')", 'It must be a LIST [4:?] OF REAL.'],
  ['#1=ROW((1.));', 'Rewrite cells…', '(1.,2.));#2=X(', 'Give one value.'],
  ['#1=SPOT((1.));', 'Rewrite axes…', "('a')", 'Give a number'],
  ['#1=SPOT((1.));', 'Rewrite axes…', '(1.,2.));#2=X(', 'Give a number'],
  ['#1=SPOT((1.));', 'Rewrite axes…', '(1,2,3,4)', 'Give at most 3 numbers.'],
  ["#1=DOCK('a',$);", 'Give a value for depth…', 'deep', 'Give a number'],
  ["#1=TOUR((#9)); #2=SITE('a'); #3=SITE('b');", 'Pick a site for stops[1]…', '1', '#1 is not of site.'],
])('refuses a bad answer for %s', (records, title, answer, message) => {
  expect(() => fix(records).after(title, { answer })).toThrow(message)
})

test('fix all shares what it creates, and passes over findings that the fix does not suit', () => {
  const offer = fix("#1=TANK('a',$,2.,$); #2=TANK($,$,2.,$);")
  expect(offer.trial('Create a site for place', { all: true })).toMatchObject({ applied: 2, skipped: 1 })
  expect(offer.after('Create a site for place', { all: true })).toEqual({
    records: "#1=TANK('a',$,2.,#3); #2=TANK($,$,2.,#3); #3=SITE('');",
    left: ['missing-value'],
  })
})

test('fix all numbers each twin differently, and removes several repeats from one list', () => {
  const twins = fix("#1=BADGE('a'); #2=BADGE('a'); #3=BADGE('a');").after('Add a number to tag, to make it unique', {
    all: true,
  })
  expect(twins.records).toBe("#1=BADGE('a'); #2=BADGE('a-2'); #3=BADGE('a-3');")
  expect(fix("#1=TOUR((#2,#2,#2)); #2=SITE('a');").after('Remove the repeat', { all: true }).left).toEqual([])
})

test('a trial shows the changed lines, and what is cleared and added', () => {
  expect(fix("#1=STIE('s'); #2=SHIP(#1);").trial('Delete #1, and its use by 1 instance')).toMatchObject({
    hunks: [{ line: 8, removed: ["#1=STIE('s');", '#2=SHIP(#1);'], added: ['#2=SHIP($);'] }],
    clears: [{ title: 'Unknown entity', count: 1 }],
    adds: [{ title: 'Missing value', count: 1, example: 'berth is $, but must be a dock.' }],
  })
})
