/** An exchange file with a header and no instances. A schema's name needs no escaping. */
export function emptyFile(schemaName: string, now: Date): string {
  return [
    'ISO-10303-21;',
    'HEADER;',
    "FILE_DESCRIPTION((''),'2;1');",
    `FILE_NAME('','${now.toISOString().slice(0, 19)}Z',(''),(''),'Stepbench','','');`,
    `FILE_SCHEMA(('${schemaName.toUpperCase()}'));`,
    'ENDSEC;',
    'DATA;',
    'ENDSEC;',
    'END-ISO-10303-21;',
    '',
  ].join('\n')
}
