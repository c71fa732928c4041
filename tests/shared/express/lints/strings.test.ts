import { expect, test } from 'vitest'
import { loadProjectRules } from '@shared/express/project-rules'
import { load } from '../support'
import { lint, withRule } from './support'

test.each([
  ["«'S.' + 'PUMPS'» IN TYPEOF(last)", 'Did you mean pump?'],
  ["SIZEOF(TYPEOF(last) * ['S.PUMP', «'S.STAET'»]) = 1", 'Did you mean state?'],
  ["«'PLANT.PUMP'» IN TYPEOF(last)", 'there is no schema plant. Did you mean S.PUMP?'],
  ["«'PUMP'» IN TYPEOF(last)", 'Did you mean S.PUMP?'],
  ["«'S.Pump'» IN TYPEOF(last)", 'in capitals'],
  ["«'S.ITEM.TAG'» IN TYPEOF(last)", 'one dot'],
  ["SIZEOF(['S.PUMP', 'S.STATE', 'REAL', 'LIST'] * TYPEOF(last)) = 1", ''],
  ["'S.' + tag IN TYPEOF(last)", ''],
])('TYPEOF in %s', (rule, said) => expect(lint('unknown-type-name', withRule(rule))).toContain(said))

test.each([
  ["SIZEOF(USEDIN(SELF, «'S.SITE.ITEM'»)) = 1", 'Did you mean items?'],
  ["SIZEOF(USEDIN(SELF, «'S.SIET.ITEMS'»)) = 1", 'Did you mean site?'],
  ["SIZEOF(USEDIN(SELF, «'S.SITE'»)) = 1", 'SCHEMA.ENTITY.ATTRIBUTE'],
  ["«'S.STATE.ITEMS'» IN ROLESOF(SELF)", 'not an entity'],
  ["USEDIN(SELF, '') = USEDIN(SELF, 'S.SITE.' + 'ITEMS')", ''],
  ["'S.PUMP.TAG' IN ROLESOF(SELF)", ''],
])('the role in %s', (rule, said) => expect(lint('unknown-role', withRule(rule))).toContain(said))

test('a short form may name a schema that is not at hand', () => {
  const rule = "ENTITY e; x : f; WHERE 'FAR.THING' IN TYPEOF(x); 'B.F' IN TYPEOF(x); «'B.G'» IN TYPEOF(x); END_ENTITY;"
  lint('unknown-type-name', `SCHEMA a; USE FROM b; ${rule} END_SCHEMA; SCHEMA b; ENTITY f; END_ENTITY; END_SCHEMA;`)
})

test('loading a schema runs no lint, but loading project rules checks their strings', () => {
  const { schemas, findings } = load(withRule("'S.PUMPS' IN TYPEOF(last)"))
  const text = "RULE r FOR (item); WHERE SIZEOF(QUERY(i <* item | 'S.PUMPS' IN TYPEOF(i))) = 0; END_RULE;"
  expect(findings).toEqual([])
  expect(loadProjectRules(schemas[0], [{ file: 'r.exp', text }]).findings).toMatchObject([
    { code: 'unknown-type-name' },
  ])
})
