import { SchemaFixer } from '@shared/views/express-editor/fixes/schema-fixer'
import { spliced } from '@shared/views/express-editor/splices'
import { expect, test } from 'vitest'
import { analyse, inSchema } from './marked'

const NEIGHBOUR = { file: 'n.exp', text: inSchema('ENTITY valve; END_ENTITY;', 'n') }

/** `«old→new»` is what the fix changes. It is made for the first finding, and must leave none. */
function expectFix(title: string, marked: string, { all = false } = {}) {
  const [before, after] = ['$1', '$2'].map((side) => inSchema(marked.replace(/«([^→]*)→([^»]*)»/g, side)))
  const { analysis } = analyse(before, 'ENTITY pump; END_ENTITY; FUNCTION head : REAL; RETURN (1); END_FUNCTION;')
  const fixer = new SchemaFixer(analysis, () => [NEIGHBOUR])
  const [finding] = analysis.findings.toSorted((a, b) => a.start - b.start)
  const fixes = fixer.fixesFor(finding)
  expect(fixes.map((fix) => fix.title)).toContain(title)
  const { splices } = fixer.apply(finding, fixes.find((fix) => fix.title === title).key, { all })
  expect(spliced(before, splices)).toBe(after)
  expect(analysis.again([{ file: 'a.exp', text: after }, analysis.sources[1], NEIGHBOUR]).findings).toEqual([])
  return fixes.map((fix) => fix.title)
}

test.each([
  ['Add the missing semicolon', 'ENTITY e«→;»\n x : REAL; END_ENTITY;'],
  ['Add the missing semicolon', 'ENTITY e; x : REAL«→;» y : REAL; END_ENTITY;'],
  ['Add the missing colon', 'ENTITY e; x«→ :» REAL; END_ENTITY;'],
  ['Add the missing )', 'ENTITY e; WHERE (1 > 0«→)»; END_ENTITY;'],
  ['Add the missing THEN', 'PROCEDURE p; IF TRUE«→ THEN» RETURN; END_IF; END_PROCEDURE;'],
  ['Change = to :=', 'PROCEDURE p(VAR x : REAL); x «=→:=» 1; END_PROCEDURE;'],
  ['Change ENTTY to ENTITY', '«ENTTY→ENTITY» e; END_ENTITY;'],
  ['Change OPTINAL to OPTIONAL', 'ENTITY e; x : «OPTINAL→OPTIONAL» REAL; END_ENTITY;'],
  ['Change WERE to WHERE', 'ENTITY e; x : REAL;\n«WERE→WHERE»\n w : x > 0; END_ENTITY;'],
  ['Change SUBTYP to SUBTYPE', 'ENTITY e; END_ENTITY; ENTITY f\n«SUBTYP→SUBTYPE» OF (e); END_ENTITY;'],
  ['Change to END_ENTITY', 'ENTITY e; «ENDENTITY→END_ENTITY»;'],
  ['Change to END_ENTITY', 'ENTITY e; «END_TYPE→END_ENTITY»;'],
  ['Add the missing END_ENTITY', '  ENTITY e;\n    x : REAL; -- kept«→\n  END_ENTITY;»\n\n  ENTITY f; END_ENTITY;'],
  ['Add the missing END_IF', 'PROCEDURE p;\n  IF TRUE THEN\n    RETURN;«→\n  END_IF;»\nEND_PROCEDURE;'],
  ['Use apostrophes', `CONSTANT c : STRING := «"on"→'on'»; END_CONSTANT;`],
  ['Change REEL to REAL', 'ENTITY e; x : «REEL→REAL»; END_ENTITY;'],
  ['Change widht to Width', 'ENTITY e; Width : REAL; WHERE SELF.«widht→Width» > 0; END_ENTITY;'],
  ['Change tnak to tank', 'ENTITY tank; END_ENTITY; RULE r FOR (tank); WHERE SIZEOF(«tnak→tank») > 0; END_RULE;'],
  ['Change TNAK to TANK', "ENTITY tank; WHERE 'A.«TNAK→TANK»' IN TYPEOF(SELF); END_ENTITY;"],
  ['Declare the entity lid', 'ENTITY e SUPERTYPE OF (lid); END_ENTITY;«→\n\nENTITY lid SUBTYPE OF (e);\nEND_ENTITY;»'],
  ['Declare the type label…', 'ENTITY e; x : label; END_ENTITY;«→\n\nTYPE label = STRING;\nEND_TYPE;»'],
  ['Add USE FROM b (pump)', '«→USE FROM b (pump);\n»ENTITY e; x : pump; END_ENTITY;'],
  ['Add USE FROM n (valve)', '«→USE FROM n (valve);\n»ENTITY e; x : valve; END_ENTITY;'],
  ['Add REFERENCE FROM b (head)', 'REFERENCE FROM b (pump«→, head»); ENTITY e; WHERE head() > 0; END_ENTITY;'],
  ['Remove the duplicate', 'ENTITY e;\n  x : REAL;\n«  x : REAL;\n→»END_ENTITY;'],
  ['Remove the duplicate', 'TYPE t = ENUMERATION OF (up, down«, up→»); END_TYPE;'],
  ['Rename e…', 'ENTITY e; END_ENTITY; ENTITY «e→e_2»; END_ENTITY;'],
  ['Rename length…', 'ENTITY e; «length→the_length» : REAL; WHERE «length→the_length» > 0; END_ENTITY;'],
])('%s: %s', (title, marked) => void expectFix(title, marked))

test('where no name is near, offers those that would fit', () => {
  const text = 'ENTITY e; next : e; tag : STRING; Bore : REAL; DERIVE area : REAL := «size→Bore» ** 2; END_ENTITY;'
  expect(expectFix('Change size to Bore', text)).toEqual(['Change size to Bore'])
})

test('fixes all that are alike', () => {
  expectFix('Add the missing semicolon', 'ENTITY e«→;»\nx : REAL«→;»\nEND_ENTITY;', { all: true })
  expectFix('Change REEL to REAL', 'ENTITY e; x : «REEL→REAL»; y : «reel→REAL»; END_ENTITY;', { all: true })
})

test('a misspelt entity in a RULE is answered with the right one', () => {
  const { analysis } = analyse('ENTITY tank; END_ENTITY; RULE r FOR (tank); WHERE SIZEOF(tnak) > 0; END_RULE;')
  expect(analysis.findings[0].message).toContain('Did you mean tank?')
})
