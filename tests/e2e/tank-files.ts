import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'

export const TANK_SCHEMA = `SCHEMA tank_farm;
ENTITY site;
  name : STRING;
INVERSE
  tanks : SET OF tank FOR stands_on;
END_ENTITY;
ENTITY tank;
  tag : STRING;
  litres : REAL;
  stands_on : site;
DERIVE
  cubic_metres : REAL := litres / 1000;
WHERE
  holds_something : litres > 0;
END_ENTITY;
END_SCHEMA;
`

/** The first record is on line 8. */
export function tankFile(records: string[], schema = 'TANK_FARM') {
  const header = [
    "FILE_DESCRIPTION((''),'2;1');",
    "FILE_NAME('','',(''),(''),'','','');",
    `FILE_SCHEMA(('${schema}'));`,
  ]
  return [
    'ISO-10303-21;',
    'HEADER;',
    ...header,
    'ENDSEC;',
    'DATA;',
    ...records,
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n')
}

export const TANKS = ["#1=SITE('North yard');", "#2=TANK('T-100',2500.,#1);", "#3=TANK('T-200',-40.,#1);"]

export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'stepbench-e2e-'))
  const path = (name: string) => join(folder, name)
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
    return path(name)
  }
  return { path, write, remove: () => rmSync(folder, { recursive: true, force: true }) }
}
