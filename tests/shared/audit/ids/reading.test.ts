import { expect, test } from 'vitest'
import { readIdsFile } from '@main/disk/read-ids-file'
import { readIds } from '@shared/audit/ids/read-ids'
import { attribute, entity, idsText, partOf, property, restriction, specification } from '../../../support/ids'
import { scratchFolder } from '../../../support/workspace'

const asking = (requirements, occurs?) => idsText(specification('S', entity('IFCVALVE'), requirements, occurs))
const pattern = (text) => asking(attribute('Tag', restriction({ pattern: text })))

test.each([
  [
    asking(attribute('Tag')).replace('</attribute>', ''),
    /^a.ids:3:\d+: This is not well-formed XML. Missing end tag for element attribute/,
  ],
  ['<html/>', /^a.ids:1:1: This is not an IDS file/],
  [idsText(), /^a.ids:2:\d+: <specifications> needs a <specification>/],
  [asking('').replace('<title>Handover</title>', ''), /^a.ids:2:1: <info> needs a <title>/],
  [asking('').replace('IFC2X3', 'IFC5'), /^a.ids:3:1: ifcVersion is 'IFC5', and must be IFC2X3, IFC4 or IFC4X3_ADD2/],
  [asking('').replace('name="S"', 'name="S" minOccurs="0"'), /This is a draft of IDS/],
  [asking('', 'minOccurs="2"'), /minOccurs is '2', and must be 0 or 1/],
  [asking(attribute('Tag'), 'minOccurs="0" maxOccurs="0"'), /forbids what it applies to/],
  [
    asking(attribute('Tag', 'x', 'cardinalty="optional"')),
    /no attribute cardinalty in IDS 1.0. Did you mean cardinality/,
  ],
  [asking(partOf(entity('IFCSYSTEM'), 'cardinality="optional"')), /must be required or prohibited/],
  [asking('<colour/>'), /<colour> cannot stand in <requirements>/],
  [asking('<attribute><name>Tag</name></attribute>'), /<name> holds text, where it must hold <simpleValue>/],
  [asking(entity('IFCVALV')), /No edition of IFC has an entity 'IFCVALV'. Did you mean IFCVALVE/],
  [asking(entity('IfcValve')), /in capitals: IFCVALVE/],
  [asking(attribute('IsTypedBy')), /no.* explicit attribute 'IsTypedBy'/i],
  [asking(property('A', 'B', '1', 'dataType="IFCPRESSURE"')), /has a data type 'IFCPRESSURE'/],
  [
    asking(property('A', 'B', '1,5', 'dataType="IFCREAL"')),
    /A value of IfcReal is a number such as 1234.5.*'1,5' is not/,
  ],
  [asking(property('A', 'B', 'TRUE', 'dataType="IFCBOOLEAN"')), /true or false, in lower case/],
  [asking(attribute('Tag', restriction({ minInclusive: 'ten' }))), /A bound must be a number/],
  [asking(attribute('Tag', restriction({ totalDigits: 3 }))), /does not support <xs:totalDigits>/],
  [pattern('V-(?=1)'), /not one of XML Schema, from character \d/],
  [pattern('((a{100}){100}){100}'), /It is too large/],
  [pattern('('.repeat(5000) + ')'.repeat(5000)), /It is too large/],
  ['<a>'.repeat(100_000) + '</a>'.repeat(100_000), /nested too deeply/],
])('an invalid file is refused with its place and cause: %#', (text, message) => {
  expect(() => readIds('a.ids', text)).toThrow(message)
})

test('no entity of a DTD is read, from outside or within', () => {
  const { put } = scratchFolder()
  for (const declared of [`SYSTEM "${put('other.txt', 'Tag')}"`, '"Tag"']) {
    const text = `<!DOCTYPE ids [<!ENTITY name ${declared}>]>\n${asking(attribute('&name;'))}`
    expect(() => readIds('a.ids', text)).toThrow(/^a.ids:4:\d+: .*isn't defined: &name;/)
  }
})

test('a file is read in the encoding that it declares, and is refused if it is in another', () => {
  const { put } = scratchFolder()
  const text = idsText(specification('Armaturen prüfen', entity('IFCVALVE')))
  const nameIn = (bytes) => readIdsFile(put('a.ids', bytes)).specifications[0].name
  expect(nameIn(Buffer.from(`\ufeff${text}`))).toBe('Armaturen prüfen')
  expect(nameIn(Buffer.from(`\ufeff${text}`, 'utf16le'))).toBe('Armaturen prüfen')
  expect(nameIn(Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${text}`, 'latin1'))).toBe('Armaturen prüfen')
  expect(() => nameIn(Buffer.from(text, 'latin1'))).toThrow(/a.ids:3:34: This is not text in UTF-8/)
})
