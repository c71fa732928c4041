import { describe, expect, it } from 'vitest'
import { NO_ROW } from '@shared/part21/links'
import { codesOf, exchangeText, idsOf, plainValue, readRecords, readText, valuesOf } from '../../support/exchange'

describe('the index', () => {
  const file = readRecords('#30=A(#10,(#20,#10));\n#10=B();#20=(A(1)B(#10));\n#9007199254740991=!MINE(#30);')

  it('finds rows by id, whatever the order and size of the ids', () => {
    expect([30, 10, 20, Number.MAX_SAFE_INTEGER, 11].map((id) => file.rowOf(id))).toEqual([0, 1, 2, 3, NO_ROW])
    expect(file.findings).toEqual([])
  })

  it('links both ways', () => {
    expect([...file.referencesOf(0)]).toEqual([1, 2, 1])
    expect([...file.usersOf(1)]).toEqual([0, 2])
  })

  it('tells simple from complex types', () => {
    expect(file.typeOf(0)).toEqual({ names: ['a'], complex: false })
    expect(file.typeOf(2)).toEqual({ names: ['a', 'b'], complex: true })
    expect([...file.rowsOfType(file.typeIndexOf(2))]).toEqual([2])
  })

  it('places records by line and column', () => {
    expect(file.lines.rangeOf(file.spanOf(2))).toEqual({ line: 9, column: 9, endLine: 9, endColumn: 26 })
    expect(file.rowAt(file.lines.offsetOf({ line: 9, column: 12 }))).toBe(2)
    expect(file.rowAt(0)).toBe(NO_ROW)
  })

  it.each(['\n', '\r\n', '\r'])('counts lines that end in %j, and columns as editors do', (lineEnd) => {
    const other = readText(exchangeText("#1=A('é🔧',#5);", { level: '4;1' }).replaceAll('\n', lineEnd))
    expect(other.lines.rangeOf(other.findings[0])).toEqual({ line: 8, column: 12, endLine: 8, endColumn: 14 })
  })

  it('uses the first of two records with one id', () => {
    const twice = readRecords('#1=A(1);#1=A(2);')
    expect([twice.instanceCount, valuesOf(twice, 1), codesOf(twice)]).toEqual([1, [1], ['duplicate-id']])
  })
})

describe('recovery', () => {
  it.each([
    ['#2=A(1)', 'missing-semicolon', [1, 2, 3]],
    ['#2=A(1;', 'damaged-record', [1, 2, 3]],
    ['#2=A(1));', 'damaged-record', [1, 2, 3]],
    ["#2=A('open);", 'damaged-record', [1, 2, 3]],
    ['#2 A(1);', 'damaged-record', [1, 2, 3]],
    ['#2=;', 'damaged-record', [1, 2, 3]],
    [`#2=A(${'('.repeat(5000)});`, 'damaged-record', [1, 2, 3]],
    ['#2=a(1);', 'keyword-case', [1, 2, 3]],
    ['#2=(B()A());', 'complex-order', [1, 2, 3]],
    ['#0=A();', 'zero-id', [1, 0, 3]],
    ['#2=A();;', 'stray-semicolon', [1, 2, 3]],
    ['hello there;', 'stray-text', [1, 3]],
    ['/* never closed', 'unclosed-comment', [1, 3]],
  ])('case %#: one finding on the damaged line, and its neighbours intact', (damaged, code, ids) => {
    const file = readRecords(`#1=A('one');\n${damaged}\n#3=A('three',#1);`)
    expect(file.findings.map((finding) => [finding.code, file.lines.rangeOf(finding).line])).toEqual([[code, 9]])
    expect(idsOf(file)).toEqual(ids)
    expect([valuesOf(file, 1), valuesOf(file, 3)]).toEqual([['one'], ['three', '#1']])
  })

  const whole = exchangeText("#1=A('one');\n#2=A((1.5,'two'),#1);")

  it.each([
    ['ISO-10303-21;', '\ufeffISO-10303-21;', 'byte-order-mark'],
    ['ISO-10303-21;', 'Subject: the model\n\nISO-10303-21;', 'text-outside-file'],
    ['ISO-10303-21;', '', 'missing-keyword'],
    ['HEADER;', '', 'missing-keyword'],
    ['DATA;', '', 'missing-keyword'],
    ['DATA;', 'data;', 'keyword-case'],
    ['ENDSEC;', '', 'missing-keyword'],
    ['ENDSEC;', 'ENDSEC;ENDSEC;', 'misplaced-keyword'],
    ['END-ISO-10303-21;', '', 'missing-keyword'],
    ['END-ISO-10303-21;', 'END-ISO-10303-21;\nRegards', 'text-outside-file'],
    [/FILE_NAME.*/, '', 'header-entity'],
    [/FILE_NAME.*/, "FILE_NAME('short');", 'header-field'],
    ["((''),'2;1')", "('','2;1')", 'header-field'],
    ["'TEST'", "''", 'no-schema-name'],
  ])('reads a file whose %s is %j', (from, to, code) => {
    const file = readText(whole.replace(from, to))
    expect([codesOf(file), idsOf(file)]).toEqual([[code], [1, 2]])
  })

  it('suggests the header entity that was meant', () => {
    const { findings } = readText(whole.replace('FILE_NAME', 'FILE_NMAE'))
    expect(findings.map(({ message }) => message).join()).toContain('Did you mean file_name?')
  })

  it('reports a cut at any place in the data, and keeps the records before it', () => {
    for (let length = whole.indexOf('#2'); length < whole.lastIndexOf('ENDSEC'); length++) {
      const file = readText(whole.slice(0, length))
      expect([length, codesOf(file).includes('truncated'), valuesOf(file, 1)]).toEqual([length, true, ['one']])
    }
  })
})

describe('sections', () => {
  it('reads the header and its object identifier', () => {
    const file = readRecords('', { schema: 'Yard { iso(1) 0 10303 part(999) 2 }' })
    expect(file.schemas).toEqual([{ name: 'yard', objectIdentifier: [1, 0, 10303, 999, 2] }])
    expect(file.header.implementationLevel).toBe('2;1')
  })

  it('links across several DATA sections', () => {
    const text = exchangeText("#1=A(#2);\nENDSEC;\nDATA('second',('OTHER'));\n#2=A();")
    const file = readText(text.replace('DATA;', "DATA('first',('TEST'));"))
    expect(file.data.sections.map(({ name, schema }) => `${name} ${schema}`)).toEqual(['first TEST', 'second OTHER'])
    expect([file.findings, [...file.usersOf(1)]]).toEqual([[], [0]])
  })

  it('reads the anchors, references and signature of edition 3', () => {
    const sections = "ANCHOR;\n<inlet>=#1{note:'x'};\nENDSEC;\nREFERENCE;\n#7=<pump.stp#outlet>;\nENDSEC;\nDATA;"
    const text = exchangeText('#1=A(#7,@3,#ORIGIN);', { level: '4;1' }).replace('DATA;', sections)
    const file = readText(`${text}SIGNATURE\nTUlJ+/==\nENDSEC;\n`)
    expect(file.data.anchors.map(({ name, value }) => [name, plainValue(value)])).toEqual([['inlet', '#1']])
    expect(file.externalAddress(7)).toBe('pump.stp#outlet')
    expect(file.record(0).parts[0].parameters.value.map(({ kind }) => kind)).toEqual([
      'reference',
      'external',
      'external',
    ])
    expect(codesOf(file)).toEqual(['external-unchecked', 'signature-unchecked'])
  })

  it('reads the scopes of edition 1', () => {
    const file = readRecords('#1=&SCOPE\n#2=B();\nENDSCOPE /#2/ A(#2);')
    expect([file.findings, idsOf(file), valuesOf(file, 1)]).toEqual([[], [2, 1], ['#2']])
  })
})
