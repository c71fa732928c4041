import { attributeHints, signatureAt } from '@shared/views/part21-editor/hints'
import { expect, test } from 'vitest'
import { askAt, withHeader } from './marked'

/** The text from the cursor on, with its hints written in. */
function hinted(instances, start) {
  const { bytes, lines } = instances.file
  const hints = attributeHints(instances, { start, end: bytes.length })
  const text = hints.reduceRight(
    (text, hint) => `${text.slice(0, lines.offsetOf(hint))}${hint.name}:${text.slice(lines.offsetOf(hint))}`,
    new TextDecoder().decode(bytes),
  )
  return text.slice(start).split('\nENDSEC')[0]
}

test.each([
  ["|#1=RUN('a,b',(#2,#3),.F.,7);", "#1=RUN(name:'a,b',pipes:(#2,#3),closed:.F.,7);"],
  ["#1=PIPE('',\n|.OIL.,LABEL('x'));", "carries:.OIL.,bore:LABEL('x'));"],
  ["|#1=(HOSE()ITEM('')PIPE(*,$));", "#1=(HOSE()ITEM(name:'')PIPE(carries:*,bore:$));"],
  ["|#1=PIPE('open\n#2=RUN('',", "#1=PIPE(name:'open\n#2=RUN(name:'',"],
  ['|#1=UNKNOWN(1);', '#1=UNKNOWN(1);'],
  [withHeader("|FILE_DESCRIPTION((''),'2;1');"), "FILE_DESCRIPTION(description:(''),implementation_level:'2;1');"],
])('hints in %j', (marked, expected) => expect(askAt(hinted, marked)).toBe(expected))

test.each([
  ['#1=PIPE(|', 'PIPE name label'],
  ["#1=PIPE('a,|", 'PIPE name label'],
  ["#1=PIPE('',|\n#2=RUN();", 'PIPE carries medium'],
  ["#1=RUN('',(#1,#2,|", 'RUN pipes LIST [1:?] OF pipe'],
  ["#1=PIPE('',.OIL.,SPAN((1.,|2.)));", 'PIPE bore OPTIONAL size'],
  ["#1=(ITEM('')PIPE(|", 'PIPE carries medium'],
  ["#1=(HOSE()ITEM('')PIPE(|", 'PIPE carries *'],
  [withHeader("FILE_NAME('',|\nFILE_SCHEMA(('A'));"), 'FILE_NAME time_stamp STRING'],
  ["#1=PIPE('',.OIL.,$)|;", null],
  ['#1=UNKNOWN(|', null],
])('signature in %j', (marked, expected) => {
  const signature = askAt(signatureAt, marked)
  const active = signature?.attributes[signature.active]
  expect(signature && `${signature.entity} ${active.name} ${active.type}`).toBe(expected)
})
