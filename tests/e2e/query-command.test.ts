import { spawnSync } from 'node:child_process'
import { describe, expect, it } from 'vitest'
import { exchangeText } from '../support/exchange'
import { scratchFolder } from '../support/folders'
import { builtCli } from '../support/serve'

const FILES = {
  'test.exp': `SCHEMA test;
    TYPE metres = REAL; END_TYPE; TYPE size = SELECT (metres); END_TYPE;
    ENTITY tank; depth : metres; width : size; WHERE deep : depth > 0; END_ENTITY;
    FUNCTION spin (n : INTEGER) : INTEGER; REPEAT WHILE TRUE; n := n + 1; END_REPEAT; RETURN (n); END_FUNCTION;
    END_SCHEMA;`,
  'tanks.stp': exchangeText('#1=TANK(7.,METRES(2.5));\n#2=TANK(-1.,METRES(1.));'),
  'lost.stp': exchangeText('#1=TANK(7.);', { schema: 'ELSEWHERE' }),
  'bare.exp': 'RULE shallow FOR (tank); WHERE wr1 : SIZEOF(QUERY(t <* tank | t.depth > 5)) = 0; END_RULE;',
  'whole.exp':
    'SCHEMA ours; USE FROM test; FUNCTION twice (x : REAL) : REAL; RETURN (2 * x); END_FUNCTION; END_SCHEMA;',
  'faulty.exp': 'RULE few FOR (tank);\nWHERE wr1 : SIZEFO(tank) < 9;\nEND_RULE;',
}

function run(...words) {
  const cwd = scratchFolder(FILES)()
  const { status, stdout, stderr } = spawnSync(process.execPath, [builtCli, ...words], { cwd, encoding: 'utf8' })
  return { status, stdout, stderr, json: words.includes('--format=json') ? JSON.parse(stdout) : undefined }
}

describe('query', () => {
  it.each([
    ['QUERY(t <* tank | t.depth > 0)', [{ ref: 1 }]],
    ['#1.depth', 7],
    ['#1.width', { type: 'metres', value: 2.5 }],
    ['[twice(2), ?, UNKNOWN]', [4, null, 'unknown']],
  ])('gives %s as JSON', (text, value) => {
    const { status, json } = run('query', 'tanks.stp', text, '--rules', 'whole.exp', '--format=json')
    expect([status, json.value]).toEqual([0, value])
  })

  it('lists an aggregate, and prints a single value alone', () => {
    expect(run('query', 'tanks.stp', 'tank').stdout).toMatch(/^SET of 2 instances\n +1 +#1 tank/)
    expect(run('query', 'tanks.stp', 'SIZEOF(tank)').stdout).toBe('2\n')
  })

  it.each([
    ['SIZEOF(tnak)', /query:1:8: error: tnak .* Did you mean tank\?/],
    ['#1.dept', /query:1:4: error: #1 has no attribute dept\. Did you mean depth\?/],
    ['QUERY(t <* tank | t.dept > 0)', /query:1:21: error: .* Did you mean depth\?/],
    ['tank.depth', /query:1:6: error: An aggregate of instances has no attribute depth/],
    ['1 + * 2', /query:1:\d: error/],
    ['spin(0)', /too many steps/],
  ])('refuses %s', (text, message) => {
    expect(run('query', 'tanks.stp', text)).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    })
  })

  it('needs a schema', () => {
    expect(run('query', 'lost.stp', '1', '--format=json')).toMatchObject({
      status: 2,
      json: { error: { code: 'no-schema' } },
    })
  })
})

describe('validate', () => {
  it('checks project rules, and counts what is muted', () => {
    const words = ['--rules', 'bare.exp', '--rules', 'whole.exp', '--mute', 'Tank.Deep', '--format=json']
    const { status, json } = run('validate', 'tanks.stp', ...words)
    expect(status).toBe(1)
    expect(json.files[0]).toMatchObject({ findings: [{ rule: 'shallow.wr1', instance: 1 }], muted: { errors: 1 } })
  })

  it('fails on faulty rules, with their place, whatever is muted', () => {
    const { status, stdout } = run('validate', 'tanks.stp', '--rules', 'faulty.exp', '--mute', 'unknown-name')
    expect(status).toBe(2)
    expect(stdout).toMatch(/faulty\.exp:2:13 .*Did you mean sizeof\?[^]*Not fully checked/)
  })

  it('does not call a file with muted errors valid, and warns of a misspelt name', () => {
    const { status, stdout, stderr } = run('validate', 'tanks.stp', '--mute', 'tank', '--mute', 'tank.depe')
    expect(status).toBe(0)
    expect(stdout).toMatch(/Muted: 1 error, by tank \(1\)\.\nPassed with muted findings/)
    expect(stderr).toBe('stepbench: --mute tank.depe mutes nothing: there is no such rule. Did you mean tank.deep?\n')
  })
})
