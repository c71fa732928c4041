import { BrepDrawing } from './brep'
import { exchangeText } from './exchange'

/** A file of a 10 mm cube, whose list of faces may be spoilt. Its schema is nowhere to be found. */
export function cubeText(spoil = (faces) => faces) {
  const d = new BrepDrawing()
  d.shape([d.solid(...spoil(d.cube(10)))])
  return exchangeText(d.records.join('\n'), { schema: 'NOWHERE' })
}

/** Without its bottom, which the usual view does not show. */
export const OPEN_CUBE = cubeText((faces) => faces.slice(1))

export const PUMP_SCHEMA = `SCHEMA test;
  ENTITY pump; tag : STRING; head : REAL; WHERE lifts : head > 0; named : tag <> ''; END_ENTITY;
END_SCHEMA;`

/** It breaks `pump.lifts` twice and `pump.named` once. */
export const PUMPS = exchangeText("#1=PUMP('P-1',-1.);\n#2=PUMP('P-2',-2.);\n#3=PUMP('',5.);")
