import { describe, expect, test } from 'vitest'
import { ExchangeFile } from '@shared/part21/exchange-file'
import { checkShare, newClaims } from '@shared/rules/shares'
import { Validator } from '@shared/rules/validator'
import { readRecords } from '../../support/exchange'
import { times } from '../../support/growth-step'
import { schemaOf, summaries, TINY, validate } from './support'

const schema = schemaOf(`
  ENTITY line; spools : SET OF spool; END_ENTITY;
  ENTITY spool; tag : STRING; welds : LIST OF INTEGER; site : site;
  DERIVE joints : INTEGER := count_of(SELF);
  INVERSE lines : SET [1:1] OF line FOR spools;
  UNIQUE ur1 : tag;
  WHERE
    welded : joints > 0;
    first : NOT EXISTS(welds[1]) OR (welds[1] > 0);
    peers : SIZEOF(QUERY(s <* USEDIN(site, 'TEST.SPOOL.SITE') | s.tag = tag)) < 3;
  END_ENTITY;
  ENTITY site; END_ENTITY;
  ENTITY spinner; WHERE wr1 : spin(1); END_ENTITY;
  FUNCTION count_of(s : spool) : INTEGER; RETURN (SIZEOF(s.welds)); END_FUNCTION;
  FUNCTION spin(n : INTEGER) : BOOLEAN; REPEAT WHILE n > 0; ; END_REPEAT; RETURN (TRUE); END_FUNCTION;
  RULE short FOR (spool); WHERE wr1 : SIZEOF(QUERY(s <* spool | SIZEOF(s.welds) > 2)) = 0; END_RULE;
`)

/** One line and one site for all. Some spools have no weld, a bad one, too many, a repeated tag or a wrong value. */
function plant(count) {
  const welds = (at) => ({ 3: '()', 5: '(0)', 8: '(1,2,3)', 9: "('x')" })[at % 50] ?? '(1)'
  const spools = times(count, (at) => `#${at + 3}=SPOOL('S${at % 50 === 11 ? at - 10 : at}',${welds(at)},#2);`)
  return `#1=LINE((${times(count - 1, (at) => `#${at + 3}`)}));#2=SITE();${spools.join('\n')}`
}

test('instances that a rule cannot tell apart share its answer, and no others do', () => {
  expect(summaries(validate(schema, plant(13)))).toEqual([
    '#6 spool.welded',
    '#8 spool.first',
    '#11 short.wr1',
    '#12 wrong-type',
    '#14 spool.ur1',
    '#15 spool.lines',
  ])
})

test('a chain too long to follow at once is checked link by link, however little is to be held', () => {
  const chain = schemaOf(`ENTITY node; next : OPTIONAL node; DERIVE depth : INTEGER := NVL(next.depth, 0) + 1;
    WHERE shallow : depth <> 7; deep : depth < 25000; END_ENTITY;`)
  const file = readRecords(times(25_000, (at) => `#${at + 1}=NODE(${at > 0 ? `#${at}` : '$'});`).join('\n'))
  const streamed = []
  const validator = new Validator(chain, { sizes: { ...TINY, heldBytes: 1_000_000 } })
  const findings = validator.validate(file, { onFindings: (batch) => streamed.push(...batch) })
  expect(summaries(findings)).toEqual(['#7 node.shallow', '#25000 node.deep'])
  expect(summaries(streamed)).toEqual(summaries(findings))
})

describe('on several threads', () => {
  const options = { incremental: false, sizes: TINY, minSteps: 20_000 }

  /** Each helper takes so many slices, and its share is copied as between threads. */
  function shared(file, quotas, { areLost = false } = {}) {
    const claims = newClaims()
    const shares = quotas.map((quota) => {
      const engine = new Validator(schema, options).engineFor(new ExchangeFile(file.data))
      const own = newClaims()
      const first = (own[0] = Atomics.add(claims, 0, quota))
      const end = Math.ceil(file.rowCount / TINY.sliceRows)
      const rows = engine.checks.rows()
      const faultsAt = rows.faultsAt.bind(rows)
      rows.faultsAt = (row) => {
        if (row === (first + quota) * TINY.sliceRows - 1) own[0] = end
        return faultsAt(row)
      }
      return structuredClone(checkShare(engine, own))
    })
    const validator = new Validator(schema, options)
    validator.shareWith({ claims, collect: () => (areLost ? [] : shares) }, file)
    return { findings: validator.validate(file), runs: validator.engineFor(file).checks.rows().runs }
  }
  const file = readRecords(plant(118))
  const alone = new Validator(schema, options).validate(file)

  test('the findings are those of one thread, and no row is checked twice', () => {
    expect(shared(file, [4, 1, 20])).toEqual({ findings: alone, runs: 120 - 25 * TINY.sliceRows })
  })

  test('the rows of a helper that has failed are checked all the same', () => {
    expect(shared(file, [4, 20], { areLost: true })).toEqual({ findings: alone, runs: 120 })
  })

  test('once a rule runs out of steps, one thread checks all', () => {
    const looping = readRecords(`#900=SPINNER();${plant(118)}`)
    expect(shared(looping, [4])).toEqual({ findings: new Validator(schema, options).validate(looping), runs: 121 })
  })
})

describe('with ten times the instances', () => {
  /** The steps in all, and the most instances that were held at once. */
  function workFor(records) {
    const file = readRecords(records)
    const validator = new Validator(schema, { incremental: false, sizes: { ...TINY, heldBytes: 2000 } })
    const { machine } = validator.engineFor(file)
    const instanceAt = machine.population.instanceAt.bind(machine.population)
    let [held, lookups] = [0, 0]
    machine.population.instanceAt = (row) => {
      held = Math.max(held, machine.population.heldCount)
      lookups++
      return instanceAt(row)
    }
    validator.validate(file)
    return { work: machine.budget.total + lookups, held }
  }

  test('the work is tenfold, though they all use one instance and are in one set', () => {
    expect(workFor(plant(4000)).work / workFor(plant(400)).work).toBeLessThan(12)
  })

  test('no more are held at once, where they stand apart', () => {
    const apart = (count) =>
      times(count, (at) => `#${at}1=SITE();#${at}2=SPOOL('S${at}',(1),#${at}1);#${at}3=LINE((#${at}2));`).join('\n')
    expect(workFor(apart(2000)).held).toBeLessThan(1.2 * workFor(apart(200)).held)
  })
})
