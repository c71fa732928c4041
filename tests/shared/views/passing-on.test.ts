import { describe, expect, test } from 'vitest'
import { loadLibrariesFor } from '@shared/geometry/libraries'
import { drawFile } from '@shared/geometry/probe/drawn-file'
import { Instances } from '@shared/model/instances'
import { describeUnit } from '@shared/model/units/length-unit'
import { readExchangeFile } from '@shared/part21/exchange-file'
import { listParts } from '@shared/views/parts/parts'
import { anonymize } from '@shared/views/passing-on/anonymize'
import { extractPart } from '@shared/views/passing-on/extract-part'
import { ProductFinder } from '@shared/views/passing-on/find-product'
import { exchangeText, readRecords, readText } from '../../support/exchange'
import { Drawing, idOf } from '../../support/geometry'
import { IfcDrawing } from '../../support/ifc-drawing'
import { plantInFalseFeet } from '../piping/support'

const textOf = ({ bytes }) => new TextDecoder().decode(bytes)

describe('anonymize', () => {
  const ofRecords = (records, options?) => anonymize(readRecords(records), options)
  const PEOPLE = "#1=PERSON('jd','Doe','Jane',$,$,$);\n#2=ORGANIZATION($,'Acme Pumps GmbH','');\n"

  test('takes out the header’s names and folder, and keeps every other byte', () => {
    const text = (name) =>
      `ISO-10303-21;\r\nHEADER;\r\nFILE_DESCRIPTION((''),'2;1');\r\n${name}\r\nFILE_SCHEMA(('A'));\r\nENDSEC;\r\nDATA;\r\n#1 = A ( 'é' , 1.50 ) ; /* kept */\r\nENDSEC;\r\nEND-ISO-10303-21;`
    const copy = anonymize(
      readText(text("FILE_NAME('C:\\\\Users\\\\jd\\\\a b.stp','2020',('J','K'),('Acme'),'p','s','Boss');")),
    )
    expect(textOf(copy)).toBe(text("FILE_NAME('a b.stp','2020',('',''),(''),'p','s','');"))
    expect(copy.changed.map(({ kind }) => kind)).toEqual(['path', 'person', 'person', 'organization', 'person'])
  })

  test('keeps different ids different, and a second run finds nothing', () => {
    const copy = ofRecords(
      `${PEOPLE}#3=PERSON('Doe','Doe',$,$,$,$);\n#4=PERSONAL_ADDRESS($,'7','Elm Row',$,$,$,$,$,$,'555',$,$,(#1),'');`,
    )
    expect(textOf(copy)).toContain("#1=PERSON('Person 1','Person 1','Person 1',$,$,$);")
    expect(textOf(copy)).toContain("#3=PERSON('Person 3','Person 1',$,$,$,$);")
    expect(textOf(copy)).not.toMatch(/Elm|555|Acme/)
    expect(anonymize(readExchangeFile(copy.bytes)).changed).toEqual([])
  })

  test.each([
    ['made by DOE, Jane', 'made by Person 1'],
    ['for Acme Pumps', 'for Organisation 2'],
    ['J\\X\\61ne Doe', 'Person 1'],
    ['ask x.y@example.org or tel. 030 1234 5678', 'ask Withheld or Withheld'],
    ['from D:\\\\Job 7\\\\\\X2\\00C4\\X0\\\\\\pump.prt', 'from pump.prt'],
    ['\\\\\\\\server\\\\share\\\\a.dwg', 'a.dwg'],
    ['/home/bob', ''],
    ['/vault/job/a.x_t smb://nas/job/b.stp', 'a.x_t b.stp'],
    ['\\\\\\\\?\\\\C:\\\\job\\\\a.stp', 'a.stp'],
    ['see \\\\\\\\srv\\\\job x\\\\a.dwg and C:\\\\Jobs\\\\b c.pdf', 'see a.dwg and b c.pdf'],
    ['C:/job/a.stp;D:/job/b.stp,/srv/job/c.stp', 'a.stp;b.stp,c.stp'],
    ['[//nas/job/a.pdf]', '[a.pdf]'],
    ['file:///srv/x/a.pdf', 'a.pdf'],
    ['../Users/bob/a.stp', 'a.stp'],
  ])('in any string, %s becomes %s', (before, after) => {
    expect(textOf(ofRecords(`${PEOPLE}#9=NOTE('${before}');`))).toContain(`#9=NOTE('${after}');`)
  })

  test.each([
    '/100-B-1/B1',
    'DN50/25/25',
    'https://example.org/a/b.pdf',
    'FCF\\\\wA:\\\\wB',
    '+0.1 -0.2',
    'parts/a.stp',
  ])('%s is no path and no number to call', (text) => expect(ofRecords(`#9=NOTE('${text}');`).changed).toEqual([]))

  test('a lone name goes from descriptions and comments, and is reported where it may be a part’s', () => {
    const copy = ofRecords(
      `${PEOPLE}/* Host: ws12\n Doe did it, in C:\\Users\\bob\\tmp */\n#9=PRODUCT('1','Doe','by bob',());`,
    )
    expect(textOf(copy)).toContain("/* Host: \n Person 1 did it, in */\n#9=PRODUCT('1','Doe','by Anonymous',());")
    expect(copy.remaining).toMatchObject([{ instance: 9, name: 'Doe' }])
  })

  test('a whole name that is written without a space goes too', () => {
    const copy = ofRecords("#1=PERSON('7','山田','太郎',$,$,$);\n#9=NOTE('山田太郎');")
    expect(textOf(copy)).toContain("#9=NOTE('Person 1');")
  })

  test('parts that were told apart by their folders keep different numbers', () => {
    const copy = ofRecords("#1=PRODUCT('C:/a/lid','',$,());\n#2=PRODUCT('C:/b/lid','',$,());")
    expect(copy.changed.map(({ after }) => after)).toEqual(['lid', 'lid (2)'])
  })

  test('references to other files still lead to them', () => {
    const records = `${PEOPLE}#5=DOCUMENT_FILE('/home/jd/job/sub/Jane Doe.stp','',$,$,'',$);`
    const copy = ofRecords(records, { folder: '/home/jd/job' })
    expect(textOf(copy)).toContain("DOCUMENT_FILE('sub/Jane Doe.stp'")
    expect(copy).toMatchObject({ remaining: [{ instance: 5 }], notes: [expect.stringContaining('anonymous copy too')] })
  })

  test('in IFC, people go, also from properties, and the exporter’s maker stays', () => {
    const copy = ofRecords(`#1=IFCORGANIZATION($,'Soft Inc','jroe',$,$);\n#2=IFCAPPLICATION(#1,'1','Soft CAD','s');
      #3=IFCTELECOMADDRESS($,$,$,('12345'),$,$,('a@b.de'),$);\n#4=IFCPROPERTYSINGLEVALUE('Client Name',$,IFCTEXT('Roe'),$);`)
    expect(copy.changed.map(({ before }) => before)).toEqual(['jroe', '12345', 'a@b.de', 'Roe'])
  })

  test('a signature goes, and a record that cannot be read is warned of', () => {
    const copy = anonymize(readText(`${exchangeText("#1=PERSON('a','Roe")}\nSIGNATURE;\nQUJD\nENDSEC;`))
    expect(copy.notes).toEqual([expect.stringContaining('cannot be read')])
    expect(textOf(anonymize(readText(`${exchangeText('#1=A();')}\nSIGNATURE;\nQUJD\nENDSEC;`)))).not.toMatch(
      /SIGNATURE|QUJD/,
    )
  })
})

describe('extract', () => {
  function machine() {
    const d = new Drawing()
    const named = (name, number, items) => {
      const made = d.product(items)
      d.records[idOf(made.product) - 1] = `${made.product}=PRODUCT('${number}','${name}',$,());`
      return made
    }
    const [top, arm] = [named('Machine', 'M-1', []), named('Arm', 'A-1', [])]
    const [pin, other] = [named('Pin', 'P-1', [d.block([1, 2, 3])]), named('Pin', '7000', [d.block([9, 9, 9])])]
    for (const [whole, part] of [
      [top, arm],
      [top, other],
      [arm, pin],
      [arm, pin],
    ])
      d.assemble(whole, part, d.placement())
    d.add('material_designation', "'Brass'", [pin.definition, other.definition])
    const aspect = d.add('datum_feature', "'A'", '$', pin.property, '.T.')
    d.add('dimensional_size', aspect, "'diameter'")
    d.add('shape_aspect_relationship', "''", '$', aspect, d.add('shape_aspect', "''", '$', other.property, '.T.'))
    return { source: new Instances(readRecords(d.records.join('\n')), null), arm, pin, other }
  }

  test('an assembly comes with its parts, their material and PMI, and nothing of any other', () => {
    const made = extractPart(machine().source, () => [], 'arm')
    const file = readExchangeFile(made.bytes)
    expect(listParts(drawFile(file)).parts).toMatchObject([{ number: 'P-1', quantity: 2, material: 'Brass' }])
    expect(textOf(made)).toContain('DIMENSIONAL_SIZE')
    expect(textOf(made)).not.toMatch(/Machine|'7000'/)
    expect([file.findings, file.instanceCount]).toEqual([[], made.instances])
  })

  test('a part is found by its id, its number or anything in it, and a doubt lists the candidates', () => {
    const { source, pin, other } = machine()
    const find = (wanted) => new ProductFinder(source).find(wanted).id
    expect(['P-1', pin.definition, pin.shape, '7000'].map(find)).toEqual(
      [pin, pin, pin, other].map((each) => idOf(each.definition)),
    )
    expect(() => find('Pin')).toThrow(`${pin.definition} Pin (P-1) and ${other.definition} Pin (7000)`)
    expect(() => find('mach')).toThrow(/no part "mach".*Machine \(M-1\)\.$/)
    expect(() => find('#99999')).toThrow('It has these')
  })

  test('the new file declares the unit that the source is read in', () => {
    const extracted = (file, unit?) => {
      const source = new Instances(file, null)
      const made = extractPart(source, () => [], `#${new ProductFinder(source).all()[0].id}`, undefined, unit)
      const copy = readExchangeFile(made.bytes)
      expect(made.instances).toBe(copy.instanceCount)
      return { declared: describeUnit(copy, undefined).declared, note: made.unitNote }
    }
    expect(extracted(readText(plantInFalseFeet()))).toEqual({
      declared: 'mm',
      note: expect.stringMatching(/declares feet.*The new file declares millimetres/),
    })
    expect(extracted(machine().source.file, 'inch').declared).toBe('inch')
    expect(extracted(machine().source.file).note).toBeNull()
  })

  test('an IFC element keeps its opening and its system, without what else is in them', async () => {
    const d = new IfcDrawing()
    const [wall, other] = ['North', 'South'].map((name) =>
      d.product(d.representation(d.box([10, 1, 10])), { entity: 'IFCWALL', name }),
    )
    const opening = d.opening(wall, d.box([2, 3, 2], [1, -1, 1]))
    d.add('IFCRELFILLSELEMENT', "'f'", '$', '$', '$', opening, other)
    d.group('Shell', [wall, other])
    await loadLibrariesFor(d.read())
    const made = extractPart(new Instances(d.read(), null), () => [], 'North')
    expect(listParts(drawFile(readExchangeFile(made.bytes))).parts).toMatchObject([
      { name: 'North', volume: expect.closeTo(96) },
    ])
    expect(textOf(made)).toContain("'Shell'")
  })
})
