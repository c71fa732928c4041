import { expect, test } from 'vitest'
import { examples, validate } from './support'

// A baseline knows the finding of a global rule by its offenders. These are the ones that stored baselines of version 1
// hold, so they must stay the same however the message is worded.

const DECLARATIONS = `
  ENTITY pump; flow : REAL; END_ENTITY;
  ENTITY tank; size : REAL; END_ENTITY;
  ENTITY line; feed : pump; spares : LIST OF pump; note : OPTIONAL STRING; END_ENTITY;
  FUNCTION is_fast(p : pump) : BOOLEAN; RETURN (p.flow > 1); END_FUNCTION;
  FUNCTION half(p : pump) : REAL; RETURN (p.flow / 2); END_FUNCTION;
  FUNCTION all_fast(ps : SET OF pump) : BOOLEAN;
    REPEAT i := 1 TO SIZEOF(ps); IF ps[i].flow = 0 THEN RETURN (FALSE); END_IF; END_REPEAT;
    RETURN (TRUE);
  END_FUNCTION;`
const RECORDS = `#1=PUMP(5.);#2=PUMP(0.);#3=PUMP(0.);#4=PUMP(3.);#5=PUMP(4.);#6=TANK(1.);
  #7=LINE(#1,(#2,#4),'a');#8=LINE(#2,(),$);`

function offendersOf(body) {
  const findings = validate(`${DECLARATIONS} RULE checked FOR (pump, tank, line); ${body} END_RULE;`, RECORDS)
  return findings.map(({ related }) => related?.join() ?? 'none')
}

test.each(
  examples(`
    SIZEOF(QUERY(p <* pump | p.flow = 0)) = 0 => 2,3
    SIZEOF(pump) = 1 => 1,2,3,4,5
    pump[1].flow > pump[2].flow + 9 => 1
    line[1].feed.flow > 9 => 7
    line[1].feed :=: pump[3] => 7,1
    line[1].feed :<>: pump[1] => 7,1
    EXISTS(line[2].note) => 8
    NOT EXISTS(line[1].note) OR (pump[2].flow > 0) => 7,2
    (line[1].note <> 'a') OR (pump[2].flow > 0) => 7,2
    (pump[1].flow > 9) OR (pump[2].flow > 9) => 1,2
    (pump[1].flow > 9) AND (pump[2].flow > 9) => 1
    (pump[1].flow > 9) XOR (pump[2].flow > 9) => 1,2
    SIZEOF(pump) > 9 => 1,2,3
    (pump[1].flow < 9) XOR (pump[2].flow < 9) => 1,2
    {6 < pump[1].flow < 9} => 1
    pump[1].flow IN [1, 2] => 1
    pump[3] IN line[1].spares => 3,7
    NOT (pump[2] IN line[1].spares) => 2,7
    'TEST.TANK' IN TYPEOF(line[1].feed) => 7,1
    TYPEOF(pump[1]) = TYPEOF(tank[1]) => 1,6
    SIZEOF(['TEST.TANK','TEST.LINE'] * TYPEOF(pump[1])) = 1 => 1
    line[1].note LIKE 'b#' => 7
    SIZEOF(line[1].spares) > 5 => 7,2,4
    SIZEOF(QUERY(p <* pump | p.flow > 9)) > 0 => none
    SIZEOF(line[1].spares) < 1 => 2,4
    SIZEOF(USEDIN(pump[3], '')) > 5 => 3
    SIZEOF(USEDIN(pump[1], 'TEST.LINE.FEED')) > 5 => 1,7
    SIZEOF(USEDIN(tank[1], '')) > 0 => 6
    SIZEOF(pump) + SIZEOF(tank) > 20 => 1,2,3,6
    SIZEOF(pump) + SIZEOF(tank) < 2 => 1,2,3,4,5,6
    SIZEOF(pump) <> 5 => none
    (SIZEOF(tank) = 0) OR (SIZEOF(line) > 5) => 6,7,8
    SIZEOF(QUERY(l <* line | l.feed :=: pump[3])) = 1 => 3
    is_fast(pump[2]) => 2
    SIZEOF(QUERY(p <* pump | p.flow < 9)) > 7 => 1,2,3
    all_fast(pump) => 2
    half(pump[1]) > 9 => 1
    VALUE_UNIQUE(pump) => none
    ODD(SIZEOF(line)) => none
    pump = [] => 1,2,3,4,5
    SIZEOF(QUERY(p <* pump | p.flow < 9)) = SIZEOF(line) => none
    SIZEOF(QUERY(p <* pump | p.flow > 0)) = SIZEOF(pump) => none
    SIZEOF(QUERY(t <* tank | t.size > 9)) = 1 => 6
    SIZEOF(QUERY(t <* tank | (t.size > 9) OR (t.size < 0))) = 1 => none
    pump[1].flow > 9 => 1
  `),
)('of %s', (condition, offenders) => {
  expect(offendersOf(`WHERE wr1 : ${condition};`)).toEqual([offenders])
})

test.each(
  examples(`
    IF pump[i].flow = 0 THEN ok := FALSE; END_IF; => 3
    IF NOT is_fast(pump[i]) THEN ok := FALSE; ESCAPE; END_IF; => 2
    p := pump[i]; IF (p.flow = 0) AND NOT ('TEST.TANK' IN TYPEOF(p)) THEN ok := FALSE; END_IF; => 3
    ok := ok AND (pump[i].flow > 0); => 2
    IF pump[i].flow IN seen THEN ok := FALSE; ESCAPE; ELSE seen := seen + pump[i].flow; END_IF; => 3
    IF pump[i] IN seen THEN ok := FALSE; ELSE seen := seen + pump[i+1]; END_IF; => 4
    p := pump[i]; IF SIZEOF(USEDIN(p, '')) = 0 THEN ok := FALSE; END_IF; => 5
    p := pump[i]; IF SIZEOF(QUERY(l <* line | l.feed :=: p)) <> 1 THEN ok := FALSE; END_IF; => 5
    p := pump[i]; IF SIZEOF(QUERY(l <* line | p IN l.spares)) = 0 THEN ok := FALSE; END_IF; => 5
    seen := seen + pump[i].flow; IF SIZEOF(seen) > 3 THEN ok := FALSE; END_IF; => none
    seen := seen + pump[i]; IF SIZEOF(seen) <> 1 THEN ok := FALSE; END_IF; => 1,2,3,4,5
  `),
)('of a loop over %s', (statements, offenders) => {
  const locals = 'LOCAL ok : BOOLEAN := TRUE; p : pump; seen : BAG OF GENERIC := []; END_LOCAL;'
  const loop = `REPEAT i := 1 TO SIZEOF(pump); ${statements} END_REPEAT;`
  expect(offendersOf(`${locals} ${loop} WHERE wr1 : ok;`)).toEqual([offenders])
})
